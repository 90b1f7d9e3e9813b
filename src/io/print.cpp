#include "io/print.hpp"

#include <algorithm>

namespace zerodim::core {
namespace {

std::string unit_name(const std::vector<std::string>& names) {
  for (const char* name : {"i", "I"}) {
    if (std::find(names.begin(), names.end(), name) == names.end()) return name;
  }
  return "ⅈ";
}

std::string times(const std::string& left, const std::string& right) {
  return left.empty() || right.empty() ? left + right : left + '*' + right;
}

/// Appends `value` times `factors`, with its sign.
void append_term(std::string& text, const Rational& value, const std::string& factors) {
  const bool negative = fmpq_sgn(value.get()) < 0;
  if (!text.empty()) {
    text += negative ? " - " : " + ";
  } else if (negative) {
    text += '-';
  }
  const std::string size = to_string(value).substr(negative ? 1 : 0);
  text += size == "1" && !factors.empty() ? factors : times(size, factors);
}

std::string monomial_text(const Monomial& monomial, const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t k = 0; k < monomial.size(); ++k) {
    if (monomial[k] == 0) continue;
    text += (text.empty() ? "" : "*") + names[k];
    if (monomial[k] > 1) text += '^' + std::to_string(monomial[k]);
  }
  return text;
}

std::string declaration(const char* keyword, const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? std::string(keyword) + ' ' : ", ") + name;
  return text.empty() ? text : text + '\n';
}

}  // namespace

std::string to_string(const std::vector<Term>& terms, const std::vector<std::string>& names) {
  const std::string unit = unit_name(names);
  std::string text;
  for (const Term& term : terms) {
    const Gaussian& value = term.coefficient;
    const std::string factors = monomial_text(term.monomial, names);
    if (value.is_real()) {
      append_term(text, value.re, factors);
    } else if (value.re.is_zero()) {
      append_term(text, value.im, times(unit, factors));
    } else {
      std::string number = to_string(value.re);
      append_term(number, value.im, unit);
      append_term(text, 1, times('(' + number + ')', factors));
    }
  }
  return text.empty() ? "0" : text;
}

std::string to_string(const SystemData& system) {
  std::string text =
      declaration("variables", system.variables) + declaration("parameters", system.parameters);
  if (system.modulus != 0) text += "modulus " + std::to_string(system.modulus) + '\n';
  std::vector<std::string> names = system.variables;
  names.insert(names.end(), system.parameters.begin(), system.parameters.end());
  for (const Poly& polynomial : system.equations.polynomials)
    text += to_string(polynomial.terms(), names) + '\n';
  return system.equations.polynomials.empty() ? text + "0\n" : text;
}

}  // namespace zerodim::core
