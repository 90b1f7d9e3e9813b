#include "algebra/tower.hpp"

#include <algorithm>

#include "algebra/rational_ring.hpp"
#include "polynomial/dense_arithmetic.hpp"

namespace zerodim::core {
namespace {

bool is_zero(std::span<const RationalPolynomial> element) {
  return std::all_of(element.begin(), element.end(),
                     [](const RationalPolynomial& f) { return f.get()->length == 0; });
}

}  // namespace

Tower::Tower(const ReducedBasis& set, const Context& context) : context_(context) {
  const std::size_t last = set.variable_count() - 1;
  for (std::size_t level = 0; level <= last; ++level) {
    degrees_.push_back(set.supports.leading(level)[last - level]);
    sizes_.push_back(level == 0 ? 1 : sizes_.back() * degrees_.back());
    Element& modulus = moduli_.emplace_back(level == 0 ? 1 : sizes_[level] + sizes_[level - 1]);
    for (std::size_t k = 0; k < set.coefficients[level].size(); ++k) {
      context.check();
      const Monomial& monomial = set.supports.monomials[set.supports.terms[level][k]];
      std::size_t place = 0;
      for (std::size_t j = 1; j <= level; ++j) place += monomial[last - j] * sizes_[j - 1];
      fmpq_poly_set_coeff_fmpq(modulus[place].get(), monomial[last], set.coefficients[level][k].get());
    }
  }
}

void Tower::reduce(std::size_t level, Element& coefficients) const {
  if (level == 0) {
    coefficients[0] = remainder_of(coefficients[0], moduli_[0][0]);
    return;
  }
  const std::size_t block = sizes_[level - 1];
  for (std::size_t top = coefficients.size() / block; top-- > degrees_[level];) {
    const View factor = View(coefficients).subspan(top * block, block);
    for (std::size_t k = 0; k < degrees_[level]; ++k) {
      const Element product = multiply(level - 1, factor, View(moduli_[level]).subspan(k * block, block));
      RationalPolynomial* target = &coefficients[(top - degrees_[level] + k) * block];
      for (std::size_t j = 0; j < block; ++j)
        fmpq_poly_sub(target[j].get(), target[j].get(), product[j].get());
    }
  }
  coefficients.resize(sizes_[level]);
}

Tower::Element Tower::multiply(std::size_t level, View a, View b) const {
  if (is_zero(a) || is_zero(b)) return Element(sizes_[level]);
  while (level > 0 && degrees_[level] == 1) --level;
  const std::size_t block = level == 0 ? 1 : sizes_[level - 1];
  Element result(2 * sizes_[level] - block);
  if (level == 0) {
    context_.check();
    context_.require_memory(16 * (RationalRing::bytes(a[0]) + RationalRing::bytes(b[0])),
                            "the exact check of a triangular set");
    result[0] = product_of(a[0], b[0]);
  }
  for (std::size_t i = 0; level > 0 && i < a.size(); i += block) {
    if (is_zero(a.subspan(i, block))) continue;
    for (std::size_t k = 0; k < b.size(); k += block) {
      const Element product = multiply(level - 1, a.subspan(i, block), b.subspan(k, block));
      RationalPolynomial* target = &result[i + k];
      for (std::size_t j = 0; j < block; ++j)
        fmpq_poly_add(target[j].get(), target[j].get(), product[j].get());
    }
  }
  reduce(level, result);
  return result;
}

const Tower::Element& Tower::power(std::size_t level, Exponent exponent) {
  const std::pair key(level, exponent);
  if (const auto known = powers_.find(key); known != powers_.end()) return known->second;
  Element result;
  if (exponent == 1) {
    const std::size_t block = level == 0 ? 0 : sizes_[level - 1];
    result.resize(sizes_[level] + block);
    fmpq_poly_set_coeff_si(result[block].get(), level == 0 ? 1 : 0, 1);
    reduce(level, result);
    result.resize(sizes_.back());
  } else {
    result = multiply(sizes_.size() - 1, power(level, exponent / 2), power(level, exponent - exponent / 2));
  }
  return powers_.emplace(key, std::move(result)).first->second;
}

bool Tower::contains(const Poly& f) {
  const std::size_t last = sizes_.size() - 1;
  Element sum(sizes_.back());
  for (const Term& term : f.terms()) {
    Element value(sizes_.back());
    fmpq_poly_set_fmpq(value[0].get(), term.coefficient.re.get());
    for (std::size_t level = 0; level <= last; ++level) {
      const Exponent exponent = term.monomial[last - level];
      if (exponent != 0) value = multiply(last, value, power(level, exponent));
    }
    for (std::size_t k = 0; k < sum.size(); ++k) fmpq_poly_add(sum[k].get(), sum[k].get(), value[k].get());
  }
  return is_zero(sum);
}

bool vanish_on(const std::vector<Poly>& polynomials, const std::vector<ReducedBasis>& sets,
               const Context& context) {
  const Context::Stage stage(context, "exact check");
  return std::all_of(sets.begin(), sets.end(), [&](const ReducedBasis& set) {
    Tower tower(set, context);
    return std::all_of(polynomials.begin(), polynomials.end(),
                       [&](const Poly& f) { return tower.contains(f); });
  });
}

}  // namespace zerodim::core
