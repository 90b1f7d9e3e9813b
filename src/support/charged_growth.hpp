#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "support/context.hpp"

namespace zerodim::core {

/// Makes room for `more` items at the end, by doubling. Throws `LimitError` if the new block would not fit.
template <class Item>
void grow_charged(std::vector<Item>& items, std::size_t more, const Context& context, const char* purpose) {
  if (items.size() + more <= items.capacity()) return;
  const std::size_t capacity = std::max(items.size() + more, 2 * items.capacity());
  context.require_memory(static_cast<double>(capacity * sizeof(Item)), purpose);
  items.reserve(capacity);
}

}  // namespace zerodim::core
