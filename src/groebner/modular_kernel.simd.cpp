#include "groebner/modular_kernel.hpp"

#include <algorithm>

#include "support/simd_begin.hpp"

namespace zerodim::core {
namespace {

using Words = std::uint64_t __attribute__((vector_size(ZERODIM_SIMD_BYTES)));
using Halves = std::uint32_t __attribute__((vector_size(ZERODIM_SIMD_BYTES)));
constexpr std::size_t kVectors = kBlockRows / kLanes;

ZERODIM_INLINE Words load_words(const Accumulator* from) {
  Words x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

ZERODIM_INLINE void store_words(Accumulator* to, Words x) { std::memcpy(to, &x, sizeof x); }

/// Both halves of each word get `x`, which loads faster than a zero-extended word.
ZERODIM_INLINE Words low_halves(Residue x) { return (Words)(Halves{} + x); }

ZERODIM_INLINE Words widen(const Residue* from) {
#if defined(ZERODIM_SIMD_AVX512)
  return (Words)_mm512_maskz_cvtepu32_epi64(0xFF, _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from)));
#elif defined(ZERODIM_SIMD_AVX2)
  return (Words)_mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)));
#else
  return Words{from[0], from[1]};
#endif
}

/// The products of the low halves.
ZERODIM_INLINE Words multiply(Words a, Words b) {
#if defined(ZERODIM_SIMD_AVX512)
  return (Words)_mm512_maskz_mul_epu32(0xFF, (__m512i)a, (__m512i)b);
#elif defined(ZERODIM_SIMD_AVX2)
  return (Words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#elif defined(__x86_64__)
  return (Words)_mm_mul_epu32((__m128i)a, (__m128i)b);
#else
  return (a & 0xFFFFFFFFU) * (b & 0xFFFFFFFFU);
#endif
}

/// Subtracts `bound` from each half that reaches it. A half below it would wrap round to a larger value.
ZERODIM_INLINE Words fold(Words x, Words bound) {
  const Halves less = (Halves)x - (Halves)bound;
  return (Words)(less < (Halves)x ? less : (Halves)x);
}

/// Reduction of accumulators in vectors, by Shoup's method on each half.
struct Reducer {
  Words prime;
  Words high_prime;
  Words wrap;  // 2^32 modulo p
  Words wrap_ratio;
  Words one_ratio;
};

ZERODIM_INLINE Reducer make_reducer(const PrimeField& field) {
  const std::uint64_t p = field.prime();
  const std::uint64_t wrap = field.reduce(std::uint64_t{1} << 32U);
  const Words zero{};
  return {zero + p, zero + (p << 32U), zero + wrap, zero + (wrap << 32U) / p,
          zero + (std::uint64_t{1} << 32U) / p};
}

ZERODIM_INLINE Words negated_residues(Words x, const Reducer& r) {
  const Words high = x >> 32U;
  const Words from_high = multiply(high, r.wrap) - multiply(multiply(high, r.wrap_ratio) >> 32U, r.prime);
  const Words from_low = (x & 0xFFFFFFFFU) - multiply(multiply(x, r.one_ratio) >> 32U, r.prime);
  const Words sum = fold(fold(from_high, r.prime) + fold(from_low, r.prime), r.prime);
  return fold(r.prime - sum, r.prime);
}

ZERODIM_INLINE bool is_zero(const Words* x) {
  Words any = x[0];
  for (std::size_t v = 1; v < kVectors; ++v) any |= x[v];
#if defined(ZERODIM_SIMD_AVX512)
  return _mm512_test_epi64_mask((__m512i)any, (__m512i)any) == 0;
#elif defined(ZERODIM_SIMD_AVX2)
  return _mm256_testz_si256((__m256i)any, (__m256i)any) != 0;
#else
  return (any[0] | any[1]) == 0;
#endif
}

/// Minus the probes' values on the terms of `row` from `first` on.
ZERODIM_INLINE ProbeValues probe_row(const Reducer& reducer, const Trace& trace, const TraceStep& step,
                                     const Coefficients<Residue>& coefficients, TraceRow row,
                                     std::size_t first, const ProbeValues* columns) {
  constexpr std::size_t kParts = sizeof(ProbeValues) / sizeof(Words);
  const std::uint32_t* map = step.maps.data() + row.map;
  const std::uint32_t* slots = trace.slots[row.polynomial].data();
  const Residue* values = coefficients[row.polynomial].data();
  const std::size_t size = coefficients[row.polynomial].size();
  Words even[kParts]{};
  Words odd[kParts]{};
  for (std::size_t k = first; k < size; k += 2) {
    const bool is_last = k + 1 == size;
    const Residue* left = columns[map[slots[k]]].probes;
    const Residue* right = is_last ? left : columns[map[slots[k + 1]]].probes;
    const Words a = low_halves(values[k]);
    const Words b = low_halves(is_last ? 0 : values[k + 1]);
    for (std::size_t v = 0; v < kParts; ++v) {
      Words x;
      Words y;
      std::memcpy(&x, left + 2 * kLanes * v, sizeof x);
      std::memcpy(&y, right + 2 * kLanes * v, sizeof y);
      // As in `dot`, one fold is enough for two products.
      even[v] = fold(even[v] + (multiply(x, a) + multiply(y, b)), reducer.high_prime);
      odd[v] = fold(odd[v] + (multiply(x >> 32U, a) + multiply(y >> 32U, b)), reducer.high_prime);
    }
  }
  ProbeValues result;
  for (std::size_t v = 0; v < kParts; ++v) {
    const Words both = negated_residues(even[v], reducer) | negated_residues(odd[v], reducer) << 32U;
    std::memcpy(result.probes + 2 * kLanes * v, &both, sizeof both);
  }
  return result;
}

}  // namespace

template <>
void ModularKernel<kIsa>::axpy(const PrimeField& field, Accumulator* sums, Residue factor, const Residue* x,
                               std::size_t size) {
  const std::uint64_t bound = std::uint64_t{field.prime()} << 32U;
  const Words factors = low_halves(factor);
  std::size_t k = 0;
  for (; k + kLanes <= size; k += kLanes) {
    store_words(sums + k, fold(load_words(sums + k) + multiply(widen(x + k), factors), Words{} + bound));
  }
  for (; k < size; ++k) {
    const Accumulator sum = sums[k] + std::uint64_t{x[k]} * factor;
    sums[k] = std::min(sum, sum - bound);
  }
}

template <>
void ModularKernel<kIsa>::scale(const PrimeField& field, const Accumulator* x, Residue factor,
                                Residue* products, std::size_t size) {
  using Narrow = Residue __attribute__((vector_size(ZERODIM_SIMD_BYTES / 2)));
  const Reducer reducer = make_reducer(field);
  std::size_t k = 0;
  for (; k + kLanes <= size; k += kLanes) {
    const Words negated = multiply(negated_residues(load_words(x + k), reducer), low_halves(factor));
    const Narrow narrow = __builtin_convertvector(negated_residues(negated, reducer), Narrow);
    std::memcpy(products + k, &narrow, sizeof narrow);
  }
  for (; k < size; ++k) products[k] = field.multiply(field.reduce(x[k]), factor);
}

template <>
Residue ModularKernel<kIsa>::dot(const PrimeField& field, const Residue* x, const Residue* y,
                                 std::size_t size) {
  const Words bound = Words{} + (std::uint64_t{field.prime()} << 32U);
  Words sums{};
  std::size_t k = 0;
  for (; k + 2 * kLanes <= size; k += 2 * kLanes) {
    Words a;
    Words b;
    std::memcpy(&a, x + k, sizeof a);
    std::memcpy(&b, y + k, sizeof b);
    // Two products are below 2 p^2 < p * 2^32, so one fold is enough.
    sums = fold(sums + (multiply(a, b) + multiply(a >> 32U, b >> 32U)), bound);
  }
  std::uint64_t total = 0;
  for (std::size_t lane = 0; lane < kLanes; ++lane) total += field.reduce(sums[lane]);
  for (; k < size; ++k) total += field.multiply(x[k], y[k]);
  return field.reduce(total);
}

template <>
std::size_t ModularKernel<kIsa>::clear_pivot_columns(const PrimeField& field, const Trace& trace,
                                                     const TraceStep& step,
                                                     const Coefficients<Residue>& coefficients,
                                                     ModularColumn* block) {
  const Reducer reducer = make_reducer(field);
  std::size_t work = 0;
  for (std::size_t pivot = 0; pivot < step.reducers.size(); ++pivot) {
    Words factors[kVectors];
    for (std::size_t v = 0; v < kVectors; ++v) factors[v] = load_words(block[pivot].rows + v * kLanes);
    if (is_zero(factors)) continue;
    block[pivot] = {};
    for (Words& factor : factors) factor = negated_residues(factor, reducer);
    if (is_zero(factors)) continue;

    const TraceRow row = step.reducers[pivot];
    const std::uint32_t* map = step.maps.data() + row.map;
    const std::uint32_t* slots = trace.slots[row.polynomial].data();
    const Residue* values = coefficients[row.polynomial].data();
    const std::size_t size = coefficients[row.polynomial].size();
    work += size;
#pragma GCC unroll 4
    for (std::size_t k = 1; k < size; ++k) {
      Accumulator* sums = block[map[slots[k]]].rows;
      const Words value = low_halves(values[k]);
      for (std::size_t v = 0; v < kVectors; ++v) {
        const Words sum = load_words(sums + v * kLanes) + multiply(factors[v], value);
        store_words(sums + v * kLanes, fold(sum, reducer.high_prime));
      }
    }
  }
  return work;
}

template <>
void ModularKernel<kIsa>::probe_rows(const PrimeField& field, const Trace& trace, const TraceStep& step,
                                     const Coefficients<Residue>& coefficients, ProbeValues* columns,
                                     ProbeValues* rows) {
  const Reducer reducer = make_reducer(field);
  for (std::size_t pivot = step.reducers.size(); pivot-- > 0;)
    columns[pivot] = probe_row(reducer, trace, step, coefficients, step.reducers[pivot], 1, columns);
  for (std::size_t k = 0; k < step.rows.size(); ++k)
    rows[k] = probe_row(reducer, trace, step, coefficients, step.rows[k], 0, columns);
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
