// The inner loops of linear algebra modulo a prime p. They add products into `Accumulator`s, which stay
// below p * 2^32 and are reduced only when read.
#pragma once

#include <cstddef>
#include <cstdint>

#include "groebner/basis.hpp"
#include "groebner/trace.hpp"
#include "polynomial/prime_field.hpp"
#include "support/isa.hpp"

namespace zerodim::core {

using Accumulator = std::uint64_t;

/// Rows are reduced this many at a time, one to a vector lane, so that a sparse reducer needs no gathers.
constexpr std::size_t kBlockRows = 8;

/// One column of a block of rows.
struct alignas(64) ModularColumn {
  Accumulator rows[kBlockRows];
};

/// Linear maps on the rows of a matrix are evaluated this many at a time.
constexpr std::size_t kProbes = 16;

/// Their values on one column, or on one row.
struct alignas(64) ProbeValues {
  Residue probes[kProbes];
};

template <Isa>
struct ModularKernel {
  static void axpy(const PrimeField& field, Accumulator* sums, Residue factor, const Residue* x,
                   std::size_t size);
  static void scale(const PrimeField& field, const Accumulator* x, Residue factor, Residue* products,
                    std::size_t size);
  static Residue dot(const PrimeField& field, const Residue* x, const Residue* y, std::size_t size);
  /// Leaves the pivot columns of `block` zero. Returns the number of terms in the reducers that it used.
  static std::size_t clear_pivot_columns(const PrimeField& field, const Trace& trace, const TraceStep& step,
                                         const Coefficients<Residue>& coefficients, ModularColumn* block);
  /// Extends linear maps from the free columns to the pivot columns, so that they vanish on every reducer,
  /// and gives their negated values on the step's rows.
  static void probe_rows(const PrimeField& field, const Trace& trace, const TraceStep& step,
                         const Coefficients<Residue>& coefficients, ProbeValues* columns, ProbeValues* rows);
};

/// sums += factor * x.
void modular_axpy(Isa isa, const PrimeField& field, Accumulator* sums, Residue factor, const Residue* x,
                  std::size_t size);

/// products = factor * x, reduced.
void modular_scale(Isa isa, const PrimeField& field, const Accumulator* x, Residue factor, Residue* products,
                   std::size_t size);

Residue modular_dot(Isa isa, const PrimeField& field, const Residue* x, const Residue* y, std::size_t size);

}  // namespace zerodim::core
