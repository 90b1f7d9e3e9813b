#include "numeric/univariate.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "polynomial/dense.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

using Field = UnivariateRoots::Field;

Rational power_of_ten(long exponent) {
  Rational result;
  fmpq_pow_si(result.get(), Rational(10).get(), exponent);
  return result;
}

std::vector<Gaussian> expand(const std::vector<Gaussian>& roots) {
  std::vector<Gaussian> coefficients{1};
  for (const Gaussian& root : roots) {
    coefficients.insert(coefficients.begin(), 0);
    for (std::size_t k = 0; k + 1 < coefficients.size(); ++k)
      coefficients[k] += -(root * coefficients[k + 1]);
  }
  return coefficients;
}

CoefficientSource source_of(const std::vector<Gaussian>& coefficients) {
  return [coefficients](long precision) {
    BallVector balls(coefficients.size());
    for (std::size_t k = 0; k < balls.size(); ++k) set_ball(balls[k], coefficients[k], precision);
    return balls;
  };
}

CoefficientSource source_of(const IntegerPolynomial& polynomial) {
  RationalPolynomial exact;
  fmpq_poly_set_fmpz_poly(exact.get(), polynomial.get());
  return [exact](long /*precision*/) { return numerator_balls(exact); };
}

void refine_all(UnivariateRoots& roots, long bits) {
  std::vector<std::size_t> all(roots.size());
  std::iota(all.begin(), all.end(), 0);
  roots.refine(all, bits);
}

bool holds(const Ball& ball, const Gaussian& x) {
  return arb_contains_fmpq(acb_realref(ball.get()), x.re.get()) != 0 &&
         arb_contains_fmpq(acb_imagref(ball.get()), x.im.get()) != 0;
}

std::vector<std::size_t> balls_holding(const UnivariateRoots& roots, const Gaussian& x) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    if (holds(roots[k], x)) found.push_back(k);
  }
  return found;
}

void expect_planted(const std::vector<Gaussian>& planted, Field field, const CoefficientSource& source,
                    const BallVector& starts = {}) {
  Options options;
  options.timeout = 60;
  const Context context(options);
  UnivariateRoots roots(source, field, context, starts);
  ASSERT_EQ(roots.size(), planted.size());
  std::vector<std::size_t> numbers;
  for (const Gaussian& x : planted) {
    const auto found = balls_holding(roots, x);
    ASSERT_EQ(found.size(), 1U);
    numbers.push_back(found.front());
  }
  refine_all(roots, 700);
  for (std::size_t k = 0; k < planted.size(); ++k) {
    const Ball& ball = roots[numbers[k]];
    EXPECT_TRUE(holds(ball, planted[k]));
    if (planted[k].is_zero()) {
      EXPECT_LE(log2_radius(ball), -700);
    } else {
      EXPECT_GE(acb_rel_accuracy_bits(ball.get()), 700);
    }
    if (field == Field::complex) continue;
    EXPECT_EQ(acb_is_real(ball.get()) != 0, planted[k].is_real());
    EXPECT_EQ(arb_contains_zero(acb_imagref(ball.get())) != 0, planted[k].is_real());
    EXPECT_TRUE(holds(roots[roots.conjugate(numbers[k])], {planted[k].re, -planted[k].im}));
  }
}

void expect_planted(const std::vector<Gaussian>& planted, Field field = Field::real) {
  expect_planted(planted, field, source_of(expand(planted)));
}

TEST(Univariate, LowDegrees) {
  expect_planted({});
  expect_planted({0});
  expect_planted({Rational(1, 3)});
  expect_planted({Gaussian(Rational(1, 3), 2)}, Field::complex);
  expect_planted({0, 1});
  expect_planted({Gaussian(0, 1), Gaussian(0, -1), 0});
}

TEST(Univariate, Wilkinson) {
  std::vector<Gaussian> planted;
  for (long k = 0; k < 120; ++k) planted.emplace_back(k);
  expect_planted(planted);
}

TEST(Univariate, ClustersOfAnyDepth) {
  for (const long depth : {5, 40, 400, 6000}) {
    const Rational gap = power_of_ten(-depth);
    const Rational third(1, 3);
    expect_planted({third, third + gap});
    expect_planted({third, {third, gap}, {third, -gap}, 2, -7});
    expect_planted({third, third + gap, third + gap + gap * gap, third - gap, 5, Rational(5) + gap});
  }
}

TEST(Univariate, LargeCluster) {
  std::vector<Gaussian> planted;
  for (long k = 0; k < 30; ++k) planted.emplace_back(Rational(2, 7) + power_of_ten(-60) * k);
  expect_planted(planted);
  planted.emplace_back(1);
  expect_planted(planted);
}

TEST(Univariate, BeyondTheRangeOfDoubles) {
  const Rational huge = power_of_ten(400);
  const Rational tiny = power_of_ten(-400);
  expect_planted({huge, tiny, 1, -huge, {tiny, tiny}, {tiny, -tiny}, huge + 1, 0});
  expect_planted({huge, huge * 2, huge * 3});
  expect_planted({power_of_ten(-9000), power_of_ten(9000)});
}

TEST(Univariate, RandomComplexRootsOnManyScales) {
  Random random(5);
  const auto number = [&] {
    return Rational(static_cast<long>(random.below(2000001)) - 1000000, 1 + random.below(999)) *
           power_of_ten(static_cast<long>(random.below(90)) - 60);
  };
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Gaussian> planted{{number(), number()}};
    for (std::size_t count = random.below(10); count > 0; --count) {
      const Gaussian near = random.below(2) == 0 ? planted[random.below(planted.size())] : 0;
      planted.push_back(near + Gaussian(number(), number()));
    }
    expect_planted(planted, Field::complex);
  }
}

TEST(Univariate, CoefficientsThatFallShortOfThePrecision) {
  const std::vector<Gaussian> planted{0, power_of_ten(-90), {1, 1}, {Rational(1) + power_of_ten(-50), 1}};
  const auto blurred = [exact = source_of(expand(planted))](long precision) {
    BallVector balls = exact(precision);
    for (Ball& x : balls) {
      arb_add_error_2exp_si(acb_realref(x.get()), 200 - precision / 2);
      arb_add_error_2exp_si(acb_imagref(x.get()), 200 - precision / 2);
    }
    return balls;
  };
  expect_planted(planted, Field::complex, blurred);
}

TEST(Univariate, BadStartsDoNoHarm) {
  const std::vector<Gaussian> planted{{1, 2}, {1, -2}, 3, 0, power_of_ten(-30)};
  BallVector starts(planted.size());
  acb_set_si(starts[0].get(), 7);
  acb_set_si(starts[1].get(), 7);
  acb_indeterminate(starts[2].get());
  expect_planted(planted, Field::real, source_of(expand(planted)), starts);
}

TEST(Univariate, ChebyshevRootsAreCosines) {
  constexpr unsigned long kDegree = 200;
  IntegerPolynomial chebyshev;
  fmpz_poly_chebyshev_t(chebyshev.get(), kDegree);
  const Context context;
  UnivariateRoots roots(source_of(chebyshev), Field::real, context);
  refine_all(roots, 100);
  for (unsigned long k = 0; k < kDegree; ++k) {
    Ball cosine;
    arb_cos_pi_fmpq(acb_realref(cosine.get()), Rational(static_cast<long>(2 * k + 1), 2 * kDegree).get(),
                    200);
    int matches = 0;
    for (std::size_t j = 0; j < roots.size(); ++j) matches += acb_overlaps(roots[j].get(), cosine.get());
    EXPECT_EQ(matches, 1);
    EXPECT_TRUE(acb_is_real(roots[k].get()));
  }
}

TEST(Univariate, MignottePairIsRealAndApart) {
  // x^100 - 2 (1000 x - 1)^2 has four real roots, two of them within 1e-150 of each other.
  std::vector<Gaussian> coefficients{-2, 4000, -2000000};
  coefficients.resize(100);
  coefficients.emplace_back(1);
  const Context context;
  const UnivariateRoots roots(source_of(coefficients), Field::real, context);
  int real = 0;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    real += acb_is_real(roots[i].get());
    for (std::size_t j = 0; j < i; ++j) EXPECT_FALSE(acb_overlaps(roots[i].get(), roots[j].get()));
  }
  EXPECT_EQ(real, 4);
}

TEST(Univariate, RingAwayFromZero) {
  // The roots of (t - 1)^300 - 1 lie on the unit circle about 1, and include 0 and 2.
  std::vector<Gaussian> coefficients = expand(std::vector<Gaussian>(300, 1));
  coefficients[0] += -1;
  const Context context;
  const UnivariateRoots roots(source_of(coefficients), Field::real, context);
  EXPECT_TRUE(acb_is_zero(roots[balls_holding(roots, 0).at(0)].get()));
  EXPECT_TRUE(acb_is_real(roots[balls_holding(roots, 2).at(0)].get()));
  for (std::size_t k = 0; k < roots.size(); ++k) {
    Ball offset;
    acb_sub_ui(offset.get(), roots[k].get(), 1, 100);
    RealBall distance;
    acb_abs(distance.get(), offset.get(), 100);
    EXPECT_TRUE(arb_contains_si(distance.get(), 1));
  }
}

TEST(Univariate, DoubleRootIsNeverIsolated) {
  Options options;
  options.limits.digits = 200;
  const Context context(options);
  for (const Gaussian& twice : {Gaussian(Rational(1, 3)), Gaussian(1)}) {
    EXPECT_THROW(UnivariateRoots(source_of(expand({twice, twice, 2})), Field::real, context), LimitError);
  }
}

}  // namespace
}  // namespace zerodim::core
