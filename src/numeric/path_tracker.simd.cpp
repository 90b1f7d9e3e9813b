#include "numeric/path_tracker.hpp"

#include <array>

#include "support/simd_begin.hpp"

#include "numeric/lane_evaluation.hpp"

namespace zerodim::core {
namespace {

using namespace lanes;

/// Steps aim at the first strain, and are taken back above the second.
constexpr double kTargetStrain = 0.04;
constexpr double kMostStrain = 0.3;
constexpr int kMostSteps = 300;

/// The cubic point + h tangent + h^2 bend + h^2 (h + last step) twist, which matches the path and its
/// tangent at the last two points.
struct Predictor {
  Complexes point;
  Complexes tangent;
  Complexes bend;
  Complexes twist;
};

/// A step costs two of Newton's, and the second brings the new tangent with it.
class Tracker {
 public:
  Tracker(const FloatSystem& system, const Loop& loop, Arena arena)
      : system_(system),
        loop_(loop),
        n_(system.plan().variable_count),
        nodes_(arena.take<Complexes>(system.plan().node_count())),
        matrix_(arena.take<Complexes>(n_ * (n_ + 2))),
        path_(arena.take<Predictor>(n_)) {
    for (std::size_t k = 0; k < n_; ++k) path_[k] = Predictor{};
  }

  /// The first step has no length, and only finds the tangent.
  void start(std::size_t lane, const std::complex<double>* point) {
    for (std::size_t k = 0; k < n_; ++k) {
      set(path_[k].point, lane, point[k]);
      for (Complexes* term : {&path_[k].tangent, &path_[k].bend, &path_[k].twist}) set(*term, lane, 0);
    }
    time_[lane] = step_[lane] = last_step_[lane] = 0;
  }

  void advance() {
    const Doubles goal = time_ + step_ < 1 ? time_ + step_ : broadcast(1);
    const Doubles h = goal - time_;
    Doubles size{};
    Doubles move{};
    for (std::size_t k = 0; k < n_; ++k) {
      const Predictor& p = path_[k];
      const Complexes change = h * (p.tangent + h * (p.bend + (h + last_step_) * p.twist));
      nodes_[1 + k] = p.point + change;
      size += norm1(p.point);
      move += norm1(change);
    }
    const Doubles first = correct(goal, n_ + 1);
    const Doubles second = correct(goal, n_ + 2);

    // Both measures grow with the error of the prediction, and neither depends on the scale.
    const Doubles noise = 0x1p-26 * size;
    const Doubles strain = larger(first / (4 * move + noise), second / (first + 16 * noise));
    const Mask fresh = step_ == 0;
    const Mask accepted = (strain < kMostStrain) | fresh;
    accept(accepted, fresh, h);
    time_ = accepted ? goal : time_;
    Doubles growth = square_root(square_root(kTargetStrain / strain));
    growth = growth > 2.5 ? broadcast(2.5) : larger(growth, broadcast(0.25));
    step_ = fresh ? first_step(size) : h * growth;
  }

  bool arrived(std::size_t lane) const { return time_[lane] == 1; }
  bool stuck(std::size_t lane) const { return !(step_[lane] > 0x1p-40 * time_[lane]); }
  std::complex<double> coordinate(std::size_t lane, std::size_t k) const { return get(path_[k].point, lane); }

 private:
  Complexes on_loop(std::size_t i, Doubles out, Doubles back) const {
    return {out * loop_.out[i].real() + back * loop_.back[i].real(),
            out * loop_.out[i].imag() + back * loop_.back[i].imag()};
  }

  /// One step of Newton's method at time t. Returns its length. With room, it solves for the tangent too.
  Doubles correct(Doubles t, std::size_t width) {
    linearise(system_, nodes_, matrix_, width);
    const Doubles s = 1 - t;
    for (std::size_t i = 0; i < n_; ++i) {
      Complexes* right = matrix_ + i * width + n_;
      right[0] = right[0] - on_loop(i, t * s * s, t * t * s);
      if (width > n_ + 1) right[1] = on_loop(i, s * (s - 2 * t), t * (2 * s - t));
    }
    solve_in_place(matrix_, n_, width);
    Doubles length{};
    for (std::size_t k = 0; k < n_; ++k) {
      nodes_[1 + k] = nodes_[1 + k] - matrix_[k * width + n_];
      length += norm1(matrix_[k * width + n_]);
    }
    return length;
  }

  void accept(Mask accepted, Mask fresh, Doubles h) {
    const Doubles inverse = fresh ? Doubles{} : 1 / h;
    for (std::size_t k = 0; k < n_; ++k) {
      Predictor& p = path_[k];
      const Complexes tangent = matrix_[k * (n_ + 2) + n_ + 1];
      const Complexes chord = inverse * (nodes_[1 + k] - p.point);
      const Complexes bend = inverse * (tangent - chord);
      const Complexes twist = inverse * (bend - inverse * (chord - p.tangent));
      p = {select(accepted, nodes_[1 + k], p.point), select(accepted, tangent, p.tangent),
           select(accepted, bend, p.bend), select(accepted, twist, p.twist)};
    }
    last_step_ = accepted ? h : last_step_;
  }

  /// Moves the point by a small part of its size.
  Doubles first_step(Doubles size) const {
    Doubles speed{};
    for (std::size_t k = 0; k < n_; ++k) speed += norm1(path_[k].tangent);
    const Doubles step = 0.02 * (size > 0 ? size : broadcast(1)) / speed;
    return step > 0.05 ? broadcast(0.05) : step;
  }

  const FloatSystem& system_;
  const Loop& loop_;
  std::size_t n_;
  Complexes* nodes_;
  Complexes* matrix_;
  Predictor* path_;
  Doubles time_{};
  Doubles step_{};
  Doubles last_step_{};
};

}  // namespace

template <>
std::size_t track_loop<kIsa>(const FloatSystem& system, const Loop& loop,
                             std::span<std::complex<double>> points, double* scratch,
                             const Context& context) {
  const std::size_t n = system.plan().variable_count;
  Tracker tracker(system, loop, Arena(scratch));
  std::array<int, kLanes> steps{};
  std::size_t read = 0;
  std::size_t written = 0;
  for (unsigned busy = 0; busy != 0 || read < points.size();) {
    for (std::size_t lane = 0; lane < kLanes && read < points.size(); ++lane) {
      if (has(busy, lane)) continue;
      tracker.start(lane, &points[read]);
      read += n;
      steps[lane] = 0;
      busy |= 1U << lane;
    }
    context.check();
    tracker.advance();
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      if (!has(busy, lane)) continue;
      for (std::size_t k = 0; k < n && tracker.arrived(lane); ++k)
        points[written++] = tracker.coordinate(lane, k);
      if (tracker.arrived(lane) || tracker.stuck(lane) || ++steps[lane] == kMostSteps) busy &= ~(1U << lane);
    }
  }
  return written / n;
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
