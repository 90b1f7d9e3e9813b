#include "numeric/monodromy.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "numeric/path_tracker.hpp"

namespace zerodim::core {
namespace {

/// For each equation, the sum of the moduli of its terms when the variables have these moduli.
std::vector<double> term_sizes(const FloatSystem& system, const std::vector<double>& moduli) {
  const EvaluationPlan& plan = system.plan();
  std::vector<double> nodes{1};
  nodes.insert(nodes.end(), moduli.begin(), moduli.end());
  for (const auto product : plan.products) nodes.push_back(nodes[product.left] * nodes[product.right]);
  std::vector<double> sizes(plan.equation_count);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (std::size_t k = plan.starts[i]; k < plan.starts[i + 1]; ++k) {
      sizes[i] += std::pow(system.weights()[k].size * nodes[plan.summands[k].node], 2);
    }
    sizes[i] = std::sqrt(sizes[i]);
  }
  return sizes;
}

Loop random_loop(const FloatSystem& system, std::span<const std::complex<double>> roots, Random& random) {
  const std::size_t n = system.plan().variable_count;
  std::vector<std::vector<double>> samples(n);
  const int count = 5;
  for (int sample = 0; sample < count; ++sample) {
    const auto root = roots.subspan(random.below(roots.size() / n) * n, n);
    std::vector<double> moduli;
    for (const std::complex<double> x : root) moduli.push_back(std::abs(x));
    const auto sizes = term_sizes(system, moduli);
    for (std::size_t i = 0; i < n; ++i) samples[i].push_back(sizes[i]);
  }
  const double factor = std::exp2(3 + 3 * random.symmetric());
  Loop loop;
  for (std::size_t i = 0; i < n; ++i) {
    std::sort(samples[i].begin(), samples[i].end());
    double size = samples[i][count / 2];
    if (!(size > 1e-25)) size = 1;
    for (auto* end : {&loop.out, &loop.back}) {
      const double spread = std::exp2(1 * random.symmetric());
      end->push_back(std::polar(size * factor * spread, std::numbers::pi * random.symmetric()));
    }
  }
  return loop;
}

}  // namespace

std::vector<std::complex<double>> monodromy_loop(const Equations& equations,
                                                 std::span<const std::complex<double>> roots, Random& random,
                                                 const Context& context) {
  if (roots.empty()) return {};
  const EvaluationPlan plan(equations);
  const FloatSystem system(plan, equations);
  const Loop loop = random_loop(system, roots, random);
  context.require_memory(static_cast<double>(system.scratch_size() * sizeof(double) * context.threads()),
                         "path tracking");

  // Long enough that few lanes idle at its end. It must not depend on the number of threads.
  constexpr std::size_t kChunk = 96;
  const std::size_t n = equations.variable_count;
  const std::size_t count = roots.size() / n;
  std::vector<std::vector<std::complex<double>>> chunks((count + kChunk - 1) / kChunk);
  context.parallel_for(chunks.size(), [&](std::size_t k) {
    std::vector<std::complex<double>>& points = chunks[k];
    points.assign(roots.data() + k * count / chunks.size() * n,
                  roots.data() + (k + 1) * count / chunks.size() * n);
    const std::unique_ptr<double[]> scratch(new double[system.scratch_size()]);
    points.resize(n * dispatch(context.isa(), [&]<Isa kKernel> {
                    return track_loop<kKernel>(system, loop, points, scratch.get(), context);
                  }));
  });
  std::vector<std::complex<double>> ends;
  for (const auto& points : chunks) ends.insert(ends.end(), points.begin(), points.end());
  return ends;
}

}  // namespace zerodim::core
