#include "verify/separate.hpp"

#include <numeric>

#include "verify/overlap.hpp"

namespace zerodim::core {
namespace {

/// Those of `some` whose enclosures meet that of another of them.
std::vector<std::size_t> meeting_roots(const RootSet& roots, const std::vector<std::size_t>& some,
                                       const Context& context) {
  std::vector<Interval> boxes;
  for (const std::size_t root : some) append_box(boxes, roots[root].coordinates);
  std::vector<bool> meets(some.size());
  for (const auto& [a, b] : meeting_pairs(boxes, boxes.size() / some.size(), context)) {
    if (meets[a] && meets[b]) continue;
    if (overlap(roots[some[a]].coordinates, roots[some[b]].coordinates)) meets[a] = meets[b] = true;
  }
  std::vector<std::size_t> result;
  for (std::size_t k = 0; k < some.size(); ++k) {
    if (meets[k]) result.push_back(some[k]);
  }
  return result;
}

}  // namespace

void separate(RootSet& roots, const Context& context) {
  std::vector<std::size_t> open(roots.size());
  std::iota(open.begin(), open.end(), std::size_t{0});
  for (long bits = 64; !open.empty(); bits *= 2) {
    open = meeting_roots(roots, open, context);
    if (open.empty()) return;
    context.require_precision(bits);
    roots.refine(open, bits);
  }
}

}  // namespace zerodim::core
