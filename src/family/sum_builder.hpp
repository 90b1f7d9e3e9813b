#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "family/sum_program.hpp"
#include "polynomial/monomial.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// A term of a polynomial in the parameters. Families have many of those, so only the ones used are listed.
struct ParameterTerm {
  std::vector<std::pair<Register, Exponent>> powers;
  Rational coefficient;
};

/// Its terms are in a monomial order.
using ParameterPolynomial = std::vector<ParameterTerm>;

/// Compiles polynomials in the parameters by Horner's rule in many variables, and shares all that repeats.
class SumBuilder {
 public:
  /// `program` must be empty. It and `context` must outlive the builder.
  SumBuilder(SumProgram& program, std::size_t parameter_count, const Context& context);

  /// A register that the caller fills before each run.
  Register input();
  Register polynomial(ParameterPolynomial terms, int depth = 0);
  /// Always a new sum.
  Register sum(const std::vector<RegisterPair>& products);
  std::size_t sum_count() const { return program_.sums.size(); }

 private:
  Register add_register(LongReal value, double error);
  Register constant(const Rational& value);
  Register product(Register a, Register b);
  Register power(Register parameter, Exponent exponent);
  RegisterPair term_factors(const ParameterTerm& term);
  RegisterPair take_multiples(ParameterPolynomial& terms, Register parameter, int depth);

  SumProgram& program_;
  const Context& context_;
  Register one_ = 0;
  std::unordered_map<std::string, Register> constants_;
  std::map<std::pair<Register, Register>, Register> products_;
  std::map<std::vector<Register>, Register> polynomials_;
};

}  // namespace zerodim::core
