#include "solvers/eigen.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numeric/eigenvalues.hpp"
#include "numeric/monodromy.hpp"
#include "numeric/scaling.hpp"
#include "quotient/matrix_ladder.hpp"
#include "shape/modular_shape.hpp"
#include "support/random.hpp"
#include "verify/simple_roots.hpp"

namespace zerodim::core {
namespace {

using Complex = std::complex<double>;

/// A root's coordinates are the eigenvalues of the variables' matrices on its eigenvector. Any row gives
/// them; the row of the largest entry does so most accurately.
template <class Scalar>
std::vector<Complex> read_coordinates(const FloatingQuotient<Scalar>& ring, const EigenPairs& pairs,
                                      const Context& context) {
  const std::size_t n = ring.variable_count();
  std::vector<Complex> points(pairs.values().size() * n);
  context.parallel_for(pairs.values().size(), [&](std::size_t root) {
    const auto [vector, row] = pairs.vector(root);
    const Complex inverse = 1.0 / vector[row];
    for (std::size_t variable = 0; variable < n; ++variable) {
      points[root * n + variable] = ring.row_times(variable, row, vector.data()) * inverse;
    }
  });
  return points;
}

/// Roughly the word operations of the shape route, from the arithmetic Bézout bound on its coefficients.
double shape_work(const Problem& problem, std::size_t input_bits) {
  const auto count = static_cast<double>(problem.staircase.size());
  double bits = 0;
  for (const Poly& f : problem.equations.polynomials)
    bits += static_cast<double>(input_bits) * count / static_cast<double>(f.degree());
  const double primes = 4 + bits / 16;
  const double dense_rows = std::min(count, static_cast<double>(problem.staircase.border_size()));
  const double work =
      primes * (problem.ideal.trace().kept_work / 8 + count * count * (dense_rows / 4 + primes / 16));
  return problem.equations.is_real() ? work : 16 * work;
}

template <class Scalar>
class Search {
 public:
  Search(const Problem& problem, EigenSource source)
      : problem_(problem),
        source_(source),
        count_(problem.staircase.size()),
        ladder_(problem.ideal, problem.staircase, source == EigenSource::exact_basis, problem.context),
        roots_(std::make_unique<SimpleRoots>(problem.equations, problem.context)),
        sizes_(sizes_from_coefficients(problem.equations)),
        random_(problem.ideal.first_image().field.prime()) {}

  std::unique_ptr<RootSet> run() {
    // Better matrices and further loops get about the same time, and four times as much each round, for as
    // long as that is less than the shape route would take.
    const double limit = shape_work(problem_, ladder_.input_bits());
    if (source_ == EigenSource::cheapest && count_ >= kLoopsWin) {
      const auto count = static_cast<double>(count_);
      // Random points are cheaper still, for as long as a good share of them find new roots.
      while (try_random_points() > count_ / 32 && !is_complete()) {
      }
      try_monodromy(10);
      // A sparse matrix, such as that of one polynomial, makes the shape route cheaper than eigenvectors.
      if (!is_complete() && limit < count * count * count / 2) return nullptr;
    }
    for (int effort = 1; effort <= kMostEffort && !is_complete(); effort *= 4) {
      const double work = kWorkPerRoot * static_cast<double>(count_) * effort;
      try_combination(ladder_.climb(std::min(work, limit)));
      if (is_complete() || work > limit) break;
      problem_.ideal.confirm();
      if (roots_->size() == 0) try_random_points();
      try_monodromy(6 * effort);
      if (is_complete() || (effort == 1 && !has_simple_roots())) break;
      update_sizes(roots_->approximations(), sizes_);
    }
    return is_complete() ? std::move(roots_) : nullptr;
  }

 private:
  /// Word operations in the time that six loops take for one root.
  static constexpr double kWorkPerRoot = 3e5;
  static constexpr int kMostEffort = 256;
  /// From this many roots on, a dozen loops take less time than one eigendecomposition.
  static constexpr std::size_t kLoopsWin = 120;

  /// Modulo a prime, and so very probably.
  bool has_simple_roots() {
    const Context::Stage stage(problem_.context, "shape form");
    std::vector<long> form(sizes_.size());
    for (long& weight : form) weight = static_cast<long>(random_.below(1U << 30U));
    ModularShape shape(problem_.staircase, problem_.ideal.supports(), problem_.ideal.first_image(),
                       problem_.context);
    return shape.by_recurrence(form).has_value();
  }

  bool is_complete() const {
    if (roots_->size() > count_) throw UnluckyPrime();
    return roots_->size() == count_;
  }

  /// Returns how many roots are new.
  std::size_t add(const std::vector<Complex>& points) {
    const Context::Stage stage(problem_.context, "verification");
    const std::size_t before = roots_->size();
    roots_->add(points);
    return roots_->size() - before;
  }

  void try_combination(const FloatingQuotient<Scalar>& ring) {
    const Context& context = problem_.context;
    const Context::Stage stage(context, "eigenvectors");
    std::vector<double> weights;
    for (const double size : sizes_) {
      const double draw = random_.symmetric();
      weights.push_back((draw + std::copysign(0.5, draw)) / size);
    }
    add(read_coordinates(ring, EigenPairs(ring.matrix(weights, context), count_, context), context));
  }

  /// Monodromy needs a root to start from. Newton's method crawls where one power dwarfs the others, so the
  /// higher the degree, the closer the points keep to the expected sizes.
  std::size_t try_random_points() {
    double degree = 1;
    for (const Poly& f : problem_.equations.polynomials)
      degree = std::max(degree, static_cast<double>(f.degree()));
    std::vector<Complex> points;
    for (std::size_t k = 0; k < 64 + count_ / 4; ++k) {
      for (const double size : sizes_) {
        const double modulus = size * std::exp2((4 * random_.symmetric() - 2) / degree);
        points.push_back(std::polar(modulus, std::numbers::pi * random_.symmetric()));
      }
    }
    return add(points);
  }

  /// Stops after `patience` loops in a row that bring nothing, or twenty times as many in all.
  void try_monodromy(int patience) {
    const Context::Stage stage(problem_.context, "monodromy");
    for (int loop = 0, fruitless = 0; loop < 20 * patience && fruitless < patience; ++loop) {
      if (roots_->size() == 0 || is_complete()) return;
      problem_.context.report(roots_->size(), count_);
      const auto ends =
          monodromy_loop(problem_.equations, roots_->approximations(), random_, problem_.context);
      fruitless = add(ends) == 0 ? fruitless + 1 : 0;
    }
  }

  const Problem& problem_;
  const EigenSource source_;
  const std::size_t count_;
  MatrixLadder<Scalar> ladder_;
  std::unique_ptr<SimpleRoots> roots_;
  std::vector<double> sizes_;
  Random random_;
};

}  // namespace

std::unique_ptr<RootSet> solve_by_eigen(const Problem& problem, EigenSource source) {
  if (problem.equations.is_real()) return Search<double>(problem, source).run();
  return Search<Complex>(problem, source).run();
}

}  // namespace zerodim::core
