#include "numeric/secular.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace zerodim::core {
namespace {

// Exponents within which squares and short products of doubles neither overflow nor vanish.
constexpr long kNodeRange = 100;
constexpr long kWeightRange = 400;
constexpr long kResolvedBits = 45;
constexpr int kMaxSweeps = 64;

std::complex<double> reciprocal(std::complex<double> x) {
  return std::conj(x) * (1 / (x.real() * x.real() + x.imag() * x.imag()));
}

std::complex<double> taxicab(std::complex<double> x) { return std::abs(x.real()) + std::abs(x.imag()); }

/// Sums over the other nodes b, with weights w and current roots y, at a point x.
template <class Number>
struct Sums {
  Number value;      // w / (x - b)
  Number size;       // |w / (x - b)|
  Number slope;      // w / (x - b)^2
  Number repulsion;  // 1 / (x - b) - 1 / (x - y)

  void add(const Number& from_node, const Number& weight, const Number& offset) {
    const Number inverse = reciprocal(from_node);
    const Number term = weight * inverse;
    value = value + term;
    size = size + taxicab(term);
    slope = slope + term * inverse;
    repulsion = repulsion + (inverse - reciprocal(from_node - offset));
  }
};

}  // namespace

SecularEquation::SecularEquation(const BallVector& nodes, const Context& context)
    : nodes_(&nodes), context_(&context), rows_(nodes.size()), columns_(nodes.size()) {
  const std::vector<WideComplex> rounded(nodes.begin(), nodes.end());
  std::vector<long> exponents;
  for (const WideComplex& x : rounded) {
    if (!x.is_zero()) exponents.push_back(x.exponent());
  }
  std::sort(exponents.begin(), exponents.end());
  if (!exponents.empty()) unit_ = exponents[exponents.size() / 2];

  Ball rest;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    rows_[k].in_range = rounded[k].exponent() < unit_ + kNodeRange;
    if (!rows_[k].in_range) continue;
    acb_sub(rest.get(), nodes[k].get(), rounded[k].to_ball().get(), 64);
    columns_[k].high = rounded[k].to_double(unit_);
    columns_[k].low = WideComplex(rest).to_double(unit_);
  }
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    context.check();
    Row& row = rows_[k];
    row.plain = row.in_range;
    measure(k);
    if (row.plain && row.nearest < std::max(unit_ - kNodeRange, rounded[k].exponent() - kResolvedBits)) {
      row.plain = false;
      measure(k);
    }
  }
}

SecularEquation::Complex SecularEquation::plain_difference(std::size_t i, std::size_t j) const {
  return (columns_[i].high - columns_[j].high) + (columns_[i].low - columns_[j].low);
}

WideComplex SecularEquation::difference(std::size_t i, std::size_t j) const {
  if (rows_[i].plain && rows_[j].in_range) return WideComplex(plain_difference(i, j), unit_);
  Ball exact;
  acb_sub(exact.get(), (*nodes_)[i].get(), (*nodes_)[j].get(), 64);
  return WideComplex(exact);
}

void SecularEquation::measure(std::size_t node) {
  Row& row = rows_[node];
  row.product = WideComplex(1);
  row.nearest = std::numeric_limits<long>::max();
  Complex partial = 1;
  long factors = 0;
  double closest = std::numeric_limits<double>::max();
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    if (j == node) continue;
    if (row.plain && rows_[j].in_range) {
      const Complex gap = plain_difference(node, j);
      closest = std::min(closest, taxicab(gap).real());
      partial *= gap;
      if (++factors % 8 != 0) continue;
      row.product = row.product * WideComplex(partial);
      partial = 1;
    } else {
      const WideComplex gap = difference(node, j);
      row.nearest = std::min(row.nearest, gap.exponent());
      row.product = row.product * gap;
    }
  }
  row.product = row.product * WideComplex(partial, factors * unit_);
  if (factors > 0) row.nearest = std::min(row.nearest, WideComplex(closest, unit_).exponent());
}

bool SecularEquation::step(std::size_t node, const std::vector<WideComplex>& weights,
                           std::vector<WideComplex>& offsets) {
  const WideComplex offset = offsets[node];
  const bool plain = rows_[node].plain && offset.exponent() < unit_ + kNodeRange;
  Sums<Complex> fast;
  Sums<WideComplex> wide;
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    if (j == node) continue;
    if (plain && rows_[j].in_range && weights[j].exponent() < unit_ + kWeightRange) {
      fast.add(plain_difference(node, j) + columns_[node].offset, columns_[j].weight, columns_[j].offset);
    } else {
      wide.add(difference(node, j) + offset, weights[j], offsets[j]);
    }
  }
  const WideComplex value = wide.value + WideComplex(1.0 + fast.value);
  const WideComplex size = wide.size + WideComplex(1.0 + fast.size);
  const WideComplex slope = wide.slope + WideComplex(fast.slope, -unit_);
  const WideComplex repulsion = wide.repulsion + WideComplex(fast.repulsion, -unit_);

  // The polynomial is `residual` times the product over the other nodes.
  const WideComplex residual = offset * value + weights[node];
  if (residual.exponent() < (offset * size).exponent() - 48) return false;
  const WideComplex correction = residual * reciprocal(value - offset * slope + residual * repulsion);
  if (!correction.is_finite()) return false;
  offsets[node] = offset - correction;
  columns_[node].offset = offsets[node].to_double(std::max(unit_, offsets[node].exponent() - kWeightRange));
  return correction.exponent() > std::max(offset.exponent(), rows_[node].nearest) - 44;
}

std::vector<WideComplex> SecularEquation::solve(const std::vector<WideComplex>& weights) {
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    columns_[k].weight = weights[k].to_double(unit_);
    columns_[k].offset = 0;
  }
  std::vector<WideComplex> offsets(rows_.size());
  std::vector<std::size_t> active(rows_.size());
  std::iota(active.begin(), active.end(), 0);
  for (int sweep = 0; sweep < kMaxSweeps && !active.empty(); ++sweep) {
    std::size_t kept = 0;
    for (const std::size_t node : active) {
      if (node % 16 == 0) context_->check();
      if (step(node, weights, offsets)) active[kept++] = node;
    }
    active.resize(kept);
  }
  return offsets;
}

}  // namespace zerodim::core
