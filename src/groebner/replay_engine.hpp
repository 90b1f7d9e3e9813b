// Floating replay over any arithmetic. The hardware version includes this between simd_begin.hpp and
// simd_end.hpp, so it must have included the headers below before.
//
// An arithmetic has a `Scalar` for storage, and `Lanes` of `kWidth` numbers to compute with: one column of
// that many rows.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <complex>
#include <vector>

#include "groebner/floating_replay.hpp"
#include "support/parallel.hpp"

namespace zerodim::core {

/// Complex numbers over a real arithmetic.
template <class Real>
struct ComplexArithmetic {
  using Scalar = std::array<typename Real::Scalar, 2>;
  struct Lanes {
    typename Real::Lanes re;
    typename Real::Lanes im;
  };
  static constexpr std::size_t kWidth = Real::kWidth;

  Real real;

  Lanes zero() const { return {real.zero(), real.zero()}; }
  Scalar convert(const Gaussian& x) const { return {real.convert(x), real.convert(Gaussian(x.im))}; }
  std::complex<double> round(const Scalar& x) const {
    return {real.round(x[0]).real(), real.round(x[1]).real()};
  }
  Scalar get(const Lanes& x, std::size_t lane) const { return {real.get(x.re, lane), real.get(x.im, lane)}; }
  void set(Lanes& x, std::size_t lane, const Scalar& value) const {
    real.set(x.re, lane, value[0]);
    real.set(x.im, lane, value[1]);
  }
  void clear(Lanes& x) const {
    real.clear(x.re);
    real.clear(x.im);
  }
  bool is_zero(const Lanes& x) const { return real.is_zero(x.re) && real.is_zero(x.im); }
  double magnitude(const Lanes& x, std::size_t lane) const {
    return real.magnitude(x.re, lane) + real.magnitude(x.im, lane);
  }
  Lanes settled(const Lanes& x) const { return {real.settled(x.re), real.settled(x.im)}; }

  template <bool kSubtract>
  __attribute__((always_inline)) void add_product(Lanes& sum, const Lanes& a, const Scalar& b) const {
    real.template add_product<kSubtract>(sum.re, a.re, b[0]);
    real.template add_product<!kSubtract>(sum.re, a.im, b[1]);
    real.template add_product<kSubtract>(sum.im, a.re, b[1]);
    real.template add_product<kSubtract>(sum.im, a.im, b[0]);
  }

  Scalar inverse(const Lanes& x, std::size_t lane) const {
    const Scalar value = get(x, lane);
    Lanes result = zero();
    typename Real::Lanes norm = real.zero();
    real.template add_product<false>(norm, x.re, value[0]);
    real.template add_product<false>(norm, x.im, value[1]);
    const auto scale = real.inverse(real.settled(norm), lane);
    real.template add_product<false>(result.re, x.re, scale);
    real.template add_product<true>(result.im, x.im, scale);
    return get(settled(result), lane);
  }
};

template <class Arithmetic>
class ReplayEngine {
 public:
  ReplayEngine(const Arithmetic& arithmetic, const Trace& trace, const Context& context)
      : math_(arithmetic), trace_(trace), context_(context) {}

  Coefficients<std::complex<double>> run(const Coefficients<Gaussian>& input) {
    polynomials_.reserve(trace_.slots.size());
    for (const auto& coefficients : input) {
      auto& values = polynomials_.emplace_back();
      values.reserve(coefficients.size());
      for (const Gaussian& c : coefficients) values.push_back(math_.convert(c));
    }
    for (const TraceStep& step : trace_.steps) {
      if (step.rank != 0) replay(step);
    }
    Coefficients<std::complex<double>> basis;
    basis.reserve(trace_.basis.size());
    for (const auto& values : take_basis(trace_, polynomials_)) {
      auto& rounded = basis.emplace_back(values.size());
      for (std::size_t k = 0; k < values.size(); ++k) rounded[k] = math_.round(values[k]);
    }
    return basis;
  }

 private:
  using Scalar = typename Arithmetic::Scalar;
  using Lanes = typename Arithmetic::Lanes;
  static constexpr std::size_t kWidth = Arithmetic::kWidth;

  struct Block {
    std::vector<Lanes> columns;  // the free ones
    /// For each row, the size of the numbers that went into it, which its errors are proportional to.
    /// Negative once the row has been a pivot.
    std::array<double, kWidth> sizes{};
  };

  void replay(const TraceStep& step) {
    const std::size_t rows = step.rank;
    const std::size_t threads = step.columns() * rows > 20000 ? context_.threads() : 1;
    const std::size_t vectors = (rows / kWidth + 1) * step.free_columns + threads * step.columns();
    context_.require_memory(static_cast<double>(vectors) * 256, "the floating replay");
    std::vector<Block> blocks((rows + kWidth - 1) / kWidth);
    std::atomic<std::size_t> next = 0;
    context_.parallel_for(threads, [&](std::size_t /*thread*/) {
      std::vector<Lanes> work(step.columns(), math_.zero());
      for (std::size_t b = 0; (b = next++) < blocks.size();) {
        context_.report(b * kWidth, rows);
        load(step, b * kWidth, std::min(kWidth, rows - b * kWidth), work, blocks[b]);
        clear_pivot_columns(step, work, blocks[b]);
      }
    });

    std::vector<std::size_t> pivot_rows(step.rank);
    for (std::size_t k = 0; k < step.rank; ++k) {
      context_.check();
      const std::size_t column = trace_.slots[step.first_result + k].front();
      pivot_rows[k] = choose_pivot(blocks, rows, column);
      eliminate(blocks, pivot_rows[k], column, threads);
    }
    polynomials_.resize(step.first_result + step.rank);
    parallel_for_if(threads > 1, context_, step.rank, [&](std::size_t k) {
      const auto& slots = trace_.slots[step.first_result + k];
      const auto& columns = blocks[pivot_rows[k] / kWidth].columns;
      auto& values = polynomials_[step.first_result + k];
      values.reserve(slots.size());
      for (const std::uint32_t slot : slots) {
        values.push_back(math_.get(math_.settled(columns[slot]), pivot_rows[k] % kWidth));
      }
    });
  }

  void load(const TraceStep& step, std::size_t first, std::size_t count, std::vector<Lanes>& work,
            Block& block) const {
    for (std::size_t lane = 0; lane < count; ++lane) {
      const TraceRow row = step.rows[first + lane];
      const auto& slots = trace_.slots[row.polynomial];
      for (std::size_t k = 0; k < slots.size(); ++k) {
        Lanes& entry = work[step.maps[row.map + slots[k]]];
        math_.set(entry, lane, polynomials_[row.polynomial][k]);
        block.sizes[lane] = std::max(block.sizes[lane], math_.magnitude(entry, lane));
      }
    }
  }

  /// Moves the free columns to `block`, and leaves `work` zero.
  void clear_pivot_columns(const TraceStep& step, std::vector<Lanes>& work, Block& block) const {
    for (std::size_t pivot = 0; pivot < step.reducers.size(); ++pivot) {
      if (math_.is_zero(work[pivot])) continue;
      if (pivot % 256 == 255) context_.check();
      const Lanes factor = math_.settled(work[pivot]);
      math_.clear(work[pivot]);
      const TraceRow row = step.reducers[pivot];
      const std::uint32_t* map = step.maps.data() + row.map;
      const std::uint32_t* slots = trace_.slots[row.polynomial].data();
      const Scalar* values = polynomials_[row.polynomial].data();
      const std::size_t size = polynomials_[row.polynomial].size();
      Lanes* columns = work.data();
#pragma GCC unroll 2
      for (std::size_t k = 1; k < size; ++k)
        math_.template add_product<true>(columns[map[slots[k]]], factor, values[k]);
    }
    block.columns.assign(work.end() - step.free_columns, work.end());
    for (std::size_t c = step.reducers.size(); c < work.size(); ++c) math_.clear(work[c]);
  }

  std::size_t choose_pivot(std::vector<Block>& blocks, std::size_t rows, std::size_t column) const {
    std::size_t best = rows;
    double best_size = 0;
    for (Block& block : blocks) block.columns[column] = math_.settled(block.columns[column]);
    for (std::size_t row = 0; row < rows; ++row) {
      const Block& block = blocks[row / kWidth];
      if (block.sizes[row % kWidth] < 0) continue;
      const double size = math_.magnitude(block.columns[column], row % kWidth) / block.sizes[row % kWidth];
      if (best == rows || size > best_size) {
        best = row;
        best_size = size;
      }
    }
    blocks[best / kWidth].sizes[best % kWidth] = -1;
    return best;
  }

  /// One step of Gauss and Jordan. Left of `column` the pivot row holds only rounding errors.
  void eliminate(std::vector<Block>& blocks, std::size_t pivot_row, std::size_t column, std::size_t threads) {
    std::vector<Lanes>& home = blocks[pivot_row / kWidth].columns;
    const std::size_t lane = pivot_row % kWidth;
    const Scalar inverse = math_.inverse(home[column], lane);
    pivot_.clear();
    for (std::size_t c = column; c < home.size(); ++c) {
      Lanes scaled = math_.zero();
      math_.template add_product<false>(scaled, math_.settled(home[c]), inverse);
      pivot_.push_back(math_.get(math_.settled(scaled), lane));
    }
    const std::size_t parts = blocks.size() * pivot_.size() > 10000 ? threads : 1;
    const auto subtract = [&](std::size_t part) {
      for (std::size_t b = part; b < blocks.size(); b += parts) {
        Lanes* entries = blocks[b].columns.data() + column;
        if (math_.is_zero(entries[0])) continue;
        const Lanes factor = entries[0];
        const Scalar* values = pivot_.data();
        for (std::size_t k = 1, size = pivot_.size(); k < size; ++k)
          math_.template add_product<true>(entries[k], factor, values[k]);
      }
    };
    parallel_for_if(parts > 1, context_, parts, subtract);
    for (std::size_t k = 0; k < pivot_.size(); ++k) math_.set(home[column + k], lane, pivot_[k]);
  }

  const Arithmetic math_;
  const Trace& trace_;
  const Context& context_;
  Coefficients<Scalar> polynomials_;
  std::vector<Scalar> pivot_;
};

template <class Real>
Coefficients<std::complex<double>> replay_in(const Real& real, const Trace& trace,
                                             const Coefficients<Gaussian>& input, bool complex,
                                             const Context& context) {
  if (!complex) return ReplayEngine<Real>(real, trace, context).run(input);
  return ReplayEngine<ComplexArithmetic<Real>>({real}, trace, context).run(input);
}

}  // namespace zerodim::core
