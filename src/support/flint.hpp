// Owning wrappers for the FLINT and Arb types. Pass `x.get()` to their C functions.
#pragma once

#include <gmp.h>
#include <mpfr.h>
// GMP and MPFR come first, so that FLINT declares its conversions to them.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/ulong_extras.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#else
#include <acb.h>
#endif

#include <utility>
#include <vector>

namespace zerodim::core {

/// A value of a FLINT type that can be moved by copying its bytes, as all of them can.
/// It has the size and layout of `Raw`, so a vector of them serves as a FLINT vector.
template <class Raw, class Operations>
class Owned {
 public:
  Owned() { Operations::init(&raw_); }
  Owned(const Owned& other) : Owned() { Operations::set(&raw_, &other.raw_); }
  Owned(Owned&& other) noexcept : Owned() { std::swap(raw_, other.raw_); }
  Owned& operator=(const Owned& other) {
    if (this != &other) Operations::set(&raw_, &other.raw_);
    return *this;
  }
  Owned& operator=(Owned&& other) noexcept {
    std::swap(raw_, other.raw_);
    return *this;
  }
  ~Owned() { Operations::clear(&raw_); }

  Raw* get() { return &raw_; }
  const Raw* get() const { return &raw_; }

 private:
  Raw raw_;
};

/// Declares `Name` as the owner of a type with `prefix_init`, `prefix_set` and `prefix_clear`.
#define ZERODIM_OWNED(Name, Raw, prefix)                                  \
  struct Name##Operations {                                               \
    using Type = Raw;                                                     \
    static void init(Type* x) { prefix##_init(x); }                       \
    static void set(Type* x, const Type* from) { prefix##_set(x, from); } \
    static void clear(Type* x) { prefix##_clear(x); }                     \
  };                                                                      \
  using Name = Owned<Raw, Name##Operations> /* NOLINT(bugprone-macro-parentheses) */

ZERODIM_OWNED(Integer, fmpz, fmpz);
ZERODIM_OWNED(Magnitude, mag_struct, mag);
ZERODIM_OWNED(Float, arf_struct, arf);
ZERODIM_OWNED(RealBall, arb_struct, arb);
ZERODIM_OWNED(Ball, acb_struct, acb);

/// A point of C^n, or a box around one.
using BallVector = std::vector<Ball>;

/// Some routines of FLINT 2 return a short integer in the form of a long one, which its own tests for zero
/// and for equality then get wrong. This restores the normal form.
inline void normalise(fmpz* x) {
  if (fmpz_fits_si(x) != 0) fmpz_set_si(x, fmpz_get_si(x));
}

/// The least e with x < 2^e; 0 for zero and for infinity.
inline long binary_exponent(const Magnitude& x) {
  if (mag_is_special(x.get()) != 0) return 0;
  Float value;
  arf_set_mag(value.get(), x.get());
  return arf_abs_bound_lt_2exp_si(value.get());
}

}  // namespace zerodim::core
