// Complex arithmetic and linear algebra on one problem a lane. Include it between simd_begin.hpp and
// simd_end.hpp, and <complex> before them.
#pragma once

#include "support/simd_begin.hpp"

namespace zerodim::core {
inline namespace ZERODIM_SIMD_NAMESPACE {
namespace lanes {

/// What comparing `Doubles` gives: all bits set in a lane where it holds, and never for NaN.
using Mask = decltype(Doubles{} < Doubles{});

constexpr unsigned kAllLanes = (1U << kLanes) - 1;

/// Bit k is lane k.
ZERODIM_INLINE unsigned bits(Mask mask) {
#if defined(ZERODIM_SIMD_AVX512)
  return _mm512_movepi64_mask(reinterpret_cast<__m512i>(mask));
#elif defined(ZERODIM_SIMD_AVX2)
  return _mm256_movemask_pd(reinterpret_cast<__m256d>(mask));
#else
  return (mask[0] & 1) | (mask[1] & 2);
#endif
}

ZERODIM_INLINE bool has(unsigned set, std::size_t lane) { return ((set >> lane) & 1U) != 0; }

ZERODIM_INLINE Doubles absolute(Doubles x) {
  return reinterpret_cast<Doubles>(reinterpret_cast<Mask>(x) & INT64_MAX);
}

/// `b` where either is NaN.
ZERODIM_INLINE Doubles larger(Doubles a, Doubles b) { return a > b ? a : b; }

ZERODIM_INLINE Doubles square_root(Doubles x) {
  for (std::size_t lane = 0; lane < kLanes; ++lane) x[lane] = __builtin_sqrt(x[lane]);
  return x;
}

struct Complexes {
  Doubles re;
  Doubles im;
};

ZERODIM_INLINE std::complex<double> get(const Complexes& z, std::size_t lane) {
  return {z.re[lane], z.im[lane]};
}

ZERODIM_INLINE void set(Complexes& z, std::size_t lane, std::complex<double> value) {
  z.re[lane] = value.real();
  z.im[lane] = value.imag();
}

ZERODIM_INLINE Complexes operator+(Complexes a, Complexes b) { return {a.re + b.re, a.im + b.im}; }
ZERODIM_INLINE Complexes operator-(Complexes a, Complexes b) { return {a.re - b.re, a.im - b.im}; }
ZERODIM_INLINE Complexes operator*(Doubles a, Complexes b) { return {a * b.re, a * b.im}; }
ZERODIM_INLINE Complexes operator*(Complexes a, Complexes b) {
  return {multiply_add(a.re, b.re, -(a.im * b.im)), multiply_add(a.re, b.im, a.im * b.re)};
}

/// sum + a * b
ZERODIM_INLINE Complexes plus_product(Complexes sum, Complexes a, Complexes b) {
  return {multiply_add(a.re, b.re, multiply_add(-a.im, b.im, sum.re)),
          multiply_add(a.re, b.im, multiply_add(a.im, b.re, sum.im))};
}

/// sum - a * b
ZERODIM_INLINE Complexes minus_product(Complexes sum, Complexes a, Complexes b) {
  return plus_product(sum, {-a.re, -a.im}, b);
}

ZERODIM_INLINE Complexes select(Mask mask, Complexes a, Complexes b) {
  return {mask ? a.re : b.re, mask ? a.im : b.im};
}

/// Between the modulus and 1.42 times it.
ZERODIM_INLINE Doubles norm1(Complexes z) { return absolute(z.re) + absolute(z.im); }
ZERODIM_INLINE Doubles squared_modulus(Complexes z) { return multiply_add(z.re, z.re, z.im * z.im); }

/// Hands out aligned, uninitialised arrays from the caller's scratch space.
class Arena {
 public:
  explicit Arena(double* scratch)
      : next_((reinterpret_cast<std::uintptr_t>(scratch) + sizeof(Doubles) - 1) & ~(sizeof(Doubles) - 1)) {}

  template <class T>
  T* take(std::size_t count) {
    T* array = reinterpret_cast<T*>(next_);
    next_ += count * sizeof(T);
    return array;
  }

 private:
  std::uintptr_t next_;
};

/// Swaps into row k, in each lane, the row whose entry in column k is largest.
ZERODIM_INLINE void choose_pivot(Complexes* matrix, std::size_t n, std::size_t width, std::size_t k) {
  Complexes* top = matrix + k * width;
  // A swap is paid for by every lane, so a pivot that is nearly the best stays.
  Doubles best = 2 * norm1(top[k]);
  Doubles choice{};
  for (std::size_t i = k + 1; i < n; ++i) {
    const Doubles size = norm1(matrix[i * width + k]);
    choice = size > best ? broadcast(static_cast<double>(i)) : choice;
    best = larger(size, best);
  }
  for (unsigned left = bits(choice != 0); left != 0;) {
    const double i = choice[__builtin_ctz(left)];
    const Mask chosen = choice == i;
    left &= ~bits(chosen);
    Complexes* row = matrix + static_cast<std::size_t>(i) * width;
    for (std::size_t j = k; j < width; ++j) {
      const Complexes upper = top[j];
      top[j] = select(chosen, row[j], upper);
      row[j] = select(chosen, upper, row[j]);
    }
  }
}

/// `matrix` holds [A | B] by rows, n by `width`. Replaces B by A^-1 B, and spoils A. A singular lane gets
/// numbers that are huge or not finite.
inline void solve_in_place(Complexes* matrix, std::size_t n, std::size_t width) {
  for (std::size_t k = 0; k < n; ++k) {
    choose_pivot(matrix, n, width, k);
    Complexes* top = matrix + k * width;
    const Complexes inverse = (1 / squared_modulus(top[k])) * Complexes{top[k].re, -top[k].im};
    for (std::size_t j = k + 1; j < width; ++j) top[j] = top[j] * inverse;
    for (std::size_t i = k + 1; i < n; ++i) {
      Complexes* row = matrix + i * width;
      const Complexes factor = row[k];
      for (std::size_t j = k + 1; j < width; ++j) row[j] = minus_product(row[j], factor, top[j]);
    }
  }
  for (std::size_t k = n; k-- > 1;) {
    for (std::size_t j = n; j < width; ++j) {
      const Complexes known = matrix[k * width + j];
      for (Complexes* row = matrix; row < matrix + k * width; row += width) {
        row[j] = minus_product(row[j], known, row[k]);
      }
    }
  }
}

}  // namespace lanes
}  // namespace ZERODIM_SIMD_NAMESPACE
}  // namespace zerodim::core
