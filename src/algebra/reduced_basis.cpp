#include "algebra/reduced_basis.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "groebner/lift.hpp"
#include "groebner/primes.hpp"
#include "polynomial/equations.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

bool same_monomials(const Supports& a, const ModularBasis& b) {
  return a.terms == b.supports.terms && a.monomials == b.supports.monomials;
}

/// The primes that agree on the monomials of the result.
struct Party {
  std::vector<Supports> supports;
  Lifter lifter;
  ModularImage witness;  ///< The first image.
  std::size_t next_attempt;
};

ModularImage concatenate(std::vector<ModularBasis>& bases, const PrimeField& field) {
  ModularImage image{field, {}};
  for (ModularBasis& basis : bases) {
    auto& lists = basis.image.coefficients;
    std::move(lists.begin(), lists.end(), std::back_inserter(image.coefficients));
  }
  return image;
}

void vote(std::vector<Party>& parties, std::vector<ModularBasis> bases, const PrimeField& field,
          const Context& context) {
  ModularImage image = concatenate(bases, field);
  auto party = std::find_if(parties.begin(), parties.end(), [&](const Party& p) {
    return std::equal(p.supports.begin(), p.supports.end(), bases.begin(), bases.end(), same_monomials);
  });
  if (party == parties.end()) {
    party = parties.insert(party, Party{{}, Lifter(context), image, 2});
    for (ModularBasis& basis : bases) party->supports.push_back(std::move(basis.supports));
  }
  party->lifter.add(std::move(image));
}

std::optional<std::vector<ReducedBasis>> try_to_lift(Party& party) {
  std::optional<Coefficients<Rational>> lifted = party.lifter.reconstruct();
  party.next_attempt = party.lifter.primes() + std::max<std::size_t>(party.lifter.wanted(), 1);
  if (!lifted) return std::nullopt;
  // Proofs by reduction modulo a prime rest on this check.
  const std::optional<ModularImage> image = Reducible(*lifted).modulo(party.witness.field);
  if (!image || image->coefficients != party.witness.coefficients) return std::nullopt;
  std::vector<ReducedBasis> bases;
  auto list = std::make_move_iterator(lifted->begin());
  for (Supports& supports : party.supports) {
    const auto first = std::exchange(list, list + supports.size());
    bases.push_back({std::move(supports), {first, list}, 0, false});
  }
  return bases;
}

std::vector<ReducedBasis> lift_majority(const ModularComputation& compute, Primes& primes,
                                        const Context& context) {
  constexpr std::size_t kLargestBatch = 64;
  std::vector<Party> parties;
  Retries retries("a prime that divides no denominator");
  for (std::size_t batch = 2;;) {
    std::vector<PrimeField> fields;
    while (fields.size() < batch) fields.push_back(primes.next());
    std::vector<std::optional<std::vector<ModularBasis>>> results(batch);
    context.parallel_for(batch, [&](std::size_t k) { results[k] = compute(fields[k]); });
    for (std::size_t k = 0; k < batch; ++k) {
      if (results[k]) vote(parties, std::move(*results[k]), fields[k], context);
    }
    if (parties.empty()) {
      retries.count_failure();
      continue;
    }
    Party& majority = *std::max_element(parties.begin(), parties.end(), [](const Party& a, const Party& b) {
      return a.lifter.primes() < b.lifter.primes();
    });
    context.report(majority.lifter.primes(), 0);
    if (majority.lifter.primes() >= majority.next_attempt) {
      if (auto bases = try_to_lift(majority)) return std::move(*bases);
    }
    batch = std::min(majority.next_attempt - majority.lifter.primes(), kLargestBatch);
  }
}

}  // namespace

std::uint64_t fingerprint(const ReducedBasis& basis) {
  return fingerprint(Equations{basis.variable_count(), basis.polynomials()});
}

ReducedBasis make_basis(SplitPolynomials polynomials, std::uint32_t modulus, bool proved) {
  ReducedBasis basis{std::move(polynomials.supports), {}, modulus, proved};
  for (auto& list : polynomials.coefficients) {
    auto& parts = basis.coefficients.emplace_back();
    for (Gaussian& x : list) parts.push_back(std::move(x.re));
  }
  return basis;
}

ReducedBasis as_reduced(ModularBasis basis) {
  ReducedBasis result{std::move(basis.supports), {}, basis.image.field.prime(), true};
  for (const ResidueVector& list : basis.image.coefficients) {
    result.coefficients.emplace_back(list.begin(), list.end());
  }
  return result;
}

Reducible::Reducible(const Coefficients<Rational>& coefficients) {
  for (const auto& list : coefficients) {
    fmpz* denominator = denominators_.emplace_back().get();
    fmpz_one(denominator);
    for (const Rational& x : list) {
      if (fmpz_divisible(denominator, x.denominator()) == 0)
        fmpz_lcm(denominator, denominator, x.denominator());
    }
    auto& numerators = numerators_.emplace_back(list.size());
    for (std::size_t k = 0; k < list.size(); ++k) {
      fmpz_divexact(numerators[k].get(), denominator, list[k].denominator());
      fmpz_mul(numerators[k].get(), numerators[k].get(), list[k].numerator());
    }
  }
}

std::optional<ModularImage> Reducible::modulo(const PrimeField& field) const {
  ModularImage image{field, {}};
  for (std::size_t f = 0; f < numerators_.size(); ++f) {
    const Residue denominator = field.image(denominators_[f].get());
    if (denominator == 0) return std::nullopt;
    const Residue inverse = field.inverse(denominator);
    ResidueVector& list = image.coefficients.emplace_back();
    list.reserve(numerators_[f].size());
    for (const Integer& x : numerators_[f]) list.push_back(field.multiply(field.image(x.get()), inverse));
  }
  return image;
}

std::vector<ReducedBasis> compute_by_images(const ModularComputation& compute, std::uint32_t modulus,
                                            std::uint64_t seed, const Context& context) {
  if (modulus == 0) {
    Primes primes(seed);
    return lift_majority(compute, primes, context);
  }
  auto images = compute(PrimeField(modulus));
  if (!images) fail_internally("a coefficient has no image modulo its own prime");
  std::vector<ReducedBasis> bases;
  for (ModularBasis& image : *images) bases.push_back(as_reduced(std::move(image)));
  return bases;
}

}  // namespace zerodim::core
