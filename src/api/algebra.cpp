// The public algebra on ideals of any dimension.
#include "zerodim/algebra.hpp"

#include "algebra/analysis.hpp"
#include "algebra/division.hpp"
#include "algebra/groebner.hpp"
#include "api/algebra_access.hpp"
#include "api/convert.hpp"
#include "io/print.hpp"

namespace zerodim {

using core::AlgebraAccess;
using core::AlgebraCall;

namespace {

Analysis::Integer to_integer(const fmpz* x) {
  Analysis::Integer result;
  fmpz_get_mpz(result.backend().data(), x);
  return result;
}

}  // namespace

DimensionError::DimensionError(int dimension, Completeness completeness)
    : Error("this needs finitely many solutions, and the system has a set of dimension " +
            std::to_string(dimension) + " (" + to_string(completeness) + ")"),
      dimension_(dimension),
      completeness_(completeness) {}

System Basis::system() const {
  const core::GuestScope guest;
  const core::ReducedBasis& basis = data_->basis;
  return core::make_system({data_->names, {}, {basis.variable_count(), basis.polynomials()}, basis.modulus});
}

std::vector<std::string> Basis::to_strings() const {
  const core::GuestScope guest;
  const core::Supports& supports = data_->basis.supports;
  std::vector<std::string> texts;
  for (std::size_t f = 0; f < supports.size(); ++f) {
    std::vector<core::Term> terms;
    for (const core::Rational& coefficient : data_->basis.coefficients[f]) {
      terms.push_back({supports.monomials[supports.terms[f][terms.size()]], coefficient});
    }
    texts.push_back(core::to_string(terms, data_->names));
  }
  return texts;
}

Completeness Basis::completeness() const { return core::completeness_of(data_->basis.proved); }

Basis groebner_basis(const System& system, const MonomialOrder& order, const Options& options) {
  const AlgebraCall call(options);
  const core::Order target = AlgebraAccess::order(order, system.variables().size());
  core::ReducedBasis basis = basis_by_f4(AlgebraCall::equations(system), AlgebraCall::modulus(system), {},
                                         call.work(), call.context());
  if (!target.is_grevlex()) basis = convert(basis, target, call.work(), call.context());
  return AlgebraAccess::make(std::move(basis), system.variables());
}

Basis change_order(const Basis& basis, const MonomialOrder& order, const Options& options) {
  const AlgebraCall call(options);
  const std::vector<std::string>& names = AlgebraAccess::names(basis);
  const core::Order target = AlgebraAccess::order(order, names.size());
  return AlgebraAccess::make(convert(call.ideal(basis), target, call.work(), call.context()), names);
}

Polynomial normal_form(const Polynomial& polynomial, const Basis& basis, const Options& options) {
  const AlgebraCall call(options);
  return to_polynomial(remainder(AlgebraCall::element(polynomial, basis), call.ideal(basis), call.context()),
                       AlgebraAccess::names(basis));
}

F5Result matrix_f5(const System& system, Reduction reduction, const Options& options) {
  const AlgebraCall call(options);
  const auto rows = reduction == Reduction::top ? core::RowReduction::top : core::RowReduction::full;
  core::F5Basis run = basis_by_f5(AlgebraCall::equations(system), AlgebraCall::modulus(system), rows,
                                  call.work(), call.context());
  F5Result result{AlgebraAccess::make(std::move(run.basis), system.variables()), {}};
  for (const core::F5Step& step : run.steps) {
    result.matrices.push_back(
        {step.degree, step.rows, step.columns, step.reductions_to_zero, step.multiplications});
  }
  return result;
}

Analysis analyze(const System& system, const Options& options) {
  const AlgebraCall call(options);
  const core::Invariants found = invariants_of(AlgebraCall::equations(system), AlgebraCall::modulus(system),
                                               call.work(), call.context());
  Analysis result;
  result.dimension = found.dimension;
  result.degree = to_integer(found.degree.get());
  const fmpz_poly_struct* numerator = found.hilbert_numerator.get();
  for (slong k = 0; k < numerator->length; ++k)
    result.hilbert_numerator.push_back(to_integer(numerator->coeffs + k));
  result.bezout_bound = to_integer(found.bezout_bound.get());
  result.macaulay_bound = found.macaulay_bound;
  result.regular = found.regular;
  result.noether_position = found.noether_position;
  if (found.f5_bound) result.f5_bound = to_integer(found.f5_bound->get());
  result.completeness = core::completeness_of(found.proved);
  return result;
}

}  // namespace zerodim
