#pragma once

#include <complex>
#include <span>
#include <vector>

#include "groebner/basis.hpp"
#include "quotient/staircase.hpp"
#include "support/context.hpp"
#include "support/zero_buffer.hpp"

namespace zerodim::core {

/// The multiplication matrices of a quotient ring in `double` or `std::complex<double>`, from a rounded
/// basis. Row k of a variable's matrix is the normal form of its product with normal monomial k, so the
/// values of the normal monomials at a root are an eigenvector, and the coordinate is the eigenvalue.
template <class Scalar>
class FloatingQuotient {
 public:
  /// `staircase` must outlive it.
  FloatingQuotient(const Staircase& staircase, const Supports& basis,
                   const Coefficients<Scalar>& coefficients, const Context& context);

  std::size_t size() const { return staircase_->size(); }
  std::size_t variable_count() const { return staircase_->variable_count(); }

  /// Entry `row` of the variable's matrix times `vector`.
  template <class Entry>
  Entry row_times(std::size_t variable, std::size_t row, const Entry* vector) const {
    const Staircase::Place place = staircase_->product(variable, row);
    if (place < size()) return vector[place];
    const std::span<const Scalar> form = border(place - size());
    // Separate sums let the additions overlap.
    Entry even{};
    Entry odd{};
    std::size_t k = 0;
    for (; k + 1 < form.size(); k += 2) {
      even += form[k] * vector[k];
      odd += form[k + 1] * vector[k + 1];
    }
    return k < form.size() ? even + odd + form[k] * vector[k] : even + odd;
  }

  /// The matrix of a linear form, by columns.
  ZeroBuffer<Scalar> matrix(std::span<const double> weights, const Context& context) const;

  /// How far two random combinations of the matrices are from commuting on one vector, relative to the sizes
  /// of the terms: about the relative error of the entries. Not a number if some entry is not finite.
  double commutator(const Context& context) const;

 private:
  std::span<const Scalar> border(std::size_t k) const {
    return {entries_.data() + offsets_[k], staircase_->length(k)};
  }
  void multiply_batch(const Staircase::Batch& batch, const Context& context);

  const Staircase* staircase_;
  std::vector<std::size_t> offsets_;
  ZeroBuffer<Scalar> entries_;
};

extern template class FloatingQuotient<double>;
extern template class FloatingQuotient<std::complex<double>>;

}  // namespace zerodim::core
