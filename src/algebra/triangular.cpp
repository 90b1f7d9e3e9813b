#include "algebra/triangular.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "algebra/factor.hpp"
#include "algebra/ring_maps.hpp"

namespace zerodim::core {
namespace {

/// Polynomial `f` of a basis, with residues as integers.
Poly polynomial(const ModularBasis& basis, std::size_t f) {
  std::vector<Term> terms;
  for (std::size_t k = 0; k < basis.supports.terms[f].size(); ++k) {
    terms.push_back({basis.supports.monomials[basis.supports.terms[f][k]], basis.image.coefficients[f][k]});
  }
  return Poly(std::move(terms));
}

/// The coefficient in `f` of a power of one variable.
Poly coefficient(const Poly& f, std::size_t variable, Exponent exponent) {
  std::vector<Term> terms;
  for (const Term& term : f.terms()) {
    if (term.monomial[variable] != exponent) continue;
    terms.push_back(term);
    terms.back().monomial[variable] = 0;
  }
  return Poly(std::move(terms));
}

/// Nothing unless `f` is a polynomial in the last variable alone.
std::optional<ModularPolynomial> as_univariate(const Poly& f, const PrimeField& field) {
  ModularPolynomial result(field);
  for (const Term& term : f.terms()) {
    const Exponent exponent = term.monomial[term.monomial.size() - 1];
    if (exponent != term.monomial.degree()) return std::nullopt;
    nmod_poly_set_coeff_ui(result.get(), exponent, field.image(term.coefficient.re.numerator()));
  }
  return result;
}

/// The first polynomial of a lex basis.
ModularPolynomial eliminant(const ModularBasis& basis) {
  return as_univariate(polynomial(basis, 0), basis.image.field).value();
}

/// A triangular set over one monic factor of its first polynomial.
ModularBasis restricted(const ModularBasis& set, const ModularPolynomial& factor) {
  const Supports& supports = set.supports;
  const std::size_t last = supports.variable_count - 1;
  ModularBasis result{{supports.variable_count, supports.order, {}, {}}, {set.image.field, {}}};
  std::unordered_map<Monomial, std::uint32_t, MonomialHash> numbers;
  const auto add_terms = [&](Monomial monomial, const ModularPolynomial& slice) {
    for (slong power = slice.get()->length; power-- > 0;) {
      if (slice.get()->coeffs[power] == 0) continue;
      monomial[last] = static_cast<Exponent>(power);
      const auto [entry, is_new] = numbers.try_emplace(monomial, numbers.size());
      if (is_new) result.supports.monomials.push_back(monomial);
      result.supports.terms.back().push_back(entry->second);
      result.image.coefficients.back().push_back(static_cast<Residue>(slice.get()->coeffs[power]));
    }
  };
  for (std::size_t f = 0; f <= last; ++f) {
    result.supports.terms.emplace_back();
    result.image.coefficients.emplace_back();
    if (f == 0) add_terms(Monomial::one(last + 1), factor);
    // In lex, terms that differ in the last variable alone stand together.
    const auto monomial = [&](std::size_t k) -> const Monomial& {
      return supports.monomials[supports.terms[f][k]];
    };
    for (std::size_t k = 0; f > 0 && k < supports.terms[f].size();) {
      const Monomial& first = monomial(k);
      ModularPolynomial slice(set.image.field);
      for (; k < supports.terms[f].size() && std::equal(first.begin(), first.end() - 1, monomial(k).begin());
           ++k) {
        nmod_poly_set_coeff_ui(slice.get(), monomial(k)[last], set.image.coefficients[f][k]);
      }
      nmod_poly_rem(slice.get(), slice.get(), factor.get());
      add_terms(first, slice);
    }
  }
  return result;
}

/// The leading coefficient of the least polynomial that is not monic in its main variable. It is not zero,
/// as the basis is reduced; nor a unit, or a multiple of that polynomial would be monic and reduce it.
std::optional<Poly> zero_divisor(const ModularBasis& basis) {
  for (std::size_t f = 0; f < basis.supports.size(); ++f) {
    const Monomial& leading = basis.supports.leading(f);
    std::size_t main = 0;
    while (leading[main] == 0) ++main;
    if (leading[main] != leading.degree()) return coefficient(polynomial(basis, f), main, leading[main]);
  }
  return std::nullopt;
}

/// A radical ideal that waits to be split.
struct Part {
  ModularBasis basis;
  std::size_t undecided;  ///< The variables below this number may be zero at only some of its roots.
};

/// Adds the gcd I + (h), where h vanishes, and its cofactor I : h, where it does not. False if h is a unit.
bool split_by(const Poly& h, const Part& part, std::vector<Part>& parts, const Context& context) {
  const ModularRing ring(part.basis, context);
  const ResidueVector element = Evaluator(ring, variable_maps(ring), ring.one())(h);
  ModularBasis gcd = fglm(ring.action(), {element}, Order::lex(), context);
  if (is_unit(gcd.supports)) return false;
  parts.push_back({std::move(gcd), part.undecided});
  parts.push_back(
      {fglm(ring.action(variable_maps(ring), element), {}, Order::lex(), context), part.undecided});
  return true;
}

/// A variable can vanish only where the constant term of its polynomial does. If that term is a polynomial
/// in the last variable, as it is in shape position, its gcd with the first polynomial tells where.
bool split_by_variable(std::size_t variable, const Part& part, std::vector<Part>& parts,
                       const Context& context) {
  const ModularBasis& set = part.basis;
  const std::size_t level = set.supports.size() - 1 - variable;
  if (set.supports.terms[level].size() == 1) return false;  // It vanishes throughout.
  const Poly x = Poly::variable(set.supports.variable_count, variable);
  auto gcd =
      as_univariate(level == 0 ? x : coefficient(polynomial(set, level), variable, 0), set.image.field);
  if (!gcd || nmod_poly_length(gcd->get()) == 0) return split_by(x, part, parts, context);
  ModularPolynomial cofactor = eliminant(set);
  nmod_poly_gcd(gcd->get(), gcd->get(), cofactor.get());
  if (nmod_poly_degree(gcd->get()) == 0) return false;
  nmod_poly_div(cofactor.get(), cofactor.get(), gcd->get());
  parts.push_back({restricted(set, *gcd), variable + 1});
  parts.push_back({restricted(set, cofactor), variable});
  return true;
}

bool split_by_zeros(Part& part, std::vector<Part>& parts, const Context& context) {
  while (part.undecided > 0) {
    if (split_by_variable(--part.undecided, part, parts, context)) return true;
  }
  return false;
}

ModularBasis lex_radical(const ModularRing& ring) {
  ModularBasis basis = fglm(ring.action(), {}, Order::lex(), ring.context());
  if (basis.supports.leading(0).degree() == ring.size() &&
      squarefree_part(eliminant(basis)).degree() == ring.size()) {
    return basis;
  }
  return proper_radical(ring, Order::lex()).value_or(std::move(basis));
}

}  // namespace

// Seidenberg: an ideal that holds a squarefree polynomial in each variable is radical.
std::optional<ModularBasis> proper_radical(const ModularRing& ring, const Order& order) {
  std::vector<ResidueVector> relations;
  for (std::size_t k = ring.staircase().variable_count(); k-- > 0;) {
    const ModularBasis minimal = fglm(ring.action({ring.variable(k)}, ring.one()), {}, {}, ring.context());
    const Poly squarefree = squarefree_part(eliminant(minimal));
    if (squarefree.degree() == ring.size()) return std::nullopt;
    if (squarefree.degree() == minimal.supports.leading(0).degree()) continue;
    relations.push_back(Evaluator(ring, {ring.variable(k)}, ring.one())(squarefree));
  }
  if (relations.empty()) return std::nullopt;
  return fglm(ring.action(), relations, order, ring.context());
}

std::vector<ModularBasis> split_triangular(const ModularRing& ring, ZeroCoordinates zeros) {
  std::vector<ModularBasis> sets;
  std::vector<Part> parts;
  parts.push_back(
      {lex_radical(ring), zeros == ZeroCoordinates::apart ? ring.staircase().variable_count() : 0});
  while (!parts.empty()) {
    Part part = std::move(parts.back());
    parts.pop_back();
    if (const std::optional<Poly> h = zero_divisor(part.basis)) {
      split_by(*h, part, parts, ring.context());
    } else if (!split_by_zeros(part, parts, ring.context())) {
      sets.push_back(std::move(part.basis));
    }
  }
  return sets;
}

std::vector<ReducedBasis> lift_triangular(const RingImages& ring, ZeroCoordinates zeros,
                                          std::uint32_t modulus, std::uint64_t seed, const Context& context) {
  const Context::Stage stage(context, "triangular sets");
  const auto compute = [&](const PrimeField& field) -> std::optional<std::vector<ModularBasis>> {
    const std::optional<ModularRing> image = ring.modulo(field);
    if (!image) return std::nullopt;
    return split_triangular(*image, zeros);
  };
  return compute_by_images(compute, modulus, seed, context);
}

std::size_t triangular_degree(const Supports& set) {
  std::size_t degree = 1;
  for (std::size_t k = 0; k < set.size(); ++k) degree *= set.leading(k).degree();
  return degree;
}

}  // namespace zerodim::core
