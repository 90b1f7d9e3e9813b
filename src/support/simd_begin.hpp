// Opens the part of a *.simd.cpp file that is compiled for one instruction set; simd_end.hpp closes it.
//
// Include every ordinary header before this one. Their inline functions then keep the baseline instruction
// set, so the linker cannot pick an AVX-512 copy for a processor without it, as it could under -mavx512f.
// Between the two, define entry points as specialisations for `kIsa`, and all else in an unnamed namespace
// or in `inline namespace ZERODIM_SIMD_NAMESPACE`.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "support/isa.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#if defined(ZERODIM_SIMD_AVX512)
#define ZERODIM_SIMD_NAMESPACE avx512
#define ZERODIM_SIMD_BYTES 64
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,fma,avx512f,avx512dq,avx512vl"))), \
                             apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,fma,avx512f,avx512dq,avx512vl")
#endif
#elif defined(ZERODIM_SIMD_AVX2)
#define ZERODIM_SIMD_NAMESPACE avx2
#define ZERODIM_SIMD_BYTES 32
#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,fma")
#endif
#else
#define ZERODIM_SIMD_NAMESPACE portable
#define ZERODIM_SIMD_BYTES 16
#endif

#define ZERODIM_INLINE inline __attribute__((always_inline))

namespace zerodim::core {
inline namespace ZERODIM_SIMD_NAMESPACE {

constexpr Isa kIsa = Isa::ZERODIM_SIMD_NAMESPACE;
constexpr std::size_t kLanes = ZERODIM_SIMD_BYTES / sizeof(double);

/// `kLanes` doubles with the usual operators. To keep them in a standard container, wrap them in a struct
/// with `alignas(ZERODIM_SIMD_BYTES)`: baseline code does not know their alignment.
using Doubles = double __attribute__((vector_size(ZERODIM_SIMD_BYTES)));

ZERODIM_INLINE Doubles broadcast(double x) { return x - Doubles{}; }

ZERODIM_INLINE Doubles load(const double* from) {
  Doubles x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

ZERODIM_INLINE void store(double* to, Doubles x) { std::memcpy(to, &x, sizeof x); }

/// a * b + c with one rounding, which error-free products need. Slow without the instruction.
ZERODIM_INLINE Doubles fused(Doubles a, Doubles b, Doubles c) {
#if defined(ZERODIM_SIMD_AVX512)
  return _mm512_fmadd_pd(a, b, c);
#elif defined(ZERODIM_SIMD_AVX2)
  return _mm256_fmadd_pd(a, b, c);
#else
  return Doubles{std::fma(a[0], b[0], c[0]), std::fma(a[1], b[1], c[1])};
#endif
}

/// a * b + c with one rounding or two, whichever is faster.
ZERODIM_INLINE Doubles multiply_add(Doubles a, Doubles b, Doubles c) {
  return kIsa == Isa::portable ? a * b + c : fused(a, b, c);
}

}  // namespace ZERODIM_SIMD_NAMESPACE
}  // namespace zerodim::core
