#include "numeric/univariate.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numeric/aberth.hpp"

namespace zerodim::core {
namespace {

/// A root lies within 2^-kIsolationBits of the distance from its point to the nearest other point.
constexpr long kIsolationBits = 6;

/// For each point, a lower bound on the distance to the others.
std::vector<Magnitude> nearest_distances(const BallVector& points, const Context& context) {
  std::vector<Magnitude> nearest(points.size());
  Ball difference;
  Magnitude distance;
  for (std::size_t i = 0; i < points.size(); ++i) {
    context.check();
    mag_inf(nearest[i].get());
    for (std::size_t j = 0; j < i; ++j) {
      acb_sub(difference.get(), points[i].get(), points[j].get(), MAG_BITS);
      acb_get_mag_lower(distance.get(), difference.get());
      mag_min(nearest[i].get(), nearest[i].get(), distance.get());
      mag_min(nearest[j].get(), nearest[j].get(), distance.get());
    }
  }
  return nearest;
}

int side(const Ball& point) { return arf_sgn(arb_midref(acb_imagref(point.get()))); }

/// Moves nearly real points to the axis, and replaces those below it by the mirror images of those above,
/// each right after its original. That changes the count if the points are not near the roots.
void symmetrise(BallVector& points, std::vector<long>& precisions, const Context& context) {
  const SecularEquation distances(points, context);
  BallVector result;
  std::vector<long> kept;
  for (std::size_t k = 0; k < points.size(); ++k) {
    Ball point = points[k];
    if (arf_cmpabs_2exp_si(arb_midref(acb_imagref(point.get())), distances.nearest(k) - 4) < 0) {
      arb_zero(acb_imagref(point.get()));
    }
    if (side(point) < 0) continue;
    result.push_back(point);
    acb_conj(point.get(), point.get());
    if (side(point) < 0) result.push_back(point);
    kept.resize(result.size(), precisions[k]);
  }
  points = std::move(result);
  precisions = std::move(kept);
}

void widen(Ball& ball, const Magnitude& radius, bool real) {
  arb_add_error_mag(acb_realref(ball.get()), radius.get());
  if (!real) arb_add_error_mag(acb_imagref(ball.get()), radius.get());
}

}  // namespace

UnivariateRoots::UnivariateRoots(CoefficientSource source, Field field, const Context& context,
                                 const BallVector& starts)
    : polynomial_(std::move(source), context), field_(field), context_(&context) {
  const std::size_t degree = polynomial_.degree();
  if (degree == 1) certify(BallVector(1), {128});
  if (degree <= 1) return;
  Aberth aberth(polynomial_, starts, context);
  const long bits = static_cast<long>(std::log2(static_cast<double>(degree))) + kIsolationBits + 8;
  for (long attempt = 0;; ++attempt) {
    aberth.converge(std::min(bits + 4 * attempt, 40L));
    std::vector<long> precisions(degree);
    for (std::size_t k = 0; k < degree; ++k) precisions[k] = aberth.precision(k) << attempt;
    if (certify(aberth.points(), std::move(precisions))) return;
  }
}

bool UnivariateRoots::certify(BallVector points, std::vector<long> precisions) {
  polynomial_.require(*std::max_element(precisions.begin(), precisions.end()));
  if (field_ == Field::real && points.size() > 1) symmetrise(points, precisions, *context_);
  if (points.size() != polynomial_.degree()) return false;
  const std::vector<Magnitude> nearest = nearest_distances(points, *context_);
  roots_.assign(points.size(), {});
  std::vector<char> proved(points.size(), 1);
  context_->parallel_for(points.size(), [&](std::size_t k) {
    const int half_plane = field_ == Field::real ? side(points[k]) : 0;
    roots_[k].conjugate = k + half_plane;
    mag_mul_2exp_si(roots_[k].clearance.get(), nearest[k].get(), -1);
    if (half_plane >= 0) proved[k] = static_cast<char>(enclose(roots_[k], points[k], precisions[k]));
  });
  for (std::size_t k = 0; k < roots_.size(); ++k) mirror(k);
  return std::find(proved.begin(), proved.end(), 0) == proved.end();
}

bool UnivariateRoots::enclose(Root& root, const Ball& point, long precision) const {
  const PowerTable powers(point, polynomial_.degree() + 1, precision);
  const Ball value = powers.evaluate(polynomial_.coefficients());
  const Ball slope = powers.evaluate(polynomial_.slopes());

  // Some root lies within n |p / p'| of any point.
  Magnitude radius;
  Magnitude bound;
  acb_get_mag(radius.get(), value.get());
  acb_get_mag_lower(bound.get(), slope.get());
  mag_div(radius.get(), radius.get(), bound.get());
  mag_mul_ui(radius.get(), radius.get(), polynomial_.degree());
  mag_mul_2exp_si(bound.get(), root.clearance.get(), 1 - kIsolationBits);
  if (mag_cmp(radius.get(), bound.get()) >= 0) return false;

  root.ball = point;
  widen(root.ball, radius, field_ == Field::real && side(point) == 0);
  if (acb_is_zero(polynomial_.coefficients().front().get()) != 0 && acb_contains_zero(root.ball.get()) != 0) {
    acb_zero(root.ball.get());
  } else {
    contract(root, point, value, slope, precision);
  }
  return true;
}

void UnivariateRoots::contract(Root& root, const Ball& point, const Ball& value, const Ball& slope,
                               long precision) const {
  // p'/p = 1 / (point - root) + pull, where `pull` is the same sum over the other roots.
  Magnitude pull;
  mag_set_ui(pull.get(), polynomial_.degree() - 1);
  mag_div(pull.get(), pull.get(), root.clearance.get());
  Magnitude error;
  acb_get_mag(error.get(), value.get());
  mag_mul(error.get(), error.get(), pull.get());
  Ball next = slope;
  widen(next, error, false);
  acb_div(next.get(), value.get(), next.get(), precision);
  const double step_size = log2_upper(next);
  acb_sub(next.get(), point.get(), next.get(), precision);
  if (field_ == Field::real && acb_is_real(root.ball.get()) != 0) arb_zero(acb_imagref(next.get()));

  const double slope_size = log2_upper(slope);
  const double noise =
      std::max(log2_radius(value), log2_radius(slope) + std::min(step_size, log2_radius(root.ball)));
  root.loss = std::max(noise - slope_size + static_cast<double>(precision), log2_upper(root.ball));
  if (log2_radius(next) < log2_radius(root.ball)) {
    root.ball = std::move(next);
  } else {
    root.loss += static_cast<double>(precision);
  }
}

long UnivariateRoots::step_precision(const Root& root, double target) const {
  if (size() > 1) {
    // Counted from `basin`, each step doubles the bits. Plan backwards, so that the last step is a full one.
    const double basin = log2_of(root.clearance) - std::log2(static_cast<double>(size())) - 2;
    const double reach = std::max(2 * (basin - log2_radius(root.ball)), 32.0);
    double bits = basin - target;
    while (bits > reach) bits = bits / 2 + 2;
    target = basin - bits;
  }
  return static_cast<long>(std::max(root.loss - target, 32.0)) + 32;
}

void UnivariateRoots::mirror(std::size_t root) {
  const std::size_t other = conjugate(root);
  if (other > root) acb_conj(roots_[other].ball.get(), roots_[root].ball.get());
}

long UnivariateRoots::cancellation(std::size_t root) const {
  const Root& known = roots_[std::min(root, conjugate(root))];
  if (acb_contains_zero(known.ball.get()) != 0) return 0;
  return static_cast<long>(std::max(known.loss - log2_upper(known.ball), 0.0));
}

void UnivariateRoots::refine(std::span<const std::size_t> roots, long bits) {
  std::vector<bool> listed(size());
  std::vector<Goal> goals;
  for (const std::size_t root : roots) {
    if (!listed[root]) goals.push_back({root, bits});
    listed[root] = listed[conjugate(root)] = true;
  }
  refine(std::move(goals));
}

void UnivariateRoots::refine(std::vector<Goal> goals) {
  for (Goal& goal : goals) goal.root = std::min(goal.root, conjugate(goal.root));
  const auto target = [&](const Goal& goal) {
    const Root& root = roots_[goal.root];
    const bool holds_zero = acb_contains_zero(root.ball.get()) != 0;
    const double size = holds_zero ? std::min(log2_of(root.clearance), 0.0) : log2_lower(root.ball);
    return size - static_cast<double>(goal.bits) - 2;
  };
  for (;;) {
    std::erase_if(goals,
                  [&](const Goal& goal) { return log2_radius(roots_[goal.root].ball) <= target(goal); });
    if (goals.empty()) return;
    std::vector<long> precisions(goals.size());
    std::transform(goals.begin(), goals.end(), precisions.begin(),
                   [&](const Goal& goal) { return step_precision(roots_[goal.root], target(goal)); });
    polynomial_.require(*std::max_element(precisions.begin(), precisions.end()));
    context_->parallel_for(goals.size(), [&](std::size_t k) {
      Root& root = roots_[goals[k].root];
      Ball point;
      acb_get_mid(point.get(), root.ball.get());
      const PowerTable powers(point, size() + 1, precisions[k]);
      contract(root, point, powers.evaluate(polynomial_.coefficients()),
               powers.evaluate(polynomial_.slopes()), precisions[k]);
      mirror(goals[k].root);
    });
  }
}

}  // namespace zerodim::core
