#include "numeric/monodromy.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "numeric/path_tracker.hpp"

namespace zerodim::core {
namespace {

using Points = std::vector<std::complex<double>>;

/// For each equation, its largest term when the variables have these moduli.
std::vector<double> term_sizes(const FloatSystem& system, const std::vector<double>& moduli) {
  const EvaluationPlan& plan = system.plan();
  std::vector<double> nodes{1};
  nodes.insert(nodes.end(), moduli.begin(), moduli.end());
  for (const auto product : plan.products) nodes.push_back(nodes[product.left] * nodes[product.right]);
  std::vector<double> sizes(plan.equation_count);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (std::size_t k = plan.starts[i]; k < plan.starts[i + 1]; ++k) {
      sizes[i] = std::max(sizes[i], system.weights()[k].size * nodes[plan.summands[k].node]);
    }
  }
  return sizes;
}

/// The moduli of a random root. One that is nearly zero says nothing of the scale, so another root's serves.
std::vector<double> sample_moduli(std::span<const std::complex<double>> roots, std::size_t n,
                                  Random& random) {
  std::vector<double> moduli(n);
  for (int draw = 0; draw < 4; ++draw) {
    const auto root = roots.subspan(random.below(roots.size() / n) * n, n);
    for (std::size_t k = 0; k < n; ++k) {
      if (std::abs(root[k]) * 0x1p-40 > moduli[k]) moduli[k] = std::abs(root[k]);
    }
  }
  std::replace(moduli.begin(), moduli.end(), 0.0, 1.0);
  return moduli;
}

/// Loops mix the roots best when they are some times larger than the terms. A few aim at other scales
/// altogether, where missing roots tend to be.
Loop random_loop(const FloatSystem& system, std::span<const std::complex<double>> roots, Random& random) {
  std::vector<double> moduli = sample_moduli(roots, system.plan().variable_count, random);
  if (random.below(4) == 0) {
    const double reach = std::exp2(2 + 2 * random.symmetric());
    for (double& modulus : moduli) modulus *= std::exp2(reach * random.symmetric());
  }
  const double factor = std::exp2(6 + 3 * random.symmetric());
  Loop loop;
  for (const double size : term_sizes(system, moduli)) {
    for (Points* end : {&loop.out, &loop.back}) {
      const double modulus = size * factor * std::exp2(3 * random.symmetric());
      const double angle = std::numbers::pi * random.symmetric();
      end->emplace_back(modulus * std::cos(angle), modulus * std::sin(angle));
    }
  }
  return loop;
}

Points track(const FloatSystem& system, const Loop& loop, Points points, const Context& context) {
  const std::unique_ptr<double[]> scratch(new double[system.scratch_size()]);
  const std::size_t arrived = dispatch(context.isa(), [&]<Isa kKernel> {
    return track_loop<kKernel>(system, loop, points, scratch.get(), context);
  });
  points.resize(arrived * system.plan().variable_count);
  return points;
}

/// Where terms cancel, a large loop drives the paths into regions that doubles cannot follow. So the loop
/// shrinks until most of a few trial paths come back. Returns their ends.
Points fit_loop(const FloatSystem& system, Loop& loop, const Points& trial, Random& random,
                const Context& context) {
  const double wanted = (0.8 + 0.2 * random.symmetric()) * static_cast<double>(trial.size());
  Points best = track(system, loop, trial, context);
  Loop smaller = loop;
  for (int attempt = 0; attempt < 5 && static_cast<double>(best.size()) < wanted; ++attempt) {
    for (Points* end : {&smaller.out, &smaller.back}) {
      for (std::complex<double>& entry : *end) entry /= 16;
    }
    Points ends = track(system, smaller, trial, context);
    if (ends.size() <= best.size()) continue;
    best = std::move(ends);
    loop = smaller;
  }
  return best;
}

}  // namespace

std::vector<std::complex<double>> monodromy_loop(const Equations& equations,
                                                 std::span<const std::complex<double>> roots, Random& random,
                                                 const Context& context) {
  if (roots.empty()) return {};
  const EvaluationPlan plan(equations);
  const FloatSystem system(plan, equations);
  context.require_memory(static_cast<double>(system.scratch_size() * sizeof(double) * context.threads()),
                         "path tracking");

  // Neither size may depend on the threads. A chunk is long enough that few lanes idle at its end.
  constexpr std::size_t kTrialPaths = 8;
  constexpr std::size_t kChunk = 96;
  const std::size_t n = equations.variable_count;
  const std::size_t count = roots.size() / n;
  const std::size_t stride = (count + kTrialPaths - 1) / kTrialPaths;
  const std::size_t offset = random.below(stride);
  Points trial;
  std::vector<Points> chunks((count + kChunk - 1) / kChunk);
  for (std::size_t k = 0; k < count; ++k) {
    Points& group = k % stride == offset ? trial : chunks[k * chunks.size() / count];
    group.insert(group.end(), &roots[k * n], &roots[k * n] + n);
  }

  Loop loop = random_loop(system, roots, random);
  Points ends = fit_loop(system, loop, trial, random, context);
  context.parallel_for(
      chunks.size(), [&](std::size_t k) { chunks[k] = track(system, loop, std::move(chunks[k]), context); });
  for (const Points& points : chunks) ends.insert(ends.end(), points.begin(), points.end());
  return ends;
}

}  // namespace zerodim::core
