#include "verify/triangular_roots.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "numeric/univariate.hpp"
#include "verify/separate.hpp"

namespace zerodim::core {

/// One polynomial of a set, as a polynomial in its main variable.
class TriangularRoots::Equation {
 public:
  Equation(const ReducedBasis& set, std::size_t level)
      : variable_count_(set.variable_count()),
        variable_(variable_count_ - 1 - level),
        degree_(set.supports.leading(level)[variable_]) {
    std::unordered_map<Monomial, std::size_t, MonomialHash> numbers;
    for (std::size_t k = 0; k < set.coefficients[level].size(); ++k) {
      Monomial monomial = set.supports.monomials[set.supports.terms[level][k]];
      const Exponent exponent = level == 0 ? 0 : std::exchange(monomial[variable_count_ - 1], 0);
      const auto [entry, is_new] = numbers.try_emplace(monomial, slices_.size());
      if (is_new) slices_.push_back({monomial, std::vector<Rational>(exponent + 1), {}});  // Terms descend.
      slices_[entry->second].exact[exponent] = set.coefficients[level][k];
      longest_ = std::max<std::size_t>(longest_, exponent + 1);
    }
  }

  std::size_t variable_count() const { return variable_count_; }
  std::size_t variable() const { return variable_; }
  std::size_t degree() const { return degree_; }

  /// Its coefficients at the later coordinates of `point`. They are exactly real if those are.
  BallVector at(const BallVector& point, long precision, const Context& context) {
    if (precision > precision_) round(precision + precision / 4, context);
    const PowerTable powers(point.back(), longest_, precision);
    BallVector coefficients(degree_ + 1);
    Ball power;
    for (const Slice& slice : slices_) {
      context.check();
      Ball value = powers.evaluate(slice.balls);
      for (std::size_t k = variable_ + 1; k < variable_count_; ++k) {
        if (slice.monomial[k] == 0) continue;
        acb_pow_ui(power.get(), point[k].get(), slice.monomial[k], precision);
        acb_mul(value.get(), value.get(), power.get(), precision);
      }
      acb_ptr sum = coefficients[slice.monomial[variable_]].get();
      acb_add(sum, sum, value.get(), precision);
    }
    return coefficients;
  }

 private:
  /// A monomial times a dense polynomial in the last variable.
  struct Slice {
    Monomial monomial;
    std::vector<Rational> exact;
    BallVector balls;
  };

  void round(long precision, const Context& context) {
    context.require_memory(
        static_cast<double>(slices_.size() * longest_) * static_cast<double>(precision) / 8,
        "a triangular set in balls");
    for (Slice& slice : slices_) {
      slice.balls.resize(slice.exact.size());
      for (std::size_t k = 0; k < slice.exact.size(); ++k) {
        context.check();
        arb_set_fmpq(acb_realref(slice.balls[k].get()), slice.exact[k].get(), precision);
      }
    }
    precision_ = precision;
  }

  std::size_t variable_count_;
  std::size_t variable_;
  std::size_t degree_;
  std::vector<Slice> slices_;
  std::size_t longest_ = 1;
  long precision_ = 0;
};

/// The values of one variable over a branch.
struct TriangularRoots::Fibre {
  Branch base;
  std::size_t variable;
  UnivariateRoots roots;
};

struct TriangularRoots::Set {
  std::vector<Equation> equations;
  long guard_bits = 32;  ///< What cancellation has been seen to cost.
};

TriangularRoots::TriangularRoots(const std::vector<ReducedBasis>& sets, const Context& context)
    : context_(context) {
  const Context::Stage stage(context, "back-substitution");
  for (const ReducedBasis& basis : sets) {
    Set& set = *sets_.emplace_back(std::make_unique<Set>());
    for (std::size_t level = 0; level < basis.variable_count(); ++level)
      set.equations.emplace_back(basis, level);
    // In a reduced basis the variable of a linear polynomial occurs nowhere else, so those can wait.
    std::vector<Branch> branches(1);
    for (Equation& equation : set.equations) {
      if (equation.degree() > 1) branches = extend(branches, equation);
    }
    constexpr long kFirstBits = 32;
    for (const Branch& branch : branches) refine(roots_.emplace_back(Leaf{&set, branch, {}}), kFirstBits);
  }
  separate(*this, context);
}

TriangularRoots::~TriangularRoots() = default;

BallVector TriangularRoots::point(Branch branch, std::size_t variable_count, long bits) {
  BallVector coordinates(variable_count);
  for (; branch.fibre != nullptr; branch = branch.fibre->base) {
    branch.fibre->roots.refine({&branch.root, 1}, bits);
    coordinates[branch.fibre->variable] = branch.fibre->roots[branch.root];
  }
  return coordinates;
}

auto TriangularRoots::extend(const std::vector<Branch>& branches, Equation& equation) -> std::vector<Branch> {
  std::vector<Branch> longer;
  for (const Branch& base : branches) {
    const BallVector known = point(base, equation.variable_count(), 1);
    const bool real =
        std::all_of(known.begin(), known.end(), [](const Ball& x) { return acb_is_real(x.get()); });
    const auto source = [this, base, &equation](long precision) {
      return equation.at(point(base, equation.variable_count(), precision), precision, context_);
    };
    const auto field = real ? UnivariateRoots::Field::real : UnivariateRoots::Field::complex;
    fibres_.push_back(std::make_unique<Fibre>(Fibre{base, equation.variable(), {source, field, context_}}));
    for (std::size_t root = 0; root < equation.degree(); ++root)
      longer.push_back({fibres_.back().get(), root});
  }
  return longer;
}

void TriangularRoots::refine(Leaf& leaf, long bits) {
  BallVector& coordinates = leaf.enclosure.coordinates;
  Set& set = *leaf.set;
  const auto is_tight = [&](const Ball& x) { return acb_rel_accuracy_bits(x.get()) >= bits; };
  if (coordinates.size() == set.equations.size() &&
      std::all_of(coordinates.begin(), coordinates.end(), is_tight)) {
    return;
  }
  // This ends, since a coordinate is either an exact zero ball or not zero.
  for (;; set.guard_bits *= 2) {
    const long precision = bits + set.guard_bits;
    context_.require_precision(precision);
    BallVector fresh = point(leaf.branch, set.equations.size(), precision);
    for (Equation& equation : set.equations) {
      if (equation.degree() > 1) continue;
      acb_neg(fresh[equation.variable()].get(), equation.at(fresh, precision, context_)[0].get());
    }
    if (std::all_of(fresh.begin(), fresh.end(), is_tight)) {
      coordinates = std::move(fresh);
      return;
    }
  }
}

void TriangularRoots::refine(std::span<const std::size_t> roots, long bits) {
  for (const std::size_t root : roots) refine(roots_[root], bits);
}

}  // namespace zerodim::core
