#pragma once

#include <cstddef>
#include <functional>

#include "support/context.hpp"

namespace zerodim::core {

/// `Context::parallel_for` if the work `is_large`, and else a plain loop.
template <class Work>
void parallel_for_if(bool is_large, const Context& context, std::size_t count, Work&& work) {
  if (is_large) return context.parallel_for(count, std::ref(work));
  for (std::size_t k = 0; k < count; ++k) work(k);
}

}  // namespace zerodim::core
