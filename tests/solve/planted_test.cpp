// Plants known roots, hides them by a change of coordinates and by mixing the equations, and gets them back
// by every route.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "solvers/routes.hpp"
#include "support/random.hpp"
#include "verify/finish.hpp"

namespace zerodim::core {
namespace {

constexpr long kBits = 2000;

enum class Kind { rational, algebraic, multiple, clustered, zeros, complex, overdetermined, scaled };

struct Planted {
  Equations equations;
  std::vector<Enclosure> roots;
};

class Planter {
 public:
  Planter(Kind kind, std::uint64_t seed) : kind_(kind), random_(seed), n_(1 + random_.below(3)) {}

  /// A grid of roots in the coordinates y = x + (earlier x's), which are easy to undo.
  Planted plant() {
    Planted planted{{n_, {}}, {Enclosure()}};
    for (std::size_t k = 0; k < n_; ++k) add_coordinate(k, planted);
    auto& polynomials = planted.equations.polynomials;
    // Adding a multiple of one equation to another keeps the ideal.
    for (std::size_t step = 0; n_ > 1 && step < n_; ++step) {
      const Poly& other = polynomials[(step + 1) % n_];
      polynomials[step] =
          polynomials[step] + other * (step == 0 ? variable(random_.below(n_)) : number(small()));
    }
    if (kind_ == Kind::overdetermined)
      polynomials.push_back(polynomials[0] * (variable(0) + number(7)) + polynomials.back());
    return planted;
  }

 private:
  long small() { return static_cast<long>(random_.below(7)) - 3; }
  Poly variable(std::size_t k) const { return Poly::variable(n_, k); }
  Poly number(const Gaussian& value) const { return Poly::constant(n_, value); }

  static Rational power_of_ten(int exponent) {
    Rational power = 1;
    for (int k = 0; k < std::abs(exponent); ++k) power *= exponent < 0 ? Rational(1, 10) : 10;
    return power;
  }

  /// The product of the factors, with their roots in `values`.
  Poly univariate(const Poly& y, std::vector<std::pair<Ball, std::size_t>>& values) {
    Poly product = number(1);
    const auto add_root = [&](const Gaussian& root, std::size_t multiplicity) {
      for (std::size_t k = 0; k < multiplicity; ++k) product = product * (y - number(root));
      set_ball(values.emplace_back(Ball(), multiplicity).first, root, kBits);
    };
    // Dyadic, so that a sum that cancels gives an exact zero ball.
    const Rational first = kind_ == Kind::zeros ? 0 : Rational(2 * small() + 1, 4);
    add_root(first, kind_ == Kind::multiple ? 1 + random_.below(3) : 1);
    if (kind_ == Kind::clustered) {
      add_root(first + power_of_ten(-30), 1);
    } else if (kind_ == Kind::scaled) {
      add_root(power_of_ten(static_cast<int>(10 * small() + 5)), 1);
    } else if (kind_ == Kind::complex) {
      add_root({small(), random_.below(2) == 0 ? 1 : power_of_ten(-25)}, 1);
    } else if (kind_ == Kind::rational || (kind_ != Kind::algebraic && random_.below(2) == 0)) {
      add_root(first + 1, 1);
    } else {
      // A different prime each time, so that no sum of these roots cancels.
      const long square = std::array{2, 3, 5}[squares_++] * (random_.below(2) == 0 ? 1 : -1);
      product = product * (y * y - number(square));
      Ball root;
      acb_set_si(root.get(), square);
      acb_sqrt(root.get(), root.get(), kBits);
      values.emplace_back(root, 1);
      acb_neg(root.get(), root.get());
      values.emplace_back(root, 1);
    }
    return product;
  }

  void add_coordinate(std::size_t k, Planted& planted) {
    // Only the first coordinate is mixed in, so that an irrational part never cancels.
    const long shear = k == 0 ? 0 : small();
    std::vector<std::pair<Ball, std::size_t>> values;
    planted.equations.polynomials.push_back(univariate(variable(k) + variable(0) * Gaussian(shear), values));
    std::vector<Enclosure> grown;
    for (const Enclosure& root : planted.roots) {
      for (auto [value, multiplicity] : values) {
        if (k > 0) acb_submul_si(value.get(), root.coordinates[0].get(), shear, kBits);
        grown.push_back(root);
        grown.back().coordinates.push_back(value);
        grown.back().multiplicity *= multiplicity;
      }
    }
    planted.roots = grown;
  }

  Kind kind_;
  Random random_;
  std::size_t n_;
  std::size_t squares_ = 0;
};

RealBall ball_of(const std::string& text) {
  RealBall x;
  EXPECT_EQ(arb_set_str(x.get(), text.c_str(), kBits), 0) << text;
  return x;
}

/// A planted part is zero if its ball, good to hundreds of digits, says that it may be.
bool holds(const DecimalDisc& disc, const Ball& truth, int digits) {
  Ball centre;
  acb_set_arb_arb(centre.get(), ball_of(disc.re).get(), ball_of(disc.im).get());
  if (acb_contains_zero(truth.get()) != 0 || acb_is_zero(centre.get()) != 0) {
    return acb_contains_zero(truth.get()) != 0 && acb_is_zero(centre.get()) != 0;
  }
  RealBall allowed;
  acb_abs(allowed.get(), centre.get(), kBits);
  arb_mul(allowed.get(), allowed.get(), ball_of("1e-" + std::to_string(digits)).get(), kBits);
  RealBall distance;
  acb_sub(centre.get(), centre.get(), truth.get(), kBits);
  acb_abs(distance.get(), centre.get(), kBits);
  const RealBall radius = ball_of(disc.radius);
  return arb_le(distance.get(), radius.get()) != 0 && arb_le(radius.get(), allowed.get()) != 0;
}

void expect_planted(const Planted& planted, const Request& request, int digits) {
  const Context context;
  Primes primes(fingerprint(planted.equations));
  const Answer answer = find_roots(without_repeats(planted.equations), request, primes, context);
  ASSERT_EQ(answer.status, Status::solved);
  EXPECT_TRUE(answer.proved || request.proof != Proof::always);
  const std::vector<DecimalRoot> found = round_to_decimals(*answer.roots, digits, context);
  ASSERT_EQ(found.size(), planted.roots.size());
  for (const Enclosure& truth : planted.roots) {
    const auto matches = [&](const DecimalRoot& root) {
      return std::equal(root.values.begin(), root.values.end(), truth.coordinates.begin(),
                        [&](const DecimalDisc& disc, const Ball& x) { return holds(disc, x, digits); });
    };
    const auto match = std::find_if(found.begin(), found.end(), matches);
    ASSERT_NE(match, found.end());
    EXPECT_EQ(std::find_if(match + 1, found.end(), matches), found.end());
    EXPECT_EQ(match->multiplicity, truth.multiplicity);
    const auto is_real = [](const Ball& x) { return arb_contains_zero(acb_imagref(x.get())) != 0; };
    EXPECT_EQ(match->real, std::all_of(truth.coordinates.begin(), truth.coordinates.end(), is_real));
  }
}

class PlantedRoots : public testing::TestWithParam<Kind> {};

TEST_P(PlantedRoots, ComeBackByEveryRoute) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Planted planted = Planter(GetParam(), seed).plant();
    for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
      SCOPED_TRACE("seed " + std::to_string(seed) + " by " + to_string(method));
      expect_planted(planted, {method, seed % 2 == 0 ? Proof::always : Proof::if_cheap, seed % 4 == 3},
                     seed % 3 == 0 ? 60 : 16);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Kinds, PlantedRoots,
                         testing::Values(Kind::rational, Kind::algebraic, Kind::multiple, Kind::clustered,
                                         Kind::zeros, Kind::complex, Kind::overdetermined, Kind::scaled));

}  // namespace
}  // namespace zerodim::core
