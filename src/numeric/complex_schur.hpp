#pragma once

#include <complex>
#include <cstddef>

#include "support/context.hpp"

namespace zerodim::core {

/// The eigenvalues and right eigenvectors of a complex matrix, without LAPACK: Householder's reduction to
/// Hessenberg form, the QR iteration with Wilkinson's shift, and back substitution in the triangular factor.
///
/// Both matrices are stored by columns. `matrix` must be finite and is overwritten; `vectors` must start as
/// zeros. Returns false if the iteration does not converge.
bool complex_eigenpairs(std::complex<double>* matrix, std::size_t size, std::complex<double>* values,
                        std::complex<double>* vectors, const Context& context);

}  // namespace zerodim::core
