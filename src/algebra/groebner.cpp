#include "algebra/groebner.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "algebra/division.hpp"
#include "algebra/kernel.hpp"
#include "groebner/f4.hpp"
#include "groebner/ideal.hpp"
#include "quotient/staircase.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

/// The least that an operation over Q costs.
constexpr double kWordsOfRational = 30;

/// A basis whose leading monomials do not change with the order is a basis in the new order too.
std::optional<ReducedBasis> reordered(const ReducedBasis& basis, const Order& order) {
  const Supports& supports = basis.supports;
  const auto less = [&](const Monomial& a, const Monomial& b) { return order.less(a, b); };
  for (std::size_t f = 0; f < supports.size(); ++f) {
    for (const std::uint32_t term : supports.terms[f]) {
      if (less(supports.leading(f), supports.monomials[term])) return std::nullopt;
    }
  }
  std::vector<Poly> polynomials = basis.polynomials();
  std::map<Monomial, Poly*, decltype(less)> by_leading(less);
  for (std::size_t f = 0; f < supports.size(); ++f) by_leading.emplace(supports.leading(f), &polynomials[f]);
  std::vector<Poly> sorted;
  sorted.reserve(by_leading.size());
  for (const auto& entry : by_leading) sorted.push_back(std::move(*entry.second));
  return make_basis(split(sorted, basis.variable_count(), order), basis.modulus, basis.proved);
}

F5Basis forms_by_f5(const SplitPolynomials& forms, std::uint32_t modulus, RowReduction reduction,
                    std::uint64_t seed, const Context& context) {
  std::mutex mutex;
  std::map<std::uint32_t, std::vector<F5Step>> steps;
  const auto compute = [&](const PrimeField& field) -> std::optional<std::vector<ModularBasis>> {
    const std::optional<ModularImage> input = faithful_image(forms.coefficients, field);
    if (!input) return std::nullopt;
    F5Run run = matrix_f5(forms.supports, *input, reduction, context);
    const std::lock_guard lock(mutex);
    steps.emplace(field.prime(), std::move(run.steps));
    return std::vector{std::move(run.basis)};
  };
  std::vector<ReducedBasis> bases = compute_by_images(compute, modulus, seed, context);
  return {std::move(bases[0]), std::move(steps.begin()->second)};
}

}  // namespace

Poly normalized(const Poly& f, std::uint32_t modulus) {
  if (modulus == 0) return f;
  const PrimeField field(modulus);
  std::vector<Term> terms = f.terms();
  for (Term& term : terms) term.coefficient = field.image(term.coefficient.re).value();
  return Poly(std::move(terms));
}

ReducedBasis basis_by_f4(const Equations& equations, std::uint32_t modulus, const Order& order, double work,
                         const Context& context) {
  if (modulus != 0) {
    const Context::Stage stage(context, "basis");
    const SplitPolynomials input = split(equations.polynomials, equations.variable_count, order);
    LearnedBasis learned = run_f4(
        input.supports, faithful_image(input.coefficients, PrimeField(modulus)).value(), Rows::all, context);
    return as_reduced({std::move(learned.trace.basis), std::move(learned.image)});
  }
  Primes primes(fingerprint(equations));
  return with_lucky_ideal(equations, order, primes, context, [&](Ideal& ideal) {
    const bool proved = ideal.prove_basis(work);
    return ReducedBasis{ideal.supports(), ideal.lift(), 0, proved};
  });
}

F5Basis basis_by_f5(const Equations& equations, std::uint32_t modulus, RowReduction reduction, double work,
                    const Context& context) {
  const Context::Stage stage(context, "matrix-F5");
  const std::size_t count = equations.variable_count;
  std::vector<Poly> input = equations.polynomials;
  std::erase_if(input, [](const Poly& f) { return f.is_zero(); });
  std::stable_sort(input.begin(), input.end(),
                   [](const Poly& a, const Poly& b) { return a.degree() < b.degree(); });
  if (!input.empty() && input[0].degree() == 0) {
    return {make_basis(split({Poly::constant(count, 1)}, count, {}), modulus, true), {}};
  }
  const bool affine = !std::all_of(input.begin(), input.end(), is_homogeneous);
  const SplitPolynomials forms = affine ? split(homogenized(input), count + 1, {}) : split(input, count, {});
  Retries retries("primes at which matrix-F5 agrees with F4");
  for (std::uint64_t seed = fingerprint(equations);; ++seed, retries.count_failure()) {
    F5Basis result = forms_by_f5(forms, modulus, reduction, seed, context);
    if (affine) result.basis = dehomogenized(result.basis, {}, context);
    double cost = 0;
    for (const F5Step& step : result.steps) cost += static_cast<double>(step.multiplications);
    if (result.basis.proved || kWordsOfRational * cost > work) return result;
    const ReducedBasis other = basis_by_f4(equations, 0, {}, work, context);
    if (!other.proved) return result;
    result.basis.proved = result.basis.polynomials() == other.polynomials();
    if (result.basis.proved) return result;
  }
}

ReducedBasis convert(const ReducedBasis& basis, const Order& order, double work, const Context& context) {
  if (auto same = reordered(basis, order)) return std::move(*same);
  const std::size_t count = basis.variable_count();
  if (dimension_of(basis.supports, context) == 0)
    return kernel({{&basis}, all_variables(count)}, order, work, context);
  // Forms are met degree by degree, which keeps F4 tame in an order that is not graded.
  ReducedBasis forms = basis_by_f4({count + 1, homogenized(basis.polynomials())}, basis.modulus,
                                   homogenized(order, count), basis.proved ? work : 0, context);
  forms.proved = forms.proved && basis.proved;
  return dehomogenized(forms, order, context);
}

int dimension_of(const Supports& basis, const Context& context) {
  return is_unit(basis) ? -1 : static_cast<int>(free_variables(basis, context).size());
}

std::size_t root_count(const ReducedBasis& basis, const Context& context) {
  return is_unit(basis.supports) ? 0 : Staircase(basis.supports, context).size();
}

bool is_homogeneous(const Poly& f) { return f.is_zero() || f.terms().back().monomial.degree() == f.degree(); }

}  // namespace zerodim::core
