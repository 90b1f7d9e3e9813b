// docs/proofs-families.md derives the error bounds.
#include "family/sum_builder.hpp"

#include <algorithm>
#include <limits>
#include <optional>

namespace zerodim::core {
namespace {

/// The bounds are stated in units of u^2, and doubled for the rounding of the sizes.
constexpr double kErrorUnit = 2 * 0x1p-106;

/// The parameter that occurs in most terms, if any occurs in two.
std::optional<Register> most_frequent(const ParameterPolynomial& terms) {
  std::map<Register, std::size_t> counts;
  for (const ParameterTerm& term : terms) {
    for (const auto& power : term.powers) ++counts[power.first];
  }
  const auto best = std::max_element(counts.begin(), counts.end(),
                                     [](const auto& a, const auto& b) { return a.second < b.second; });
  if (best == counts.end() || best->second < 2) return std::nullopt;
  return best->first;
}

auto find_power(ParameterTerm& term, Register parameter) {
  return std::find_if(term.powers.begin(), term.powers.end(),
                      [&](const auto& power) { return power.first == parameter; });
}

}  // namespace

LongReal to_long_real(const Rational& x) {
  Float value;
  arf_fmpz_div_fmpz(value.get(), x.numerator(), x.denominator(), 128, ARF_RND_DOWN);
  if (arf_cmpabs_2exp_si(value.get(), 1023) >= 0) return LongReal(std::numeric_limits<double>::infinity());
  const double high = arf_get_d(value.get(), ARF_RND_NEAR);
  Float rounded;
  arf_set_d(rounded.get(), high);
  arf_sub(value.get(), value.get(), rounded.get(), ARF_PREC_EXACT, ARF_RND_DOWN);
  return LongReal(high, arf_get_d(value.get(), ARF_RND_DOWN));
}

SumBuilder::SumBuilder(SumProgram& program, std::size_t parameter_count, const Context& context)
    : program_(program), context_(context) {
  for (std::size_t k = 0; k < parameter_count; ++k) input();
  one_ = constant(1);
}

Register SumBuilder::add_register(LongReal value, double error) {
  program_.registers.push_back(value);
  program_.errors.push_back(error);
  return static_cast<Register>(program_.registers.size() - 1);
}

Register SumBuilder::input() { return add_register({}, LongReal::kInputError * kErrorUnit); }

Register SumBuilder::constant(const Rational& value) {
  const auto [place, is_new] = constants_.try_emplace(to_string(value));
  if (is_new) place->second = add_register(to_long_real(value), LongReal::kInputError * kErrorUnit);
  return place->second;
}

Register SumBuilder::sum(const std::vector<RegisterPair>& products) {
  double inherited = 0;
  for (const RegisterPair pair : products) {
    inherited = std::max(inherited, program_.errors[pair.left] + program_.errors[pair.right]);
  }
  const auto count = static_cast<double>(products.size());
  const Register target = add_register({}, inherited + ((count + 4) * (count + 4) + 1) * kErrorUnit);
  program_.products.insert(program_.products.end(), products.begin(), products.end());
  program_.sums.push_back({target, static_cast<std::uint32_t>(program_.products.size())});
  return target;
}

Register SumBuilder::product(Register a, Register b) {
  if (a == one_ || b == one_) return a == one_ ? b : a;
  const auto [place, is_new] = products_.try_emplace(std::minmax(a, b));
  if (is_new) place->second = sum({{a, b}});
  return place->second;
}

Register SumBuilder::power(Register parameter, Exponent exponent) {
  if (exponent == 1) return parameter;
  const Register half = power(parameter, exponent / 2);
  const Register square = product(half, half);
  return exponent % 2 == 0 ? square : product(square, parameter);
}

RegisterPair SumBuilder::term_factors(const ParameterTerm& term) {
  RegisterPair factors{constant(term.coefficient), one_};
  for (const auto& [parameter, exponent] : term.powers) {
    factors.left = product(factors.left, factors.right);
    factors.right = power(parameter, exponent);
  }
  return factors;
}

/// Removes the terms that hold `parameter`, and returns their sum as a term times a monic polynomial.
RegisterPair SumBuilder::take_multiples(ParameterPolynomial& terms, Register parameter, int depth) {
  ParameterPolynomial multiples;
  ParameterPolynomial others;
  Exponent exponent = std::numeric_limits<Exponent>::max();
  for (ParameterTerm& term : terms) {
    const auto found = find_power(term, parameter);
    const bool is_multiple = found != term.powers.end();
    if (is_multiple) exponent = std::min(exponent, found->second);
    (is_multiple ? multiples : others).push_back(std::move(term));
  }
  terms = std::move(others);
  const Rational leading = multiples.front().coefficient;
  for (ParameterTerm& term : multiples) {
    const auto found = find_power(term, parameter);
    found->second -= exponent;
    if (found->second == 0) term.powers.erase(found);
    term.coefficient /= leading;
  }
  const Register factor = constant(leading);
  const Register left = product(factor, power(parameter, exponent));
  return {left, polynomial(std::move(multiples), depth + 1)};
}

Register SumBuilder::polynomial(ParameterPolynomial terms, int depth) {
  constexpr int kDeepest = 16;
  std::vector<Register> key;
  for (const ParameterTerm& term : terms) {
    key.insert(key.end(), {constant(term.coefficient), static_cast<Register>(term.powers.size())});
    for (const auto& [parameter, exponent] : term.powers) key.insert(key.end(), {parameter, exponent});
  }
  if (const auto known = polynomials_.find(key); known != polynomials_.end()) return known->second;

  std::vector<RegisterPair> products;
  for (std::optional<Register> parameter; depth < kDeepest && (parameter = most_frequent(terms));) {
    context_.check();
    products.push_back(take_multiples(terms, *parameter, depth));
  }
  for (const ParameterTerm& term : terms) products.push_back(term_factors(term));
  const Register result = products.size() == 1 ? product(products[0].left, products[0].right) : sum(products);
  return polynomials_[std::move(key)] = result;
}

}  // namespace zerodim::core
