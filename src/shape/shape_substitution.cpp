// Exact substitution of x = v(t) / h'(t) in the equations, modulo h or one of its factors.
#include <algorithm>
#include <atomic>
#include <map>
#include <span>
#include <utility>

#include "polynomial/dense_arithmetic.hpp"
#include "shape/shape_form.hpp"

namespace zerodim::core {
namespace {

/// The coordinates over one denominator. The variable that is t itself, if any, needs none.
struct Fractions {
  RationalPolynomial modulus;
  std::vector<RationalPolynomial> parts;  ///< A numerator for each variable, then the denominator.
  std::optional<std::size_t> plain;
};

Fractions fractions_of(const ShapeForm& shape, const RationalPolynomial& divisor, const Context& context) {
  Fractions fractions{divisor, shape.numerators, separating_variable(shape.form)};
  fractions.parts.push_back(derivative(shape.eliminant));
  Integer common;
  fmpz_one(common.get());
  for (RationalPolynomial& part : fractions.parts) {
    context.check();
    part = remainder_of(part, divisor);
    fmpz_lcm(common.get(), common.get(), fmpq_poly_denref(part.get()));
  }
  for (RationalPolynomial& part : fractions.parts)
    fmpq_poly_scalar_mul_fmpz(part.get(), part.get(), common.get());
  return fractions;
}

/// The bits that a coefficient gains when division by a monic polynomial lowers the degree by one: those of
/// its denominator, and those of a bound on its roots.
double growth_bits(const RationalPolynomial& modulus) {
  const std::size_t degree = degree_of(modulus);
  const auto denominator = static_cast<double>(fmpz_bits(fmpq_poly_denref(modulus.get())));
  double root = 0;
  for (std::size_t k = 0; k < degree; ++k) {
    const auto bits = static_cast<double>(fmpz_bits(fmpq_poly_numref(modulus.get()) + k));
    root = std::max(root, (bits - denominator) / static_cast<double>(degree - k));
  }
  return denominator + root;
}

/// The bits in the largest polynomial that substitution in one equation meets. Taking remainders keeps the
/// degree down but lengthens the coefficients, so it pays only for equations of high degree.
struct Sizes {
  double without_remainders;
  double with_remainders;

  Sizes(const Poly& equation, const RationalPolynomial& modulus, double height,
        std::optional<std::size_t> plain) {
    double degree = 0;
    for (const Term& term : equation.terms()) {
      const std::uint64_t in_plain = plain ? term.monomial[*plain] : 0;
      degree = std::max(degree, static_cast<double>(term.monomial.degree() - in_plain));
    }
    const auto length = static_cast<double>(degree_of(modulus));
    without_remainders = degree * degree * length * height;
    with_remainders = 2 * degree * length * (height + length * growth_bits(modulus));
  }
  double least() const { return std::min(without_remainders, with_remainders); }
};

double greatest_height(const std::vector<RationalPolynomial>& polynomials) {
  double height = 1;
  for (const RationalPolynomial& polynomial : polynomials) height = std::max(height, height_bits(polynomial));
  return height;
}

/// Horner's rule, one variable inside the other.
class Substitution {
 public:
  Substitution(const Fractions& fractions, const Context& context)
      : fractions_(fractions), context_(context) {
    for (std::size_t variable = 0; variable + 1 < fractions.parts.size(); ++variable) {
      if (variable != fractions.plain) variables_.push_back(variable);
    }
  }

  bool vanishes(const Poly& equation) {
    if (equation.is_zero()) return true;
    const Sizes sizes(equation, fractions_.modulus, greatest_height(fractions_.parts), fractions_.plain);
    takes_remainders_ = sizes.with_remainders < sizes.without_remainders;
    // A fast product needs about a dozen copies.
    context_.require_memory(2 * sizes.least(), "the check of the shape form");
    std::vector<const Term*> terms;
    for (const Term& term : equation.terms()) terms.push_back(&term);
    const RationalPolynomial top = evaluate(terms, 0).top;
    require_quotient(top, 0);
    IntegerPolynomial total;
    fmpq_poly_get_numerator(total.get(), top.get());
    return quotient_of(total, primitive_part(fractions_.modulus)).has_value();
  }

 private:
  /// `top` over a power of the denominator.
  struct Value {
    RationalPolynomial top;
    std::uint64_t depth = 0;
  };

  /// The quotient is dense even if `dividend` is sparse, and each step may add `growth` bits to it.
  void require_quotient(const RationalPolynomial& dividend, double growth) const {
    if (degree_of(dividend) <= degree_of(fractions_.modulus)) return;
    const auto steps = static_cast<double>(degree_of(dividend) - degree_of(fractions_.modulus));
    context_.require_memory(steps * (height_bits(dividend) + steps * growth) / 2,
                            "the check of the shape form");
  }

  void multiply(RationalPolynomial& product, const RationalPolynomial& factor) const {
    context_.check();
    product = product_of(product, factor);
    if (!takes_remainders_) return;
    require_quotient(product, growth_bits(fractions_.modulus));
    product = remainder_of(product, fractions_.modulus);
  }

  const RationalPolynomial& power(std::size_t part, std::uint64_t exponent) {
    if (exponent == 1) return fractions_.parts[part];
    const auto [entry, is_new] = powers_.try_emplace({part, exponent});
    if (is_new) {
      entry->second = power(part, exponent / 2);
      multiply(entry->second, power(part, exponent - exponent / 2));
    }
    return entry->second;
  }

  void scale(Value& value, std::size_t part, std::uint64_t exponent) {
    if (exponent > 0) multiply(value.top, power(part, exponent));
    value.depth += exponent;
  }

  void add(Value& sum, Value term) {
    if (term.depth > sum.depth) std::swap(sum, term);
    scale(term, fractions_.parts.size() - 1, sum.depth - term.depth);
    fmpq_poly_add(sum.top.get(), sum.top.get(), term.top.get());
  }

  /// The sum of terms that differ only in the plain variable.
  Value innermost(std::span<const Term*> terms) const {
    std::vector<Rational> dense;
    for (const Term* term : terms) {
      const std::size_t exponent = fractions_.plain ? term->monomial[*fractions_.plain] : 0;
      dense.resize(std::max(dense.size(), exponent + 1));
      dense[exponent] = term->coefficient.re;
    }
    return {from_coefficients(dense)};
  }

  Value evaluate(std::span<const Term*> terms, std::size_t level) {
    if (level == variables_.size()) return innermost(terms);
    const std::size_t variable = variables_[level];
    const auto higher = [&](const Term* a, const Term* b) {
      return a->monomial[variable] > b->monomial[variable];
    };
    std::sort(terms.begin(), terms.end(), higher);
    Value sum;
    for (auto first = terms.begin(); first != terms.end();) {
      const auto last = std::upper_bound(first, terms.end(), *first, higher);
      const Exponent drop =
          (*first)->monomial[variable] - (last == terms.end() ? 0 : (*last)->monomial[variable]);
      Value group = evaluate({first, last}, level + 1);
      if (first == terms.begin()) {
        sum = std::move(group);
      } else {
        add(sum, std::move(group));
      }
      scale(sum, variable, drop);
      first = last;
    }
    return sum;
  }

  const Fractions& fractions_;
  const Context& context_;
  std::vector<std::size_t> variables_;
  std::map<std::pair<std::size_t, std::uint64_t>, RationalPolynomial> powers_;
  bool takes_remainders_ = false;
};

}  // namespace

bool satisfies(const ShapeForm& shape, const RationalPolynomial& divisor, const Equations& equations,
               const Context& context) {
  const Context::Stage stage(context, "substitution");
  if (!is_consistent(shape)) return false;
  if (degree_of(divisor) == 0) return true;
  const Fractions fractions = fractions_of(shape, divisor, context);
  std::atomic<bool> holds = true;
  context.parallel_for(equations.polynomials.size(), [&](std::size_t k) {
    if (holds && !Substitution(fractions, context).vanishes(equations.polynomials[k])) holds = false;
  });
  return holds;
}

bool satisfies(const ShapeForm& shape, const Equations& equations, const Context& context) {
  return satisfies(shape, shape.eliminant, equations, context);
}

double substitution_work(const ShapeForm& shape, const Equations& equations) {
  // A term costs about one product, at some tens of operations a word.
  const double height = greatest_height(shape.numerators);
  const std::optional<std::size_t> plain = separating_variable(shape.form);
  double work = 0;
  for (const Poly& equation : equations.polynomials) {
    const auto terms = static_cast<double>(equation.terms().size());
    work += terms * Sizes(equation, shape.eliminant, height, plain).least();
  }
  return work;
}

}  // namespace zerodim::core
