#include "groebner/floating_replay.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <vector>

#include "support/parallel.hpp"
#include "support/simd_begin.hpp"

// Compiled for the instruction set, so it comes after the line above.
#include "groebner/replay_engine.hpp"

namespace zerodim::core {
namespace {

ZERODIM_INLINE bool all_zero(Doubles x) {
#if defined(ZERODIM_SIMD_AVX512)
  return _mm512_cmp_pd_mask(x, Doubles{}, _CMP_NEQ_UQ) == 0;
#elif defined(ZERODIM_SIMD_AVX2)
  return _mm256_movemask_pd(_mm256_cmp_pd(x, Doubles{}, _CMP_NEQ_UQ)) == 0;
#else
  return x[0] == 0 && x[1] == 0;
#endif
}

struct DoubleArithmetic {
  using Scalar = double;
  struct alignas(ZERODIM_SIMD_BYTES) Lanes {
    Doubles x;
  };
  static constexpr std::size_t kWidth = kLanes;

  static Lanes zero() { return {Doubles{}}; }
  static Scalar convert(const Gaussian& x) { return to_double(x.re); }
  static std::complex<double> round(Scalar x) { return x; }
  static Scalar get(const Lanes& x, std::size_t lane) { return x.x[lane]; }
  static void set(Lanes& x, std::size_t lane, Scalar value) { x.x[lane] = value; }
  static void clear(Lanes& x) { x = zero(); }
  static bool is_zero(const Lanes& x) { return all_zero(x.x); }
  static double magnitude(const Lanes& x, std::size_t lane) { return std::abs(x.x[lane]); }
  static Lanes settled(const Lanes& x) { return x; }
  static Scalar inverse(const Lanes& x, std::size_t lane) { return 1 / x.x[lane]; }

  template <bool kSubtract>
  ZERODIM_INLINE static void add_product(Lanes& sum, const Lanes& a, Scalar b) {
    sum.x = multiply_add(kSubtract ? -a.x : a.x, broadcast(b), sum.x);
  }
};

/// Sums gather their errors in the low part, and are put right by `settled` before they are used.
struct DoubleDoubleArithmetic {
  using Scalar = std::array<double, 2>;
  struct alignas(ZERODIM_SIMD_BYTES) Lanes {
    Doubles high;
    Doubles low;
  };
  static constexpr std::size_t kWidth = kLanes;

  static Lanes zero() { return {Doubles{}, Doubles{}}; }
  static Scalar convert(const Gaussian& x) {
    Float value;
    Float high;
    arf_set_fmpq(value.get(), x.re.get(), 2 * kDoubleDoubleBits, ARF_RND_NEAR);
    const double first = arf_get_d(value.get(), ARF_RND_NEAR);
    arf_set_d(high.get(), first);
    arf_sub(value.get(), value.get(), high.get(), kDoubleBits, ARF_RND_NEAR);
    return {first, arf_get_d(value.get(), ARF_RND_NEAR)};
  }
  static std::complex<double> round(const Scalar& x) { return x[0]; }
  static Scalar get(const Lanes& x, std::size_t lane) { return {x.high[lane], x.low[lane]}; }
  static void set(Lanes& x, std::size_t lane, const Scalar& value) {
    x.high[lane] = value[0];
    x.low[lane] = value[1];
  }
  static void clear(Lanes& x) { x = zero(); }
  static bool is_zero(const Lanes& x) { return all_zero(x.high + x.low); }
  static double magnitude(const Lanes& x, std::size_t lane) { return std::abs(x.high[lane]); }

  ZERODIM_INLINE static Lanes two_sum(Doubles a, Doubles b) {
    const Doubles sum = a + b;
    const Doubles from_b = sum - a;
    return {sum, (a - (sum - from_b)) + (b - from_b)};
  }
  static Lanes settled(const Lanes& x) { return two_sum(x.high, x.low); }

  template <bool kSubtract>
  ZERODIM_INLINE static void add_product(Lanes& sum, const Lanes& a, const Scalar& b) {
    const Doubles high = kSubtract ? -a.high : a.high;
    const Doubles low = kSubtract ? -a.low : a.low;
    const Doubles factor = broadcast(b[0]);
    const Doubles product = high * factor;
    const Doubles error =
        multiply_add(low, factor, multiply_add(high, broadcast(b[1]), fused(high, factor, -product)));
    const Lanes total = two_sum(sum.high, product);
    sum = {total.high, sum.low + (total.low + error)};
  }

  static Scalar inverse(const Lanes& x, std::size_t lane) {
    const double first = 1 / x.high[lane];
    const double residual = std::fma(-first, x.high[lane], 1) - first * x.low[lane];
    return {first, first * residual};
  }
};

}  // namespace

template <>
Coefficients<std::complex<double>> HardwareReplay<kIsa>::run(const Trace& trace,
                                                             const Coefficients<Gaussian>& input, long bits,
                                                             bool complex, const Context& context) {
  if (bits <= kDoubleBits) return replay_in(DoubleArithmetic(), trace, input, complex, context);
  return replay_in(DoubleDoubleArithmetic(), trace, input, complex, context);
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
