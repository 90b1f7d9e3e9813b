#pragma once

#include <cstdint>
#include <iterator>
#include <vector>

#include "groebner/basis.hpp"

namespace zerodim::core {

/// A monomial times a polynomial, as a row of one of F4's matrices.
struct TraceRow {
  std::uint32_t polynomial;
  /// Term k lies in column `TraceStep::maps[map + Trace::slots[polynomial][k]]`.
  std::uint32_t map;
};

/// One matrix of F4. Its first `reducers.size()` columns are pivot columns: reducer r is monic, leads in
/// column r, and has its other terms in later columns. The remaining, free, columns are numbered from 0
/// in descending monomial order.
///
/// To replay it: clear the pivot columns of `rows`, and bring what is left to reduced echelon form. Its
/// `rank` rows are the next polynomials, in the order of their leading columns. The slots of such a
/// polynomial are the free columns of its terms, the leading one first.
struct TraceStep {
  std::vector<TraceRow> reducers;
  std::vector<TraceRow> rows;  ///< The first `rank` are independent; the others were dropped.
  std::uint32_t rank = 0;
  std::uint32_t first_result = 0;  ///< The number of the first new polynomial.
  std::uint32_t free_columns = 0;
  /// Polynomials of one step have nearly the same monomials, so their multiples by one monomial share a
  /// map from slots to columns. That keeps the trace far smaller than the matrices.
  std::vector<std::uint32_t> maps;

  std::size_t columns() const { return reducers.size() + free_columns; }
};

/// A record of F4's linear algebra, to be replayed with other numbers in place of the coefficients.
/// The input polynomials are numbered first, and need not be monic; they occur only among `rows`.
/// The last step's results, in reverse, are the reduced basis.
struct Trace {
  std::vector<std::vector<std::uint32_t>> slots;  ///< For each polynomial, one for each term.
  std::vector<TraceStep> steps;
  Supports basis;
  /// Multiplications in one replay, without and with the dropped rows.
  double kept_work = 0;
  double full_work = 0;
};

/// Moves the basis out of the coefficients of all polynomials of a replay.
template <class Scalar>
Coefficients<Scalar> take_basis(const Trace& trace, Coefficients<Scalar>& all) {
  const auto last = std::make_move_iterator(all.rbegin());
  return {last, last + trace.steps.back().rank};
}

/// Whether a replay makes sure that the dropped rows vanish.
enum class DroppedRows { skip, check };

}  // namespace zerodim::core
