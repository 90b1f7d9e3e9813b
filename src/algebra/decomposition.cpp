#include "algebra/decomposition.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "algebra/factor.hpp"
#include "algebra/groebner.hpp"
#include "algebra/kernel.hpp"
#include "algebra/separating.hpp"
#include "quotient/staircase.hpp"

namespace zerodim::core {
namespace {

/// The intersection of some of the primary components.
struct Piece {
  ReducedBasis ideal;
  std::size_t attempt = 0;
  /// Some element has a power of an irreducible polynomial of this degree as its minimal polynomial.
  std::size_t field_degree = 1;
};

/// Splits by the factors of minimal polynomials, until an element generates the radical's quotient as a
/// field.
class Decomposer {
 public:
  Decomposer(const ReducedBasis& ideal, double work, const Context& context)
      : work_(work), context_(context), random_(fingerprint(ideal)), pending_{{ideal}} {}

  std::vector<PrimaryPart> run() && {
    while (!pending_.empty()) {
      Piece piece = std::move(pending_.back());
      pending_.pop_back();
      resolve(piece);
    }
    return std::move(parts_);
  }

 private:
  void resolve(Piece& piece) {
    const std::size_t size = root_count(piece.ideal, context_);
    std::optional<ReducedBasis> radical;
    std::size_t distinct = size;
    while (piece.field_degree != distinct) {
      if (split(piece)) return;
      if (radical || piece.field_degree == size) continue;
      radical = radical_of(piece.ideal, work_, context_);
      distinct = root_count(*radical, context_);
    }
    ReducedBasis prime = radical ? std::move(*radical) : piece.ideal;
    prime.proved = piece.ideal.proved = prime.proved && piece.ideal.proved;
    parts_.push_back({std::move(prime), std::move(piece.ideal), distinct, size / distinct});
  }

  /// A small field may have no separating linear form, but random elements split and generate as well.
  Poly next_element(Piece& piece) {
    constexpr std::size_t kLinearForms = 4;
    const ReducedBasis& ideal = piece.ideal;
    const std::size_t attempt = piece.attempt++;
    if (ideal.modulus == 0 || attempt < ideal.variable_count() + kLinearForms) {
      return trial_form(attempt, ideal.variable_count(), ideal.modulus, random_);
    }
    const Staircase staircase(ideal.supports, context_);
    std::vector<Term> terms;
    for (const Monomial& monomial : staircase.normal_set()) {
      terms.push_back({monomial, static_cast<long>(random_.below(ideal.modulus))});
    }
    return Poly(std::move(terms));
  }

  bool split(Piece& piece) {
    ReducedBasis& ideal = piece.ideal;
    const Poly element = next_element(piece);
    const ReducedBasis minimal = kernel({{&ideal}, {element}}, {}, work_, context_);
    ideal.proved = minimal.proved;
    std::vector<IrreducibleFactor> factors = irreducible_factors(minimal.polynomials()[0], ideal.modulus);
    if (factors.size() == 1) {
      piece.field_degree = std::max(piece.field_degree, factors[0].degree);
      return false;
    }
    for (IrreducibleFactor& factor : factors) {
      const RingMap map{
          {&ideal}, all_variables(ideal.variable_count()), Composite{std::move(factor.cofactor), element}};
      pending_.push_back({kernel(map, ideal.supports.order, work_, context_), piece.attempt,
                          std::max(piece.field_degree, factor.degree)});
    }
    return true;
  }

  double work_;
  const Context& context_;
  Random random_;
  std::vector<Piece> pending_;
  std::vector<PrimaryPart> parts_;
};

/// Distinct components have distinct primes, and a reduced basis is unique, so there are no ties.
bool is_listed_before(const PrimaryPart& a, const PrimaryPart& b) {
  if (a.degree != b.degree) return a.degree < b.degree;
  if (a.multiplicity != b.multiplicity) return a.multiplicity < b.multiplicity;
  const std::vector<Poly> first = a.prime.polynomials();
  const std::vector<Poly> second = b.prime.polynomials();
  return std::lexicographical_compare(first.begin(), first.end(), second.begin(), second.end(), precedes);
}

}  // namespace

std::vector<PrimaryPart> primary_parts(const ReducedBasis& ideal, double work, const Context& context) {
  if (is_unit(ideal.supports)) return {};
  const Context::Stage stage(context, "decomposition");
  std::vector<PrimaryPart> parts = Decomposer(ideal, work, context).run();
  std::sort(parts.begin(), parts.end(), is_listed_before);
  return parts;
}

}  // namespace zerodim::core
