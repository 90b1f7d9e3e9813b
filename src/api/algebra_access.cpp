#include "api/algebra_access.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algebra/groebner.hpp"
#include "algebra/modular_ring.hpp"
#include "api/convert.hpp"
#include "groebner/ideal.hpp"
#include "polynomial/system_data.hpp"

namespace zerodim::core {
namespace {

Order block_order(const std::vector<std::uint32_t>& sizes, std::size_t variable_count) {
  if (std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) != variable_count) {
    throw InputError("the sizes of the blocks must add up to the number of variables, " +
                     std::to_string(variable_count));
  }
  // Grevlex compares the sums of ever fewer first exponents. The tie-break serves for the last block.
  Order::Weights weights;
  for (std::size_t block = 0, first = 0; block + 1 < sizes.size(); first += sizes[block++]) {
    for (std::size_t length = sizes[block]; length > 0; --length) {
      std::fill_n(weights.emplace_back(variable_count).begin() + first, length, 1);
    }
  }
  return {std::move(weights), Order::TieBreak::grevlex};
}

Poly checked(const Poly& f, std::uint32_t modulus) {
  if (!f.is_real()) {
    throw InputError(
        "exact algebra needs rational coefficients: write a new variable j for i, and add j^2 + 1");
  }
  if (modulus != 0 && !has_image(f, PrimeField(modulus))) {
    throw InputError("a denominator is a multiple of the modulus " + std::to_string(modulus));
  }
  return normalized(f, modulus);
}

}  // namespace

Basis AlgebraAccess::make(ReducedBasis basis, std::vector<std::string> names) {
  return Basis(std::make_shared<const Basis::Data>(Basis::Data{std::move(basis), std::move(names)}));
}

Order AlgebraAccess::order(const MonomialOrder& order, std::size_t variable_count) {
  using Kind = MonomialOrder::Kind;
  if (order.kind_ == Kind::grevlex) return {};
  if (order.kind_ == Kind::grlex) return Order::grlex(variable_count);
  if (order.kind_ == Kind::lex) return Order::lex();
  if (order.kind_ == Kind::blocks) return block_order(order.numbers_, variable_count);
  if (order.numbers_.size() != variable_count) {
    throw InputError("the order needs one weight for each of the " + std::to_string(variable_count) +
                     " variables");
  }
  return {{order.numbers_}, Order::TieBreak::grevlex};
}

AlgebraCall::AlgebraCall(const Options& options) : context_(options), prove_(options.prove) {
  context_.check();
}

double AlgebraCall::work() const {
  constexpr double kCheapWork = 2e7;  // Some hundredths of a second.
  return prove_ ? kUnlimitedWork : kCheapWork;
}

Equations AlgebraCall::equations(const System& system) {
  const SystemData& data = data_of(system);
  if (!data.parameters.empty()) {
    throw InputError("exact algebra takes no parameters: give them values, or declare them as variables");
  }
  if (data.modulus >= PrimeField::kPrimeBound) {
    throw InputError("the modulus " + std::to_string(data.modulus) + " is too large: it must be below 2^31");
  }
  Equations result{data.equations.variable_count, {}};
  for (const Poly& f : data.equations.polynomials) result.polynomials.push_back(checked(f, modulus(system)));
  return result;
}

Poly AlgebraCall::element(const Polynomial& polynomial, const Basis& basis) {
  return checked(to_poly(polynomial, AlgebraAccess::names(basis)), AlgebraAccess::basis(basis).modulus);
}

const ReducedBasis& AlgebraCall::ideal(const Basis& basis) const {
  const ReducedBasis& result = AlgebraAccess::basis(basis);
  if (prove_ && !result.proved) {
    throw InputError("nothing can be proved from a probable basis: compute it with Options::prove too");
  }
  return result;
}

const ReducedBasis& AlgebraCall::finite_ideal(const Basis& basis) const {
  const ReducedBasis& result = ideal(basis);
  const int dimension = dimension_of(result.supports, context_);
  if (dimension > 0) throw DimensionError(dimension, basis.completeness());
  return result;
}

}  // namespace zerodim::core
