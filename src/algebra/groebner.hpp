// Reduced bases of any dimension, in any order, over Q or modulo a prime (`modulus`, else 0).
// Here and in the other operations on a `ReducedBasis`, a result is proved if its arguments are and the
// proof fits in `work` word operations. docs/proofs-algebra.md has the arguments.
#pragma once

#include <cstdint>
#include <vector>

#include "algebra/matrix_f5.hpp"
#include "algebra/reduced_basis.hpp"
#include "polynomial/equations.hpp"

namespace zerodim::core {

/// With a modulus, `f` with its coefficients in [0, modulus), of which no denominator may be a multiple.
Poly normalized(const Poly& f, std::uint32_t modulus);

/// By F4, straight in `order`. The equations must be `normalized`.
ReducedBasis basis_by_f4(const Equations& equations, std::uint32_t modulus, const Order& order, double work,
                         const Context& context);

struct F5Basis {
  ReducedBasis basis;
  std::vector<F5Step> steps;  ///< For one prime.
};

/// The grevlex basis by matrix-F5 on the homogenised equations, which must be `normalized`. Over Q it is
/// proved by comparison with F4's proved basis.
F5Basis basis_by_f5(const Equations& equations, std::uint32_t modulus, RowReduction reduction, double work,
                    const Context& context);

/// By FGLM if there are finitely many roots, and else by F4 on the homogenised basis.
ReducedBasis convert(const ReducedBasis& basis, const Order& order, double work, const Context& context);

/// -1 for the unit ideal.
int dimension_of(const Supports& basis, const Context& context);

/// The number of roots, with multiplicity. There must be finitely many.
std::size_t root_count(const ReducedBasis& basis, const Context& context);

bool is_homogeneous(const Poly& f);

}  // namespace zerodim::core
