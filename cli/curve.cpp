#include "curve.hpp"

#include <array>
#include <cmath>
#include <map>

namespace zerodim::cli {
namespace {

struct Sample {
  Point point;
  long double value;
};

/// The polynomial's values along one line of the grid.
std::vector<Sample> sample_row(const std::vector<Polynomial::Term>& terms, const Window& window, int cells,
                               int row) {
  const double y = window.centre.y + window.reach.y * (2.0 * row / cells - 1);
  std::map<unsigned, long double, std::greater<>> by_power{{0, 0}};
  for (const Polynomial::Term& term : terms) {
    by_power[term.exponents[0]] +=
        term.coefficient.real() * std::pow(static_cast<long double>(y), term.exponents[1]);
  }
  std::vector<Sample> samples;
  for (int column = 0; column <= cells; ++column) {
    const double x = window.centre.x + window.reach.x * (2.0 * column / cells - 1);
    long double value = 0;
    unsigned above = by_power.begin()->first;
    for (const auto& [power, coefficient] : by_power) {
      value = value * (above - power == 1 ? x : std::pow(static_cast<long double>(x), above - power)) +
              coefficient;
      above = power;
    }
    samples.push_back({{x, y}, value});
  }
  return samples;
}

/// A triangle has no crossing or two, so unlike a square it leaves no choice of how to join them.
void add_crossings(std::vector<Point>& ends, const std::array<Sample, 3>& corners) {
  if (!std::isfinite(corners[0].value + corners[1].value + corners[2].value)) return;
  for (std::size_t k = 0; k < 3; ++k) {
    const Sample& a = corners[k];
    const Sample& b = corners[(k + 1) % 3];
    if ((a.value < 0) == (b.value < 0)) continue;
    const auto share = static_cast<double>(a.value / (a.value - b.value));
    ends.push_back({std::lerp(a.point.x, b.point.x, share), std::lerp(a.point.y, b.point.y, share)});
  }
}

}  // namespace

std::vector<Point> trace_curve(const std::vector<Polynomial::Term>& terms, const Window& window, int cells) {
  std::vector<Point> ends;
  std::vector<Sample> below = sample_row(terms, window, cells, 0);
  for (int row = 1; row <= cells; ++row) {
    std::vector<Sample> above = sample_row(terms, window, cells, row);
    for (int k = 0; k < cells; ++k) {
      add_crossings(ends, {below[k], below[k + 1], above[k]});
      add_crossings(ends, {above[k + 1], below[k + 1], above[k]});
    }
    below = std::move(above);
  }
  return ends;
}

}  // namespace zerodim::cli
