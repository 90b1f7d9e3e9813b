#include "verify/rational_root.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "verify/overlap.hpp"

namespace zerodim::core {
namespace {

class RationalRoot final : public RootSet {
 public:
  explicit RationalRoot(std::vector<Gaussian> point) : point_(std::move(point)) {
    enclosure_.coordinates.resize(point_.size());
    enclose(128);
  }

  std::size_t size() const override { return 1; }
  const Enclosure& operator[](std::size_t /*root*/) const override { return enclosure_; }
  void refine(std::span<const std::size_t> roots, long bits) override {
    if (!roots.empty()) enclose(bits + 4);
  }

 private:
  void enclose(long precision) {
    if (precision <= precision_) return;
    precision_ = precision;
    for (std::size_t k = 0; k < point_.size(); ++k) set_ball(enclosure_.coordinates[k], point_[k], precision);
  }

  std::vector<Gaussian> point_;
  Enclosure enclosure_;
  long precision_ = 0;
};

/// A convergent of the continued fraction with a short denominator that lies in the ball, to about 50 bits.
std::optional<Rational> short_fraction(const arb_struct* ball) {
  if (arb_contains_zero(ball) != 0) return Rational();
  constexpr double kLongest = 0x1p20;
  const Interval range = interval_of(ball);
  double rest = approximate(arb_midref(ball));
  if (!(std::abs(rest) < kLongest)) return std::nullopt;
  std::pair<double, double> last{0, 1};
  std::pair<double, double> next{1, 0};
  while (true) {
    const double whole = std::round(rest);
    last = std::exchange(next, {whole * next.first + last.first, whole * next.second + last.second});
    if (!(std::abs(next.second) < kLongest)) return std::nullopt;
    const double value = next.first / next.second;
    if (meet({value, value}, range)) return Rational(std::lround(next.first)) / std::lround(next.second);
    rest = 1 / (rest - whole);
  }
}

void multiply_by_power(Gaussian& product, Gaussian base, Exponent exponent) {
  for (; exponent > 1; exponent /= 2) {
    if (exponent % 2 == 1) product = product * base;
    base = base * base;
  }
  product = product * base;
}

bool vanishes(const Poly& f, const std::vector<Gaussian>& point) {
  Gaussian sum;
  for (const Term& term : f.terms()) {
    const auto spares = [](Exponent exponent, const Gaussian& x) { return exponent == 0 || !x.is_zero(); };
    if (!std::equal(term.monomial.begin(), term.monomial.end(), point.begin(), spares)) continue;
    Gaussian value = term.coefficient;
    for (std::size_t k = 0; k < point.size(); ++k) {
      if (term.monomial[k] > 0) multiply_by_power(value, point[k], term.monomial[k]);
    }
    sum += value;
  }
  return sum.is_zero();
}

}  // namespace

std::unique_ptr<RootSet> guess_rational_root(const BallVector& box, const Equations& equations) {
  std::vector<Gaussian> point;
  point.reserve(box.size());
  for (const Ball& x : box) {
    std::optional<Rational> re = short_fraction(acb_realref(x.get()));
    std::optional<Rational> im = short_fraction(acb_imagref(x.get()));
    if (!re || !im) return nullptr;
    point.emplace_back(std::move(*re), std::move(*im));
  }
  for (const Poly& f : equations.polynomials) {
    if (!vanishes(f, point)) return nullptr;
  }
  return std::make_unique<RationalRoot>(std::move(point));
}

}  // namespace zerodim::core
