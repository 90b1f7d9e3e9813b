#pragma once

#include <vector>

namespace zerodim::core {

/// The instruction sets that each kernel is compiled for. AVX2 includes FMA.
enum class Isa { portable, avx2, avx512 };

Isa best_isa();
/// All that this processor runs, for tests that compare the kernels.
std::vector<Isa> supported_isas();

/// Returns `call.operator()<isa>()`. Use it as `dispatch(isa, [&]<Isa kIsa> { return kernel<kIsa>(x); })`.
template <class Call>
decltype(auto) dispatch([[maybe_unused]] Isa isa, Call&& call) {
#if defined(__x86_64__)
  if (isa == Isa::avx512) return call.template operator()<Isa::avx512>();
  if (isa == Isa::avx2) return call.template operator()<Isa::avx2>();
#endif
  return call.template operator()<Isa::portable>();
}

}  // namespace zerodim::core
