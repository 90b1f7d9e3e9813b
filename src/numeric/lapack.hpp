#pragma once

#include <complex>
#include <cstddef>
#include <mutex>
#include <optional>

#include "support/context.hpp"

namespace zerodim::core {

/// Access to LAPACK for the length of one eigenvalue problem, if there is the memory for it.
///
/// OpenBLAS maps a large buffer for each of its threads when it is loaded, and one for each concurrent
/// caller. Where that fails it tries again for ever. So the library is not linked to OpenBLAS, but loads it
/// at the first use, and only if the caps on mappings leave room for all that. Small solves also start faster
/// so.
class Lapack {
 public:
  using Complex = std::complex<double>;
  // The last two arguments are the lengths that Fortran passes for the two strings.
  using Dgeev = void(const char* left, const char* right, const int* n, double* a, const int* lda,
                     double* real, double* imaginary, double* vl, const int* ldvl, double* vr,
                     const int* ldvr, double* work, const int* lwork, int* info, std::size_t, std::size_t);
  using Zgeev = void(const char* left, const char* right, const int* n, Complex* a, const int* lda,
                     Complex* values, Complex* vl, const int* ldvl, Complex* vr, const int* ldvr,
                     Complex* work, const int* lwork, double* rwork, int* info, std::size_t, std::size_t);

  struct Routines {
    Dgeev* dgeev = nullptr;
    Zgeev* zgeev = nullptr;
  };

  /// The caller is going to allocate `bytes` for the problem. Under a cap, this waits for other callers.
  /// The time of its life, loading included, goes to the stage "LAPACK".
  Lapack(double bytes, const Context& context);

  /// False if LAPACK does not fit, or cannot be loaded.
  bool is_usable() const { return routines_.dgeev != nullptr && routines_.zgeev != nullptr; }
  const Routines& routines() const { return routines_; }

 private:
  std::unique_lock<std::timed_mutex> turn_;
  std::optional<Context::Stage> stage_;
  Routines routines_;
};

}  // namespace zerodim::core
