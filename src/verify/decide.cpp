// A ball that holds zero proves nothing. So a root with open questions is replaced by a witness: a proved
// root of a smaller system, which has its zeros and its reality by construction. See docs/proofs-roots.md.
#include <algorithm>
#include <map>
#include <optional>

#include "verify/finish.hpp"
#include "verify/overlap.hpp"
#include "verify/rational_root.hpp"
#include "verify/simple_roots.hpp"

namespace zerodim::core {
namespace {

constexpr long kFirstDecidingBits = 192;

/// What the balls of a root allow: the coordinates that may be zero, and whether it may be real although
/// the coefficients are not.
using Pattern = std::pair<std::vector<bool>, bool>;

bool may_be_zero(const Ball& x) { return acb_contains_zero(x.get()) != 0; }

bool may_be_real(const BallVector& point) {
  return std::all_of(point.begin(), point.end(),
                     [](const Ball& x) { return arb_contains_zero(acb_imagref(x.get())) != 0; });
}

bool has_open_zero(const BallVector& point) {
  return std::any_of(point.begin(), point.end(),
                     [](const Ball& x) { return may_be_zero(x) && acb_is_zero(x.get()) == 0; });
}

bool has_open_reality(const BallVector& point) {
  const auto is_real = [](const Ball& x) { return acb_is_real(x.get()) != 0; };
  return may_be_real(point) && !std::all_of(point.begin(), point.end(), is_real);
}

std::vector<std::size_t> open_roots(const RootSet& roots) {
  std::vector<std::size_t> open;
  for (std::size_t root = 0; root < roots.size(); ++root) {
    const BallVector& point = roots[root].coordinates;
    if (has_open_zero(point) || has_open_reality(point)) open.push_back(root);
  }
  return open;
}

/// A root of a system that lacks the variables marked in `zero`, seen as a root of the whole one.
struct Witness {
  std::shared_ptr<RootSet> set;
  std::size_t index;
  std::vector<bool> zero;
  Enclosure enclosure;

  void update() {
    auto from = (*set)[index].coordinates.begin();
    enclosure.coordinates.resize(zero.size());
    for (std::size_t k = 0; k < zero.size(); ++k) {
      if (!zero[k]) enclosure.coordinates[k] = *from++;
    }
  }
};

void add_witnesses(std::vector<Witness>& witnesses, const std::shared_ptr<RootSet>& set,
                   const std::vector<bool>& zero) {
  for (std::size_t index = 0; set && index < set->size(); ++index) {
    witnesses.push_back({set, index, zero, {}});
    witnesses.back().update();
  }
}

void refine_witnesses(const std::vector<Witness*>& witnesses, long bits) {
  std::map<RootSet*, std::vector<std::size_t>> by_set;
  for (const Witness* witness : witnesses) by_set[witness->set.get()].push_back(witness->index);
  for (const auto& [set, indices] : by_set) set->refine(indices, bits);
  for (Witness* witness : witnesses) witness->update();
}

class PatchedRoots final : public RootSet {
 public:
  explicit PatchedRoots(std::unique_ptr<RootSet> base) : base_(std::move(base)), patches_(base_->size()) {}

  std::size_t size() const override { return patches_.size(); }
  const Enclosure& operator[](std::size_t root) const override {
    return patches_[root] ? patches_[root]->enclosure : (*base_)[root];
  }

  void refine(std::span<const std::size_t> roots, long bits) override {
    std::vector<std::size_t> own;
    std::vector<Witness*> patched;
    for (const std::size_t root : roots) {
      if (patches_[root]) {
        patched.push_back(patches_[root].get());
      } else {
        own.push_back(root);
      }
    }
    if (!own.empty()) base_->refine(own, bits);
    refine_witnesses(patched, bits);
  }

  void replace(std::size_t root, Witness witness) {
    witness.enclosure.multiplicity = (*this)[root].multiplicity;
    patches_[root] = std::make_unique<Witness>(std::move(witness));
  }

 private:
  std::unique_ptr<RootSet> base_;
  std::vector<std::unique_ptr<Witness>> patches_;
};

class Decider {
 public:
  Decider(PatchedRoots& roots, const Equations& equations, const SubsystemSolver& solve_subsystem,
          const Context& context)
      : roots_(roots), equations_(equations), solve_subsystem_(solve_subsystem), context_(context) {}

  void run(std::vector<std::size_t> open) {
    for (long bits = kFirstDecidingBits; !open.empty(); bits *= 2) {
      // Balls that were never refined may hold zero by accident, and a subsystem can be dear.
      if (bits <= 4 * kFirstDecidingBits) try_shortcuts(open, bits);
      if (bits > kFirstDecidingBits) try_subsystems(open, bits);
      if (open.empty()) return;
      context_.check();
      context_.require_precision(bits);
      roots_.refine(open, bits);
      open = open_roots(roots_);
    }
  }

 private:
  void try_shortcuts(std::vector<std::size_t>& open, long bits) {
    std::vector<Witness> witnesses;
    std::vector<std::size_t> others;
    const std::vector<bool> none(equations_.variable_count);
    for (const std::size_t root : open) {
      context_.check();
      const std::shared_ptr<RootSet> guess = guess_rational_root(roots_[root].coordinates, equations_);
      add_witnesses(witnesses, guess, none);
      if (!guess) others.push_back(root);
    }
    for (const auto& [pattern, members] : by_pattern(others)) {
      add_witnesses(witnesses, solve_nearby(pattern, members, bits), pattern.first);
    }
    adopt(witnesses, open, bits);
  }

  /// A square subsystem needs no basis: Newton's method finds its roots from ours.
  std::unique_ptr<RootSet> solve_nearby(const Pattern& pattern, const std::vector<std::size_t>& members,
                                        long bits) const {
    const std::optional<Equations> smaller = subsystem(pattern);
    if (!smaller || !smaller->is_square()) return nullptr;
    std::vector<BallVector> starts;
    for (const std::size_t root : members) {
      BallVector& start = starts.emplace_back();
      for (std::size_t k = 0; k < pattern.first.size(); ++k) {
        if (!pattern.first[k]) start.push_back(roots_[root].coordinates[k]);
      }
    }
    auto found = std::make_unique<SimpleRoots>(*smaller, context_);
    if (bits > kFirstDecidingBits) {
      found->add(starts, bits / 2);
    } else {
      std::vector<std::complex<double>> points;
      for (const BallVector& start : starts) append_approximation(points, start);
      found->add(points);
    }
    return found;
  }

  void try_subsystems(std::vector<std::size_t>& open, long bits) {
    std::vector<Witness> witnesses;
    for (const auto& [pattern, members] : by_pattern(open)) {
      auto [entry, fresh] = solved_.try_emplace(pattern);
      if (fresh) {
        if (const std::optional<Equations> smaller = subsystem(pattern))
          entry->second = solve_subsystem_(*smaller);
      }
      add_witnesses(witnesses, entry->second, pattern.first);
    }
    adopt(witnesses, open, bits);
  }

  std::map<Pattern, std::vector<std::size_t>> by_pattern(const std::vector<std::size_t>& open) const {
    const bool real_coefficients = equations_.is_real();
    std::map<Pattern, std::vector<std::size_t>> groups;
    for (const std::size_t root : open) {
      const BallVector& point = roots_[root].coordinates;
      if (real_coefficients && !has_open_zero(point)) continue;
      Pattern pattern{{}, !real_coefficients && may_be_real(point)};
      for (const Ball& x : point) pattern.first.push_back(may_be_zero(x));
      groups[pattern].push_back(root);
    }
    return groups;
  }

  /// Nothing when it plainly has no root, or no variable: the origin is guessed.
  std::optional<Equations> subsystem(const Pattern& pattern) const {
    Equations smaller = with_zeros(equations_, pattern.first);
    if (pattern.second) smaller = split_parts(smaller);
    const auto is_constant = [](const Poly& f) { return f.degree() == 0; };
    const auto& all = smaller.polynomials;
    if (smaller.variable_count == 0 || std::any_of(all.begin(), all.end(), is_constant)) return std::nullopt;
    return smaller;
  }

  /// For each witness, the roots whose enclosures it meets.
  std::vector<std::vector<std::size_t>> meetings(const std::vector<Witness>& witnesses) const {
    const std::size_t axes = 2 * equations_.variable_count;
    const std::size_t count = roots_.size();
    std::vector<Interval> boxes;
    boxes.reserve((count + witnesses.size()) * axes);
    for (std::size_t root = 0; root < count; ++root) append_box(boxes, roots_[root].coordinates);
    for (const Witness& witness : witnesses) append_box(boxes, witness.enclosure.coordinates);
    std::vector<std::vector<std::size_t>> met(witnesses.size());
    for (const auto& [root, other] : meeting_pairs(boxes, axes, context_)) {
      if (root >= count || other < count) continue;
      if (overlap(roots_[root].coordinates, witnesses[other - count].enclosure.coordinates)) {
        met[other - count].push_back(root);
      }
    }
    return met;
  }

  /// A witness that meets one root alone replaces it. Where it meets several, all are refined for next time.
  void adopt(std::vector<Witness>& witnesses, std::vector<std::size_t>& open, long bits) {
    if (witnesses.empty()) return;
    const auto is_open = [&](std::size_t root) { return std::binary_search(open.begin(), open.end(), root); };
    const std::vector<std::vector<std::size_t>> met = meetings(witnesses);
    std::vector<Witness*> ambiguous;
    std::vector<std::size_t> rivals;
    for (std::size_t k = 0; k < witnesses.size(); ++k) {
      if (std::none_of(met[k].begin(), met[k].end(), is_open)) continue;
      if (met[k].size() == 1) {
        roots_.replace(met[k][0], std::move(witnesses[k]));
      } else {
        ambiguous.push_back(&witnesses[k]);
        rivals.insert(rivals.end(), met[k].begin(), met[k].end());
      }
    }
    std::sort(rivals.begin(), rivals.end());
    rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
    roots_.refine(rivals, bits);
    refine_witnesses(ambiguous, bits);
    open = open_roots(roots_);
  }

  PatchedRoots& roots_;
  const Equations& equations_;
  const SubsystemSolver& solve_subsystem_;
  const Context& context_;
  std::map<Pattern, std::shared_ptr<RootSet>> solved_;
};

}  // namespace

std::unique_ptr<RootSet> decide(std::unique_ptr<RootSet> roots, const Equations& equations,
                                const SubsystemSolver& solve_subsystem, const Context& context) {
  std::vector<std::size_t> open = open_roots(*roots);
  if (open.empty()) return roots;
  auto patched = std::make_unique<PatchedRoots>(std::move(roots));
  Decider(*patched, equations, solve_subsystem, context).run(std::move(open));
  return patched;
}

}  // namespace zerodim::core
