#include "quotient/floating_quotient.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "quotient/row_combination.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

/// A complex vector is a real one of twice the length, and a complex weight is two real ones.
template <class Scalar>
constexpr std::size_t kParts = sizeof(Scalar) / sizeof(double);

void add_tile(const double* tile, std::size_t count, double* sums) {
  for (std::size_t c = 0; c < count; ++c) sums[c] += tile[c];
}

void add_tile(const double* tile, std::size_t count, std::complex<double>* sums) {
  const double* by_imaginary = tile + kTileWidth;
  for (std::size_t c = 0; c < count; ++c) {
    sums[c] += std::complex(tile[2 * c] - by_imaginary[2 * c + 1], tile[2 * c + 1] + by_imaginary[2 * c]);
  }
}

double one_norm(double x) { return std::abs(x); }
double one_norm(std::complex<double> x) { return std::abs(x.real()) + std::abs(x.imag()); }

}  // namespace

template <class Scalar>
FloatingQuotient<Scalar>::FloatingQuotient(const Staircase& staircase, const Supports& basis,
                                           const Coefficients<Scalar>& coefficients, const Context& context)
    : staircase_(&staircase) {
  // Each form is padded with zeros to whole tiles.
  constexpr std::size_t kWidth = kTileWidth / kParts<Scalar>;
  offsets_.resize(staircase.border_size() + 1);
  for (std::size_t k = 0; k < staircase.border_size(); ++k) {
    offsets_[k + 1] = offsets_[k] + (staircase.length(k) + kWidth - 1) / kWidth * kWidth;
  }
  context.require_memory(static_cast<double>(offsets_.back() * sizeof(Scalar)),
                         "the multiplication matrices");
  entries_ = ZeroBuffer<Scalar>(offsets_.back());
  context.parallel_for(basis.size(), [&](std::size_t f) {
    for (std::size_t k = 1; k < basis.terms[f].size(); ++k) {
      entries_[offsets_[f] + staircase.place(basis.terms[f][k])] = -coefficients[f][k];
    }
  });
  for (const Staircase::Batch& batch : staircase.batches()) {
    context.report(batch.first, staircase.border_size());
    multiply_batch(batch, context);
  }
}

template <class Scalar>
void FloatingQuotient<Scalar>::multiply_batch(const Staircase::Batch& batch, const Context& context) {
  constexpr std::size_t kWidth = kTileWidth / kParts<Scalar>;
  constexpr std::size_t kGroup = kTileSums / kParts<Scalar>;
  const std::size_t count = batch.sources.size();
  const auto result = [&](std::size_t k) { return entries_.data() + offsets_[batch.first + k]; };

  // Products that stay in the normal set only move an entry. The others are the rows of a matrix product;
  // their lengths grow, and so do those of the results.
  std::vector<const double*> rows;
  std::vector<std::size_t> row_lengths;
  std::vector<std::size_t> row_normals;
  for (std::size_t normal = 0; normal < staircase_->length(batch.sources.back()); ++normal) {
    const Staircase::Place place = staircase_->product(batch.variable, normal);
    if (place < size()) continue;
    rows.push_back(reinterpret_cast<const double*>(border(place - size()).data()));
    row_lengths.push_back(border(place - size()).size());
    row_normals.push_back(normal);
  }
  const std::size_t groups = (count + kGroup - 1) / kGroup;
  std::vector<Scalar> weights(groups * rows.size() * kGroup);
  std::vector<std::size_t> used_rows(groups);
  const auto spread_source = [&](std::size_t k) {
    const std::span<const Scalar> source = border(batch.sources[k]);
    std::size_t row = 0;
    for (std::size_t normal = 0; normal < source.size(); ++normal) {
      const Staircase::Place place = staircase_->product(batch.variable, normal);
      (place < size() ? result(k)[place]
                      : weights[(k / kGroup * rows.size() + row++) * kGroup + k % kGroup]) = source[normal];
    }
    used_rows[k / kGroup] = row;
  };
  const bool is_large = weights.size() * size() > 500000;
  parallel_for_if(is_large, context, groups, [&](std::size_t group) {
    for (std::size_t k = group * kGroup; k < std::min(count, (group + 1) * kGroup); ++k) spread_source(k);
  });
  if (rows.empty()) return;

  const auto multiply_columns = [&](std::size_t strip) {
    const std::size_t column = strip * kWidth;
    const auto first = static_cast<std::size_t>(
        std::upper_bound(row_lengths.begin(), row_lengths.end(), column) - row_lengths.begin());
    std::array<double, kTileSums * kTileWidth> tile;
    for (std::size_t group = 0; group < groups; ++group) {
      if (used_rows[group] <= first) continue;
      const auto* group_weights =
          reinterpret_cast<const double*>(&weights[(group * rows.size() + first) * kGroup]);
      dispatch(context.isa(), [&]<Isa kIsa> {
        RowCombination<kIsa>::tile(&rows[first], group_weights, used_rows[group] - first,
                                   column * kParts<Scalar>, tile.data());
      });
      for (std::size_t k = group * kGroup; k < std::min(count, (group + 1) * kGroup); ++k) {
        if (column >= staircase_->length(batch.first + k)) continue;
        add_tile(&tile[k % kGroup * kParts<Scalar> * kTileWidth], kWidth, result(k) + column);
      }
    }
  };
  const std::size_t strips = (row_lengths.back() + kWidth - 1) / kWidth;
  parallel_for_if(is_large, context, strips, multiply_columns);
}

template <class Scalar>
ZeroBuffer<Scalar> FloatingQuotient<Scalar>::matrix(std::span<const double> weights,
                                                    const Context& context) const {
  constexpr std::size_t kStrip = 16;  // rows, so that the transposed writes fill cache lines
  const std::size_t d = size();
  context.require_memory(static_cast<double>(d * d * sizeof(Scalar)), "a multiplication matrix");
  ZeroBuffer<Scalar> columns(d * d);
  context.parallel_for((d + kStrip - 1) / kStrip, [&](std::size_t strip) {
    const std::size_t count = std::min(kStrip, d - strip * kStrip);
    std::vector<Scalar> rows(count * d);
    for (std::size_t r = 0; r < count; ++r) {
      for (std::size_t variable = 0; variable < weights.size(); ++variable) {
        const Staircase::Place place = staircase_->product(variable, strip * kStrip + r);
        if (place < d) {
          rows[r * d + place] += weights[variable];
          continue;
        }
        const std::span<const Scalar> form = border(place - d);
        for (std::size_t c = 0; c < form.size(); ++c) rows[r * d + c] += weights[variable] * form[c];
      }
    }
    for (std::size_t c = 0; c < d; ++c) {
      for (std::size_t r = 0; r < count; ++r) columns[c * d + strip * kStrip + r] = rows[r * d + c];
    }
  });
  return columns;
}

template <class Scalar>
double FloatingQuotient<Scalar>::commutator(const Context& context) const {
  if (variable_count() < 2) return 0;
  Random random(size());
  std::vector<Scalar> start(size());
  for (Scalar& x : start) x = random.symmetric();
  const auto times = [&](std::size_t variable, const std::vector<Scalar>& x) {
    std::vector<Scalar> product(size());
    parallel_for_if(size() > 200, context, size(),
                    [&](std::size_t row) { product[row] = row_times(variable, row, x.data()); });
    return product;
  };
  // The first variable's matrix is built from all the others, so errors anywhere show in it.
  const std::size_t last = variable_count() - 1;
  const std::vector<Scalar> a = times(0, times(last, start));
  const std::vector<Scalar> b = times(last, times(0, start));
  double sum = 0;
  for (std::size_t row = 0; row < size(); ++row) {
    if (a[row] != b[row]) sum += one_norm(a[row] - b[row]) / (one_norm(a[row]) + one_norm(b[row]));
  }
  return sum / static_cast<double>(size());
}

template class FloatingQuotient<double>;
template class FloatingQuotient<std::complex<double>>;

}  // namespace zerodim::core
