#include "io/large_product.hpp"

#include <flint/fmpq_mpoly.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "polynomial/dense_arithmetic.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

/// Two operands and a result, with the imaginary unit as one more variable.
class Workspace {
 public:
  explicit Workspace(const Poly& sample) : exponents_(sample.terms()[0].monomial.size() + 1) {
    fmpq_mpoly_ctx_init(ring_, static_cast<slong>(exponents_.size()), ORD_DEGREVLEX);
    for (auto& value : values_) fmpq_mpoly_init(&value, ring_);
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    for (auto& value : values_) fmpq_mpoly_clear(&value, ring_);
    fmpq_mpoly_ctx_clear(ring_);
  }

  Poly product(const Poly& a, const Poly& b) {
    const fmpq_mpoly_struct* first = load(0, a);
    const fmpq_mpoly_struct* second = load(1, b);
    // Johnson's method avoids the fault that dense_arithmetic.hpp describes.
    const bool at_risk = nearly_fills_its_bits(first->zpoly->coeffs, first->zpoly->length);
    const auto multiply = at_risk ? fmpz_mpoly_mul_johnson : fmpz_mpoly_mul;
    multiply(values_[2].zpoly, first->zpoly, second->zpoly, ring_->zctx);
    fmpq_mul(values_[2].content, first->content, second->content);
    return result();
  }

  Poly power(const Poly& base, std::uint64_t exponent) {
    if (exponent == 2) return product(base, base);
    if (fmpq_mpoly_pow_ui(&values_[2], load(0, base), exponent, ring_) == 0)
      throw LimitError("the power is too large");
    return result();
  }

 private:
  fmpq_mpoly_struct* load(std::size_t slot, const Poly& from) {
    fmpq_mpoly_struct* value = &values_[slot];
    for (const Term& term : from.terms()) {
      std::copy(term.monomial.begin(), term.monomial.end(), exponents_.begin());
      for (const Rational* part : {&term.coefficient.re, &term.coefficient.im}) {
        exponents_.back() = part == &term.coefficient.im ? 1 : 0;
        if (!part->is_zero()) fmpq_mpoly_push_term_fmpq_ui(value, part->get(), exponents_.data(), ring_);
      }
    }
    fmpq_mpoly_sort_terms(value, ring_);
    fmpq_mpoly_combine_like_terms(value, ring_);
    return value;
  }

  Poly result() {
    std::vector<Term> terms(fmpq_mpoly_length(&values_[2], ring_));
    for (std::size_t k = 0; k < terms.size(); ++k) {
      Term& term = terms[k];
      fmpq_mpoly_get_term_exp_ui(exponents_.data(), &values_[2], static_cast<slong>(k), ring_);
      term.monomial = Monomial::one(exponents_.size() - 1);
      for (std::size_t v = 0; v < term.monomial.size(); ++v)
        term.monomial[v] = static_cast<Exponent>(exponents_[v]);
      Rational& part = exponents_.back() == 1 ? term.coefficient.im : term.coefficient.re;
      normalise(fmpq_mpoly_zpoly_term_coeff_ref(&values_[2], static_cast<slong>(k), ring_));
      fmpq_mpoly_get_term_coeff_fmpq(part.get(), &values_[2], static_cast<slong>(k), ring_);
      if (exponents_.back() == 2) part = -std::move(part);
    }
    return Poly(std::move(terms));
  }

  std::vector<ulong> exponents_;
  fmpq_mpoly_ctx_t ring_;
  std::array<fmpq_mpoly_struct, 3> values_;
};

}  // namespace

Poly large_product(const Poly& a, const Poly& b) { return Workspace(a).product(a, b); }

Poly large_power(const Poly& base, std::uint64_t exponent) { return Workspace(base).power(base, exponent); }

}  // namespace zerodim::core
