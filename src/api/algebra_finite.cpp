// The public algebra on ideals with finitely many roots.
#include <algorithm>

#include "algebra/decomposition.hpp"
#include "algebra/kernel.hpp"
#include "algebra/separating.hpp"
#include "api/algebra_access.hpp"
#include "api/convert.hpp"
#include "quotient/quotient.hpp"
#include "zerodim/algebra.hpp"

namespace zerodim {

using core::AlgebraAccess;
using core::AlgebraCall;

namespace {

std::string fresh_name(const std::vector<std::string>& taken) {
  std::string name = "t";
  for (std::size_t k = 1; std::find(taken.begin(), taken.end(), name) != taken.end(); ++k) {
    name = "t_" + std::to_string(k);
  }
  return name;
}

template <class Field>
std::vector<MultiplicationMatrices::Matrix> matrices_of(const core::Quotient<Field>& ring,
                                                        const core::Context& context) {
  constexpr double kBytesOfEntry = 96;
  const std::size_t count = ring.staircase().variable_count();
  std::vector<MultiplicationMatrices::Matrix> matrices(count);
  for (std::size_t variable = 0; variable < count; ++variable) {
    context.require_memory(
        kBytesOfEntry * static_cast<double>((count - variable) * ring.size() * ring.size()),
        "the multiplication matrices");
    std::vector<typename Field::Element> weights(count);
    weights[variable] = 1;
    for (const auto& entries : ring.matrix(weights)) {
      context.check();
      auto& row = matrices[variable].emplace_back(entries.size());
      for (std::size_t k = 0; k < entries.size(); ++k) {
        fmpq_get_mpq(row[k].backend().data(), core::Rational(entries[k]).get());
      }
    }
  }
  return matrices;
}

}  // namespace

Basis change_variables(const Basis& basis, const std::vector<std::pair<std::string, Polynomial>>& definitions,
                       const MonomialOrder& order, const Options& options) {
  const AlgebraCall call(options);
  if (definitions.empty()) throw InputError("there is no new variable");
  std::vector<std::string> names;
  std::vector<core::Poly> images;
  for (const auto& [name, polynomial] : definitions) {
    names.push_back(name);
    images.push_back(AlgebraCall::element(polynomial, basis));
  }
  core::check_names(names);
  const core::RingMap map{{&call.finite_ideal(basis)}, std::move(images)};
  return AlgebraAccess::make(
      kernel(map, AlgebraAccess::order(order, names.size()), call.work(), call.context()), names);
}

Basis minimal_polynomial(const Polynomial& element, const Basis& basis, const Options& options) {
  return change_variables(basis, {{"t", element}}, MonomialOrder::lex(), options);
}

std::optional<ShapeForm> shape_form(const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  std::optional<core::ShapeBasis> shape = shape_basis(call.finite_ideal(basis), call.work(), call.context());
  if (!shape) return std::nullopt;
  std::vector<std::string> names = AlgebraAccess::names(basis);
  Polynomial form = to_polynomial(std::move(shape->form), names);
  names.push_back(fresh_name(names));
  return ShapeForm{std::move(form), AlgebraAccess::make(std::move(shape->basis), std::move(names))};
}

std::vector<Basis> triangular_sets(const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  std::vector<Basis> sets;
  for (core::ReducedBasis& set : triangular_sets_of(call.finite_ideal(basis), call.work(), call.context())) {
    sets.push_back(AlgebraAccess::make(std::move(set), AlgebraAccess::names(basis)));
  }
  return sets;
}

MultiplicationMatrices multiplication_matrices(const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  const core::Context& context = call.context();
  const core::ReducedBasis& ideal = call.finite_ideal(basis);
  MultiplicationMatrices result;
  result.matrices.resize(ideal.variable_count());
  if (is_unit(ideal.supports)) return result;
  const core::Staircase staircase(ideal.supports, context);
  for (const core::Monomial& monomial : staircase.normal_set()) {
    result.normal_set.push_back(to_polynomial(core::Poly({{monomial, 1}}), AlgebraAccess::names(basis)));
  }
  const auto over = [&](const auto& field, const auto& coefficients) {
    return matrices_of(core::Quotient(field, staircase, ideal.supports, coefficients, context), context);
  };
  if (ideal.modulus == 0) {
    result.matrices = over(core::RationalField(), ideal.coefficients);
  } else {
    const core::PrimeField field(ideal.modulus);
    result.matrices = over(field, core::Reducible(ideal.coefficients).modulo(field).value().coefficients);
  }
  return result;
}

Basis radical(const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  return AlgebraAccess::make(radical_of(call.finite_ideal(basis), call.work(), call.context()),
                             AlgebraAccess::names(basis));
}

std::vector<Component> decompose(const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  const std::vector<std::string>& names = AlgebraAccess::names(basis);
  std::vector<Component> components;
  for (core::PrimaryPart& part : primary_parts(call.finite_ideal(basis), call.work(), call.context())) {
    components.push_back({AlgebraAccess::make(std::move(part.prime), names),
                          AlgebraAccess::make(std::move(part.primary), names), part.degree,
                          part.multiplicity});
  }
  return components;
}

Basis intersect(const std::vector<Basis>& bases, const MonomialOrder& order, const Options& options) {
  const AlgebraCall call(options);
  if (bases.empty()) throw InputError("there is no ideal to intersect");
  const std::vector<std::string>& names = AlgebraAccess::names(bases[0]);
  core::RingMap map{{}, core::all_variables(names.size())};
  for (const Basis& basis : bases) {
    map.ideals.push_back(&call.finite_ideal(basis));
    if (AlgebraAccess::names(basis) != names || map.ideals.back()->modulus != map.ideals[0]->modulus) {
      throw InputError("ideals to intersect must have the same variables, in the same order, and modulus");
    }
  }
  return AlgebraAccess::make(
      kernel(map, AlgebraAccess::order(order, names.size()), call.work(), call.context()), names);
}

}  // namespace zerodim
