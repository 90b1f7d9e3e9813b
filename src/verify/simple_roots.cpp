#include "verify/simple_roots.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "support/internal_error.hpp"
#include "verify/float_candidates.hpp"
#include "verify/krawczyk.hpp"
#include "verify/overlap.hpp"

namespace zerodim::core {
namespace {

constexpr long kFallbackPrecision = 128;
constexpr long kDoubleDoubleBits = 106;

bool is_real(const BallVector& box) {
  return std::all_of(box.begin(), box.end(), [](const Ball& x) { return acb_is_real(x.get()) != 0; });
}

/// Replaces the imaginary parts by their moduli, which a root shares with its conjugate.
/// So a search for duplicates needs one box for each orbit.
void fold_imaginary_parts(std::span<Interval> box) {
  for (std::size_t k = 1; k < box.size(); k += 2) {
    const Interval part = box[k];
    box[k] = {std::max({0.0, part.low, -part.high}), std::max(-part.low, part.high)};
  }
}

}  // namespace

/// A root, with its conjugate if that is another root.
struct Orbit {
  /// The place of its enclosure. That of the conjugate follows.
  std::size_t first;
  bool paired;
  long lost_bits;
  /// The most bits that it was refined for.
  long aim = 0;
};

struct SimpleRoots::State {
  State(const Equations& system, const Context& limits)
      : equations(system),
        context(limits),
        n(system.variable_count),
        real(system.is_real()),
        plan(system),
        floats(plan, system) {}

  const BallSystem& balls() {
    if (!ball_system) ball_system.emplace(equations, context);
    return *ball_system;
  }

  /// For each of the new boxes, the earlier ones that it or its conjugate may meet. The known orbits come
  /// first in that numbering.
  std::vector<std::vector<std::size_t>> neighbours(const std::vector<Interval>& fresh) const {
    std::vector<Interval> all = boxes;
    all.insert(all.end(), fresh.begin(), fresh.end());
    if (real) fold_imaginary_parts(all);
    std::vector<std::vector<std::size_t>> earlier(fresh.size() / (2 * n));
    for (const auto& [a, b] : meeting_pairs(all, 2 * n, context)) {
      if (b >= orbits.size()) earlier[b - orbits.size()].push_back(a);
    }
    return earlier;
  }

  /// Which of the new boxes to keep, so that none meets a known root, a kept box or the conjugate of either.
  std::vector<bool> apart(const std::vector<Interval>& fresh) const {
    const auto earlier = neighbours(fresh);
    std::vector<bool> kept(earlier.size());
    for (std::size_t k = 0; k < kept.size(); ++k) {
      kept[k] = std::none_of(earlier[k].begin(), earlier[k].end(), [&](std::size_t other) {
        if (other < orbits.size()) return boxes_meet(&fresh[2 * n * k], &boxes[2 * n * other]);
        other -= orbits.size();
        return kept[other] && boxes_meet(&fresh[2 * n * k], &fresh[2 * n * other]);
      });
    }
    return kept;
  }

  bool boxes_meet(const Interval* a, const Interval* b) const {
    bool mirrored = real;
    for (std::size_t k = 0; k < 2 * n && mirrored; ++k) {
      mirrored = meet(a[k], k % 2 == 0 ? b[k] : Interval{-b[k].high, -b[k].low});
    }
    return mirrored || std::equal(a, a + 2 * n, b, meet);
  }

  void insert(BallVector enclosure, long precision) {
    const bool paired = real && !is_real(enclosure);
    orbit_of.resize(orbit_of.size() + (paired ? 2 : 1), orbits.size());
    orbits.push_back({enclosures.size(), paired, precision - accuracy_of(enclosure, precision)});
    append_box(boxes, enclosure);
    enclosures.push_back({std::move(enclosure)});
    if (paired) enclosures.push_back({conjugate(enclosures.back().coordinates)});
  }

  /// Needs `balls()` to have been called.
  void refine(Orbit& orbit, long bits) {
    BallVector& enclosure = enclosures[orbit.first].coordinates;
    tighten(*ball_system, enclosure, bits, orbit.lost_bits);
    orbit.aim = std::max(orbit.aim, bits);
    if (orbit.paired) enclosures[orbit.first + 1].coordinates = conjugate(enclosure);
  }

  /// Refines both until they are apart, or the known root is in the region of the new one.
  bool belongs_to(IsolatedRoot& root, Orbit& orbit, long precision) {
    long lost_bits = precision / 2;
    for (long bits = precision;; bits *= 2) {
      bool apart = true;
      for (std::size_t k = orbit.first; k <= orbit.first + (orbit.paired ? 1 : 0); ++k) {
        if (contains(root.region, enclosures[k].coordinates)) return true;
        if (contains(enclosures[k].coordinates, root.enclosure)) return true;
        apart = apart && !overlap(root.enclosure, enclosures[k].coordinates);
      }
      if (apart) return false;
      if (bits > orbit.aim) refine(orbit, bits);
      tighten(balls(), root.enclosure, bits, lost_bits);
    }
  }

  Equations equations;
  const Context& context;
  std::size_t n;
  bool real;
  EvaluationPlan plan;
  FloatSystem floats;
  std::optional<BallSystem> ball_system;

  /// Each holds one root and no other.
  std::vector<Enclosure> enclosures;
  std::vector<std::size_t> orbit_of;
  std::vector<Orbit> orbits;
  /// Around the first root of each orbit.
  std::vector<Interval> boxes;
};

SimpleRoots::SimpleRoots(const Equations& equations, const Context& context)
    : state_(std::make_unique<State>(equations, context)) {
  if (!equations.is_square()) fail_internally("Krawczyk's test needs a square system");
}

SimpleRoots::~SimpleRoots() = default;

void SimpleRoots::add(std::span<const std::complex<double>> points) {
  State& state = *state_;
  if (points.empty()) return;
  const FloatCandidates found = try_in_doubles(state.floats, points, state.real, state.context);

  std::vector<BallVector> proved = found.proved.to_balls(state.apart(found.proved.boxes()), state.context);
  for (BallVector& enclosure : proved) state.insert(std::move(enclosure), kDoubleDoubleBits);

  if (found.doubtful.verdicts.empty()) return;
  add(found.doubtful.to_balls(state.apart(found.doubtful.boxes()), state.context), kFallbackPrecision);
}

void SimpleRoots::add(const std::vector<BallVector>& points, long precision) {
  State& state = *state_;
  if (points.empty()) return;
  precision = std::max(precision, 64L);
  state.context.require_precision(precision);
  const BallSystem& system = state.balls();
  std::vector<std::optional<IsolatedRoot>> roots(points.size());
  state.context.parallel_for(points.size(),
                             [&](std::size_t k) { roots[k] = isolate_root(system, points[k], precision); });
  std::erase(roots, std::nullopt);

  std::vector<Interval> boxes;
  for (const auto& root : roots) append_box(boxes, root->enclosure);
  const auto earlier = state.neighbours(boxes);
  const std::size_t known = state.orbits.size();
  std::vector<std::optional<std::size_t>> became(roots.size());
  for (std::size_t k = 0; k < roots.size(); ++k) {
    state.context.check();
    const bool duplicate = std::any_of(earlier[k].begin(), earlier[k].end(), [&](std::size_t other) {
      const std::optional<std::size_t> orbit = other < known ? other : became[other - known];
      return orbit && state.belongs_to(*roots[k], state.orbits[*orbit], precision);
    });
    if (duplicate) continue;
    became[k] = state.orbits.size();
    state.insert(std::move(roots[k]->enclosure), precision);
  }
}

std::vector<std::complex<double>> SimpleRoots::approximations() const {
  std::vector<std::complex<double>> points;
  points.reserve(size() * state_->n);
  for (const Enclosure& root : state_->enclosures) append_approximation(points, root.coordinates);
  return points;
}

std::size_t SimpleRoots::size() const { return state_->enclosures.size(); }

const Enclosure& SimpleRoots::operator[](std::size_t root) const { return state_->enclosures[root]; }

void SimpleRoots::refine(std::span<const std::size_t> roots, long bits) {
  State& state = *state_;
  const auto is_accurate = [&](const Ball& x) { return acb_rel_accuracy_bits(x.get()) >= bits; };
  std::vector<std::size_t> due;
  for (const std::size_t root : roots) {
    const BallVector& box = state.enclosures[root].coordinates;
    const std::size_t orbit = state.orbit_of[root];
    if (state.orbits[orbit].aim < bits && !std::all_of(box.begin(), box.end(), is_accurate))
      due.push_back(orbit);
  }
  if (due.empty()) return;
  std::sort(due.begin(), due.end());
  due.erase(std::unique(due.begin(), due.end()), due.end());
  state.context.require_precision(bits);
  state.context.require_memory(static_cast<double>(roots.size() * state.n) * static_cast<double>(bits) / 4,
                               "the digits of the roots");
  state.balls();
  state.context.parallel_for(due.size(), [&](std::size_t k) { state.refine(state.orbits[due[k]], bits); });
}

}  // namespace zerodim::core
