#include "family/proved_roots.hpp"

#include <algorithm>
#include <cmath>

namespace zerodim::core {
namespace {

/// Makes up for a few roundings.
constexpr double kSlack = 1 + 0x1p-48;

}  // namespace

ShortDisc shorten(const FloatDisc& disc) {
  double radius = disc.radius + std::abs(disc.low.real()) + std::abs(disc.low.imag());
  const auto part = [&](double x) {
    if (std::abs(x) > disc.radius) return x;
    radius += std::abs(x);
    return 0.0;
  };
  const double re = part(disc.high.real());
  const double im = part(disc.high.imag());
  return {{re, im}, radius * kSlack};
}

bool are_apart(std::span<const ShortDisc> a, std::span<const ShortDisc> b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    const std::complex<double> gap = a[k].centre - b[k].centre;
    if (std::max(std::abs(gap.real()), std::abs(gap.imag())) > (a[k].radius + b[k].radius) * kSlack)
      return true;
  }
  return false;
}

ProvedRoots::ProvedRoots(std::size_t width, std::size_t capacity) : width_(width) {
  roots_.reserve(capacity);
  discs_.reserve(capacity * width);
  short_discs_.reserve(capacity * width);
}

void ProvedRoots::truncate(std::size_t count) {
  roots_.resize(count);
  discs_.resize(count * width_);
  short_discs_.resize(count * width_);
}

void ProvedRoots::add(const FloatDisc* discs, bool conjugate, bool real, std::size_t multiplicity) {
  roots_.push_back({discs_.size(), multiplicity, real});
  for (FloatDisc disc : std::span(discs, width_)) {
    if (conjugate) disc = {std::conj(disc.high), std::conj(disc.low), disc.radius};
    if (real) disc = {disc.high.real(), disc.low.real(), disc.radius};
    discs_.push_back(disc);
    short_discs_.push_back(shorten(disc));
  }
}

bool ProvedRoots::precedes(const Entry& a, const Entry& b) const {
  if (a.real != b.real) return a.real;
  for (std::size_t k = 0; k < width_; ++k) {
    const std::complex<double> x = short_discs_[a.first + k].centre;
    const std::complex<double> y = short_discs_[b.first + k].centre;
    if (x.real() != y.real()) return x.real() < y.real();
    if (x.imag() != y.imag()) return x.imag() < y.imag();
  }
  return false;
}

bool ProvedRoots::are_distinct(std::size_t first) const {
  for (std::size_t a = first; a < size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!are_apart(short_discs(a), short_discs(b))) return false;
    }
  }
  return true;
}

void ProvedRoots::sort() {
  std::sort(roots_.begin(), roots_.end(), [&](const Entry& a, const Entry& b) { return precedes(a, b); });
}

}  // namespace zerodim::core
