#include "io/expander.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <string>
#include <utility>

#include "io/large_product.hpp"
#include "polynomial/order.hpp"
#include "support/memory.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

constexpr double kBitsPerDigit = 3.3219280948873626;

double log_size(const fmpz* x) {
  if (fmpz_is_zero(x) != 0 || fmpz_is_pm1(x) != 0) return 0;
  long exponent = 0;
  const double mantissa = fmpz_get_d_2exp(&exponent, x);
  return static_cast<double>(exponent) + std::log2(std::abs(mantissa));
}

/// At least the bits of each numerator and denominator, and cheap.
double rough_bits(const Gaussian& x) {
  const auto bits = [](const Rational& part) {
    return std::max(fmpz_bits(part.numerator()), fmpz_bits(part.denominator()));
  };
  return static_cast<double>(bits(x.re) + (x.is_real() ? 0 : bits(x.im)));
}

/// The bits of the common denominator, or of the sum of the numerators' sizes over it if that is larger.
/// This adds up under products. It stops counting once it is past `most`.
double height(const std::vector<Term>& terms, double most) {
  Integer common;
  fmpz_one(common.get());
  double largest = 0;
  double count = 0;
  for (const Term& term : terms) {
    for (const Rational* part : {&term.coefficient.re, &term.coefficient.im}) {
      if (part->is_zero()) continue;
      fmpz_lcm(common.get(), common.get(), part->denominator());
      if (static_cast<double>(fmpz_bits(common.get())) > most) return log_size(common.get());
      largest = std::max(largest, log_size(part->numerator()) - log_size(part->denominator()));
      ++count;
    }
  }
  return log_size(common.get()) + largest + std::log2(std::max(count, 1.0));
}

/// The ways to choose at most `degree` of `kinds` things, with repetition. It may be infinite.
double multisets(double kinds, double degree) {
  double count = 1;
  for (double k = 1; k <= std::min(kinds, degree) && std::isfinite(count); ++k) {  // NOLINT
    count = count * (std::max(kinds, degree) + k) / k;
  }
  return count;
}

/// A bound on the terms of a^exponent * b: by the total degree, and by the degree in each variable.
double dense_terms(const Poly& a, double exponent, const Poly& b, std::size_t variable_count) {
  const auto top = [](const Poly& p, std::size_t variable) {
    Exponent most = 0;
    for (const Term& term : p.terms()) most = std::max(most, term.monomial[variable]);
    return static_cast<double>(most);
  };
  double used = 0;
  double box = 1;
  for (std::size_t variable = 0; variable < variable_count; ++variable) {
    const double degree = exponent * top(a, variable) + top(b, variable);
    used += degree > 0 ? 1 : 0;
    box *= degree + 1;
  }
  return std::min(
      box, multisets(used, exponent * static_cast<double>(a.degree()) + static_cast<double>(b.degree())));
}

double term_count(const Poly& p) { return static_cast<double>(p.terms().size()); }

template <class Value, class Multiply>
Value power_by_squaring(Value result, Value base, std::uint64_t exponent, const Multiply& times) {
  while (true) {
    if (exponent % 2 == 1) result = times(result, base);
    exponent /= 2;
    if (exponent == 0) return result;
    base = times(base, base);
  }
}

[[noreturn]] void exceed(const char* what, std::size_t limit, const char* unit) {
  throw LimitError(std::string(what) + " the limit of " + std::to_string(limit) + unit);
}

}  // namespace

Expander::Expander(std::size_t variable_count, const Limits& limits)
    : variable_count_(variable_count), limits_(limits) {
  limits_.degree = std::min<std::size_t>(limits.degree, std::numeric_limits<Exponent>::max() / 2);
}

void Expander::require(const Size& size, double steps) {
  if (size.degree > static_cast<double>(limits_.degree)) exceed("the degree is above", limits_.degree, "");
  if (size.terms > static_cast<double>(limits_.terms))
    exceed("expanding this may go past", limits_.terms, " terms");
  if (size.bits > kBitsPerDigit * static_cast<double>(limits_.digits) + 64) {
    exceed("a coefficient would go past", limits_.digits, " digits");
  }

  // In operations on words. The default limits allow some seconds.
  const double words = size.bits / 64;
  const auto width = static_cast<double>(variable_count_);
  work_ += steps * (1 + words * std::min(1 + words / 4, 100.0)) + size.terms * (50 + width);
  if (work_ > 1e4 * static_cast<double>(std::max(limits_.terms, Limits().terms))) {
    exceed("expanding the input takes more work than goes with", limits_.terms, " terms");
  }

  // Asking the system is slow, so small results are added up first. The factor covers working copies.
  constexpr double kUnchecked = 1 << 22U;
  const double bytes = 4 * size.terms * (static_cast<double>(sizeof(Term)) + 4 * width + 16 * words);
  unchecked_bytes_ += bytes;
  if (unchecked_bytes_ < kUnchecked) return;
  unchecked_bytes_ = 0;
  if (bytes + kUnchecked > available_memory(limits_.memory_bytes)) {
    throw LimitError("expanding this would need more memory than the limit leaves");
  }
}

void Expander::charge(const Term& term) {
  require({1, static_cast<double>(term.monomial.degree()), rough_bits(term.coefficient)}, 1);
}

void Expander::multiply(Term& product, const Term& factor) {
  const bool scales = !factor.coefficient.is_real() || fmpq_is_one(factor.coefficient.re.get()) == 0;
  require({1, static_cast<double>(product.monomial.degree() + factor.monomial.degree()),
           scales ? std::max(rough_bits(product.coefficient), rough_bits(factor.coefficient)) : 0},
          1);
  product.monomial = std::move(product.monomial) * factor.monomial;
  if (scales) product.coefficient = product.coefficient * factor.coefficient;
}

Poly Expander::multiply(const Poly& a, const Poly& b) {
  const double steps = term_count(a) * term_count(b);
  const double most = kBitsPerDigit * static_cast<double>(limits_.digits) + 64;
  require({std::min(steps, dense_terms(a, 1, b, variable_count_)),
           static_cast<double>(a.degree() + b.degree()), height(a.terms(), most) + height(b.terms(), most)},
          steps);
  return product(a, b);
}

Term Expander::power(Term base, std::uint64_t exponent) {
  const auto times = static_cast<double>(exponent);
  const bool is_one = base.coefficient == Gaussian(1);
  require({1, times * static_cast<double>(base.monomial.degree()),
           is_one ? 0 : times * height({base}, std::numeric_limits<double>::infinity())},
          1);
  for (std::size_t k = 0; k < variable_count_; ++k) base.monomial[k] *= static_cast<Exponent>(exponent);
  if (!is_one)
    base.coefficient = power_by_squaring(Gaussian(1), base.coefficient, exponent, std::multiplies<>());
  return base;
}

Poly Expander::power(const Poly& base, std::uint64_t exponent) {
  if (exponent == 0) return Poly::constant(variable_count_, 1);
  if (base.is_zero() || exponent == 1) return base;
  if (base.terms().size() == 1) return Poly({power(base.terms()[0], exponent)});
  const auto times = static_cast<double>(exponent);
  const auto terms = [&](double power) {
    return std::min(multisets(term_count(base) - 1, power), dense_terms(base, power, {}, variable_count_));
  };
  const double bits = times * height(base.terms(), kBitsPerDigit * static_cast<double>(limits_.digits));
  const Size size{terms(times), times * static_cast<double>(base.degree()), bits};
  if (base.is_real() && size.terms > 100) {
    // Each step of this recurrence multiplies by one of the base's own, shorter, coefficients.
    require(size, size.terms * term_count(base) / std::min(times, std::clamp(bits / 256, 1.0, 100.0)));
    return large_power(base, exponent);
  }
  require(size, std::pow(terms(std::ceil(times / 2)), 2));
  return power_by_squaring(base, base, exponent - 1,
                           [this](const Poly& a, const Poly& b) { return product(a, b); });
}

Poly Expander::product(const Poly& a, const Poly& b) const {
  if (a.terms().size() > b.terms().size()) return product(b, a);
  if (a.terms().size() != 1) return term_count(a) * term_count(b) > 200 ? large_product(a, b) : a * b;
  const Term& factor = a.terms()[0];
  std::vector<Term> terms;
  terms.reserve(b.terms().size());
  for (const Term& term : b.terms()) {
    terms.push_back({term.monomial * factor.monomial, term.coefficient * factor.coefficient});
  }
  return Poly(std::move(terms));
}

Poly Expander::sum(std::vector<Term> terms) {
  // Adding fractions multiplies their denominators, so long runs of like terms need watching.
  std::sort(terms.begin(), terms.end(),
            [](const Term& a, const Term& b) { return Order::grevlex_less(b.monomial, a.monomial); });
  std::size_t kept = 0;
  for (std::size_t k = 1; k < terms.size(); ++k) {
    if (terms[k].monomial == terms[kept].monomial) {
      terms[kept].coefficient += terms[k].coefficient;
      charge(terms[kept]);
    } else if (++kept != k) {
      terms[kept] = std::move(terms[k]);
    }
  }
  terms.resize(std::min(kept + 1, terms.size()));
  if (terms.size() > limits_.terms) exceed("this has more than", limits_.terms, " terms");
  return Poly(std::move(terms));
}

}  // namespace zerodim::core
