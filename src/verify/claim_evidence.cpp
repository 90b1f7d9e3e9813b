#include "verify/claim_evidence.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "verify/krawczyk.hpp"
#include "verify/overlap.hpp"

namespace zerodim::core {
namespace {

/// Each doubles the precision. A root on the very rim of a disc would never be decided.
constexpr int kRounds = 4;

Verdict confirmed_if(bool holds, Verdict otherwise) { return holds ? Verdict::confirmed : otherwise; }

bool has_no_root_in(const BallSystem& system, const ClaimedRoot& claimed) {
  const BallMatrix values = system.values(claimed.box(), claimed.bits() + 32);
  for (slong row = 0; row < acb_mat_nrows(values.get()); ++row) {
    if (acb_contains_zero(values(row, 0)) == 0) return true;
  }
  return false;
}

std::optional<BallVector> simple_root_in(const BallSystem& system, const ClaimedRoot& claimed) {
  for (int round = 0; round < kRounds; ++round) {
    std::optional<IsolatedRoot> root = isolate_root(system, claimed.box(), (claimed.bits() + 32) << round);
    const Place place = root ? claimed.locate(root->enclosure) : Place::outside;
    if (place == Place::inside) return std::move(root->enclosure);
    if (place == Place::outside) break;
  }
  return std::nullopt;
}

std::vector<Interval> boxes_of(std::span<const ClaimedRoot> claimed) {
  std::vector<Interval> boxes;
  for (const ClaimedRoot& root : claimed) append_box(boxes, root.box());
  return boxes;
}

/// The pairs of a claimed and a true root whose boxes meet.
std::vector<std::pair<std::size_t, std::size_t>> near_pairs(std::span<const ClaimedRoot> claimed,
                                                            const RootSet& roots, const Context& context) {
  if (claimed.empty()) return {};
  std::vector<Interval> boxes = boxes_of(claimed);
  for (std::size_t root = 0; root < roots.size(); ++root) append_box(boxes, roots[root].coordinates);
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const auto& [a, b] : meeting_pairs(boxes, 2 * claimed[0].box().size(), context)) {
    if (a < claimed.size() && b >= claimed.size()) pairs.emplace_back(a, b - claimed.size());
  }
  return pairs;
}

}  // namespace

Verdict Evidence::worst() const { return std::max({existence, zeros, reality, multiplicity}); }

void Evidence::withdraw_refutations() {
  for (Verdict* verdict : {&existence, &zeros, &reality, &multiplicity})
    *verdict = std::min(*verdict, Verdict::undecided);
}

Evidence local_evidence(const BallSystem& system, bool is_square, const ClaimedRoot& claimed) {
  system.context().require_precision(claimed.bits());
  if (has_no_root_in(system, claimed)) return {Verdict::refuted};
  if (!is_square || claimed.multiplicity() != 1) return {};
  const std::optional<BallVector> root = simple_root_in(system, claimed);
  if (!root) return {};
  return {Verdict::confirmed, confirmed_if(claimed.has_zeros_of(*root), Verdict::undecided),
          confirmed_if(claimed.has_reality_of(*root), Verdict::undecided), Verdict::confirmed};
}

Matching match(std::span<const ClaimedRoot> claimed, RootSet& roots, const Context& context) {
  Matching matching{std::vector<std::vector<std::size_t>>(claimed.size()), std::vector<bool>(claimed.size()),
                    std::vector<bool>(roots.size())};
  auto open = near_pairs(claimed, roots, context);
  for (int round = 0;; ++round) {
    std::erase_if(open, [&](const auto& pair) {
      context.check();
      const Place place = claimed[pair.first].locate(roots[pair.second].coordinates);
      if (place == Place::inside) matching.inside[pair.first].push_back(pair.second);
      return place != Place::unknown;
    });
    if (open.empty() || round == kRounds) break;
    long bits = 0;
    std::vector<std::size_t> unclear;
    for (const auto& [claim, root] : open) {
      bits = std::max(bits, claimed[claim].bits() << round);
      unclear.push_back(root);
    }
    std::sort(unclear.begin(), unclear.end());
    unclear.erase(std::unique(unclear.begin(), unclear.end()), unclear.end());
    context.require_precision(bits);
    roots.refine(unclear, bits);
  }
  for (const auto& [claim, root] : open)
    matching.claim_is_unclear[claim] = matching.root_is_unclear[root] = true;
  return matching;
}

bool holds_one_root_at_most(const BallSystem& system, const ClaimedRoot& claimed) {
  const long precision = claimed.bits() + 32;
  return krawczyk(system, midpoints(claimed.box()), claimed.box(), precision, precision).has_value();
}

Evidence evidence_from(const Enclosure& root, bool is_certain, const ClaimedRoot& claimed) {
  const Verdict agreed = confirmed_if(is_certain, Verdict::probable);
  const Verdict differs = is_certain ? Verdict::refuted : Verdict::undecided;
  return {Verdict::confirmed, confirmed_if(claimed.has_zeros_of(root.coordinates), differs),
          confirmed_if(claimed.has_reality_of(root.coordinates), differs),
          claimed.multiplicity() == root.multiplicity ? agreed : differs};
}

std::vector<bool> overlapping(std::span<const ClaimedRoot> claimed, const Context& context) {
  std::vector<bool> marked(claimed.size());
  if (claimed.empty()) return marked;
  for (const auto& [a, b] : meeting_pairs(boxes_of(claimed), 2 * claimed[0].box().size(), context)) {
    if (marked[a] && marked[b]) continue;
    context.check();
    if (claimed[a].meets(claimed[b])) marked[a] = marked[b] = true;
  }
  return marked;
}

}  // namespace zerodim::core
