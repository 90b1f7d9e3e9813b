#include "zerodim/polynomial.hpp"

#include <algorithm>
#include <limits>
#include <ostream>
#include <unordered_set>

#include "api/convert.hpp"
#include "api/polynomial_data.hpp"
#include "io/expander.hpp"
#include "io/print.hpp"
#include "io/source.hpp"
#include "support/guest.hpp"

namespace zerodim {
namespace {

using core::Poly;
using Access = core::PolynomialAccess;
using Names = std::vector<std::string>;

std::size_t position(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) - names.begin();
}

Poly renumbered(const Poly& poly, const Names& from, const Names& to) {
  std::vector<std::size_t> target;
  target.reserve(from.size());
  for (const std::string& name : from) target.push_back(position(to, name));
  std::vector<core::Term> terms;
  terms.reserve(poly.terms().size());
  for (const core::Term& term : poly.terms()) {
    terms.push_back({core::Monomial::one(to.size()), term.coefficient});
    for (std::size_t k = 0; k < from.size(); ++k) {
      if (term.monomial[k] == 0) continue;
      if (target[k] == to.size()) throw InputError(core::in_quotes(from[k]) + " is not a declared variable");
      terms.back().monomial[target[k]] = term.monomial[k];
    }
  }
  return Poly(std::move(terms));
}

Poly value_in(const Access::Data& data, const Names& names) {
  return *data.names == names ? data.value() : renumbered(data.value(), *data.names, names);
}

/// Adds the names and the history of `other` to `data`, whose parts are left as they are.
void join_names(Access::Data& data, const Access::Data& other) {
  data.has_decimals = data.has_decimals || other.has_decimals;
  if (data.names->empty()) data.names = other.names;
  const bool same = data.names == other.names || *data.names == *other.names;
  if (!same && !other.names->empty()) {
    Names names = *data.names;
    for (const std::string& name : *other.names) {
      if (position(names, name) == names.size()) names.push_back(name);
    }
    if (names.size() > data.names->size()) data.names = std::make_shared<const Names>(std::move(names));
  }
  data.mentioned.resize(data.names->size());
  for (std::size_t k = 0; k < other.mentioned.size(); ++k) {
    if (other.mentioned[k]) data.mentioned[same ? k : position(*data.names, (*other.names)[k])] = true;
  }
}

/// Zero, with the names of both.
Access::Data joined(const Polynomial& a, const Polynomial& b) {
  const Access::Data& first = Access::data(a);
  Access::Data data{first.names, first.mentioned, {}, first.has_decimals};
  join_names(data, Access::data(b));
  return data;
}

double nearest_double(const core::Rational& value) {
  core::Float rounded;
  arf_set_fmpq(rounded.get(), value.get(), 53, ARF_RND_NEAR);
  return arf_get_d(rounded.get(), ARF_RND_NEAR);
}

/// The caller's own arithmetic has no `Limits`, but must not overflow an exponent or exhaust the memory.
core::Expander expander(const Access::Data& data) {
  Limits limits;
  limits.degree = std::numeric_limits<std::size_t>::max();
  limits.terms = limits.digits = 1'000'000'000;
  return {data.names->size(), limits};
}

}  // namespace

void Polynomial::Data::add(std::shared_ptr<const Poly> part) {
  while (!parts.empty() && parts.back()->terms().size() <= 2 * part->terms().size()) {
    part = std::make_shared<const Poly>(*parts.back() + *part);
    parts.pop_back();
  }
  if (!part->is_zero()) parts.push_back(std::move(part));
}

void Polynomial::Data::set(Poly value) {
  parts.clear();
  add(std::make_shared<const Poly>(std::move(value)));
}

Poly Polynomial::Data::value() const {
  if (parts.empty()) return {};
  Poly sum = *parts.back();
  for (std::size_t k = parts.size() - 1; k-- > 0;) sum = sum + *parts[k];
  return sum;
}

Polynomial Polynomial::imaginary_unit() { return core::to_polynomial(Poly::constant(0, {0, 1}), {}); }

Names Polynomial::variables() const { return core::names_in({*this}); }

std::size_t Polynomial::degree() const {
  const core::GuestScope guest;
  return Access::data(*this).value().degree();
}

bool Polynomial::is_zero() const {
  const core::GuestScope guest;
  return Access::data(*this).value().is_zero();
}

std::vector<Polynomial::Term> Polynomial::terms(const Names& variables) const {
  const core::GuestScope guest;
  const Poly poly = core::to_poly(*this, variables);
  std::vector<Term> result;
  for (const auto& [monomial, value] : poly.terms()) {
    result.push_back({{monomial.begin(), monomial.end()},
                      core::to_string(value.re),
                      core::to_string(value.im),
                      {nearest_double(value.re), nearest_double(value.im)}});
  }
  return result;
}

std::string Polynomial::to_string() const {
  const core::GuestScope guest;
  const Data& data = Access::data(*this);
  return core::to_string(data.value().terms(), *data.names);
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
  const core::GuestScope guest;
  Data sum = joined(*this, other);
  for (const Data* operand : {&Access::data(*this), &Access::data(other)}) {
    sum.checksum += operand->checksum;
    const bool same = operand->names == sum.names || *operand->names == *sum.names;
    for (const auto& part : operand->parts) {
      sum.add(same ? part : std::make_shared<const Poly>(renumbered(*part, *operand->names, *sum.names)));
    }
  }
  return *this = Access::make(std::move(sum));
}

Polynomial& Polynomial::operator*=(const Polynomial& other) {
  const core::GuestScope guest;
  Data product = joined(*this, other);
  const Data& left = Access::data(*this);
  const Data& right = Access::data(other);
  product.set(expander(product).multiply(value_in(left, *product.names), value_in(right, *product.names)));
  product.checksum = left.checksum;
  product.checksum *= right.checksum;
  return *this = Access::make(std::move(product));
}

Polynomial& Polynomial::operator/=(const Polynomial& constant) { return *this *= constant.pow(-1); }

Polynomial Polynomial::pow(long long exponent) const {
  const core::GuestScope guest;
  Data power = Access::data(*this);
  Poly base = power.value();
  if (exponent < 0) {
    if (base.is_zero()) throw InputError("division by zero");
    if (base.degree() > 0)
      throw InputError("division by " + core::in_quotes(to_string()) + " is not polynomial");
    base = Poly::constant(power.names->size(), core::Gaussian(1) / base.terms()[0].coefficient);
  }
  const auto size = static_cast<std::uint64_t>(exponent);
  power.set(expander(power).power(base, exponent < 0 ? -size : size));
  power.checksum = power.checksum.pow(exponent);
  return Access::make(std::move(power));
}

std::ostream& operator<<(std::ostream& stream, const Polynomial& polynomial) {
  return stream << polynomial.to_string();
}

std::vector<Polynomial> variables(const Names& names) {
  core::check_names(names);
  const auto shared = std::make_shared<const Names>(names);
  std::vector<Polynomial> result;
  for (std::size_t k = 0; k < names.size(); ++k) {
    Access::Data data{shared, std::vector<bool>(names.size())};
    data.mentioned[k] = true;
    data.set(Poly::variable(names.size(), k));
    data.checksum = core::Checksum::of_variable(names[k]);
    result.push_back(Access::make(std::move(data)));
  }
  return result;
}

std::vector<Polynomial> variables(std::string_view prefix, std::size_t count) {
  Names names(count, std::string(prefix));
  for (std::size_t k = 0; k < count; ++k) names[k] += std::to_string(k);
  return variables(names);
}

namespace core {

Poly to_poly(const Polynomial& polynomial, const std::vector<std::string>& names) {
  const Access::Data& data = Access::data(polynomial);
  Poly poly = value_in(data, names);
  Checksums(names).require_same(data.checksum, poly);
  return poly;
}

Polynomial to_polynomial(Poly poly, const std::vector<std::string>& names, bool has_decimals,
                         bool keep_all_names) {
  Access::Data data{std::make_shared<const std::vector<std::string>>(names),
                    std::vector<bool>(names.size(), keep_all_names),
                    {},
                    has_decimals,
                    Checksums(names)(poly)};
  for (const Term& term : poly.terms()) {
    for (std::size_t k = 0; k < names.size(); ++k) {
      if (term.monomial[k] != 0) data.mentioned[k] = true;
    }
  }
  data.set(std::move(poly));
  return Access::make(std::move(data));
}

std::vector<std::string> names_in(const std::vector<Polynomial>& polynomials) {
  Access::Data all;
  for (const Polynomial& polynomial : polynomials) join_names(all, Access::data(polynomial));
  std::vector<std::string> names;
  for (std::size_t k = 0; k < all.mentioned.size(); ++k) {
    if (all.mentioned[k]) names.push_back((*all.names)[k]);
  }
  return names;
}

bool has_decimals(const Polynomial& polynomial) { return Access::data(polynomial).has_decimals; }

void check_names(const std::vector<std::string>& names) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!is_name(name))
      throw InputError(core::in_quotes(name) + " is not a name: use a letter, then letters, digits or '_'");
    if (!seen.insert(name).second) throw InputError(core::in_quotes(name) + " is declared twice");
  }
}

}  // namespace core
}  // namespace zerodim
