#include <gtest/gtest.h>

#include "groebner/f4.hpp"
#include "groebner/ideal.hpp"
#include "groebner/lift.hpp"
#include "groebner/modular_kernel.hpp"
#include "groebner/row_screen.hpp"
#include "quotient/quotient.hpp"
#include "quotient/staircase.hpp"
#include "support/random.hpp"
#include "tests/common/families.hpp"

namespace zerodim::core {
namespace {

const Poly x = Poly::variable(2, 0);
const Poly y = Poly::variable(2, 1);
Poly number(const Rational& value) { return Poly::constant(2, value); }
Poly power(std::size_t variable, Exponent exponent) {
  return Poly({{Monomial::power(2, variable, exponent), 1}});
}

std::vector<Poly> basis_of(const Equations& equations, const Order& order = {},
                           std::vector<std::uint32_t> first = {}) {
  const Context context;
  Primes primes(1, std::move(first));
  return with_lucky_ideal(equations, order, primes, context,
                          [](Ideal& ideal) { return join(ideal.supports(), ideal.lift()); });
}

TEST(F4, GivesPublishedCounts) {
  const Context context;
  const std::vector<std::pair<Equations, std::size_t>> cases = {
      {families::cyclic(3), 6},   {families::cyclic(5), 70}, {families::cyclic(6), 156},
      {families::cyclic(7), 924}, {families::katsura(1), 2}, {families::katsura(7), 128}};
  for (const auto& [equations, count] : cases) {
    Primes primes(count);
    Ideal ideal(equations, {}, primes, context);
    ideal.confirm();
    EXPECT_TRUE(free_variables(ideal.supports(), context).empty());
    EXPECT_EQ(Staircase(ideal.supports(), context).size(), count);
  }
}

TEST(F4, FindsTheDimension) {
  const Context context;
  Primes primes(1);
  EXPECT_EQ(free_variables(Ideal(families::cyclic(4), {}, primes, context).supports(), context).size(), 1U);
  EXPECT_EQ(free_variables(Ideal({2, {}}, {}, primes, context).supports(), context).size(), 2U);
  EXPECT_EQ(free_variables(Ideal({2, {y * y - y}}, {}, primes, context).supports(), context),
            std::vector<std::size_t>{0});
  EXPECT_TRUE(is_unit(Ideal({2, {x * y - number(1), x * y}}, {}, primes, context).supports()));
}

TEST(F4, GivesTheReducedBasisInEachOrder) {
  const Equations equations{2, {x * x + y * y - number(2), y * number(3) - x * x}};
  EXPECT_EQ(basis_of(equations), (std::vector{y * y + y * number(3) - number(2), x * x - y * number(3)}));
  EXPECT_EQ(basis_of({2, {x * y - number(1), x - y * y * number(2)}}, Order::lex()),
            (std::vector{power(1, 3) - number({1, 2}), x - y * y * number(2)}));
}

TEST(F4, WidensItsExponents) {
  for (const Exponent e : {100U, 200U, 40000U}) {
    const auto basis = basis_of({2, {power(0, e) * y - number(1), x * power(1, e) - x}});
    const Context context;
    Primes primes(1);
    const Ideal ideal({2, {power(0, e) - y, x * y * y - x}}, {}, primes, context);
    EXPECT_EQ(ideal.supports().leading(ideal.supports().size() - 1), Monomial::power(2, 0, e));
    EXPECT_EQ(basis.front(), power(1, e) - number(1));
  }
}

TEST(F4, KernelsAndThreadsAgree) {
  const auto image = [](Isa isa, int threads) {
    Options options;
    options.threads = threads;
    const Context context(options, isa);
    Primes primes(7);
    Ideal ideal(families::katsura(7), {}, primes, context);
    return std::pair(ideal.first_image().coefficients, ideal.next_images(2).back().coefficients);
  };
  const auto expected = image(Isa::portable, 1);
  for (const Isa isa : supported_isas()) EXPECT_TRUE(image(isa, 2) == expected);
}

TEST(F4, ScreeningKeepsTheRowsThatReducingAllWouldKeep) {
  for (const Equations& equations : {families::katsura(8), families::cyclic(7)}) {
    const SplitPolynomials input = split(equations.polynomials, equations.variable_count, {});
    const ModularImage image = faithful_image(input.coefficients, PrimeField(2147483647)).value();
    const LearnedBasis truth = run_f4(input.supports, image, Rows::all, Context());
    const auto same_row = [](TraceRow a, TraceRow b) {
      return a.polynomial == b.polynomial && a.map == b.map;
    };
    const auto same_step = [&](const TraceStep& a, const TraceStep& b) {
      return a.rank == b.rank &&
             std::equal(a.rows.begin(), a.rows.end(), b.rows.begin(), b.rows.end(), same_row);
    };
    for (const Isa isa : supported_isas()) {
      Options options;
      options.threads = isa == Isa::portable ? 2 : 1;
      const LearnedBasis screened = run_f4(input.supports, image, Rows::screened, Context(options, isa));
      EXPECT_TRUE(screened.image.coefficients == truth.image.coefficients);
      const auto& steps = screened.trace.steps;
      EXPECT_TRUE(std::equal(steps.begin(), steps.end(), truth.trace.steps.begin(), truth.trace.steps.end(),
                             same_step));
    }
  }
}

TEST(F4, ScreeningFindsPlantedIndependentRows) {
  // Row k is polynomial k over three free columns. All are multiples of row 5, but for two.
  const PrimeField field(2147483647);
  Trace trace;
  TraceStep step;
  step.free_columns = 3;
  step.maps = {0, 1, 2};
  ModularImage polynomials{field, {}};
  for (Residue k = 0; k < 200; ++k) {
    const Residue factor = k < 5 ? 0 : field.negate(k);
    trace.slots.push_back({0, 1, 2});
    step.rows.push_back({k, 0});
    polynomials.coefficients.push_back({factor, k == 77 ? 1 : factor, k == 199 ? 1 : factor});
  }
  for (const Isa isa : supported_isas())
    EXPECT_EQ(screen_rows(trace, step, polynomials, Context({}, isa)),
              (std::vector<std::uint32_t>{5, 77, 199}));
}

TEST(F4, ARowThatScreeningMissesIsFoundLater) {
  // Modulo a tiny prime a probe often vanishes by chance.
  const Context context;
  for (const std::uint32_t prime : {3U, 5U, 7U, 11U, 13U}) {
    Primes primes(1, {prime});
    const std::size_t count = with_lucky_ideal(families::katsura(8), {}, primes, context, [&](Ideal& ideal) {
      ideal.confirm();
      return Staircase(ideal.supports(), context).size();
    });
    EXPECT_EQ(count, 256U);
  }
}

TEST(F4, WorksModuloTwo) {
  // Modulo 2, x^2 + y^2 is the square of x + y.
  const SplitPolynomials input = split({x + y, x * x + y * y}, 2, {});
  for (const Isa isa : supported_isas()) {
    const Context context({}, isa);
    EXPECT_EQ(
        run_f4(input.supports, {PrimeField(2), {{1, 1}, {1, 1}}}, Rows::all, context).trace.basis.size(), 1U);
    EXPECT_EQ(
        run_f4(input.supports, {PrimeField(3), {{1, 1}, {1, 1}}}, Rows::all, context).trace.basis.size(), 2U);
  }
}

TEST(ModularKernel, MatchesPlainArithmeticAtTheLargestResidues) {
  const PrimeField field(2147483647);
  const std::vector<Residue> minus_ones(101, field.prime() - 1);
  for (const Isa isa : supported_isas()) {
    EXPECT_EQ(modular_dot(isa, field, minus_ones.data(), minus_ones.data(), 101), 101U);
    std::vector<Accumulator> sums(101);
    for (int k = 0; k < 50; ++k) modular_axpy(isa, field, sums.data(), minus_ones[0], minus_ones.data(), 101);
    for (const Accumulator sum : sums) EXPECT_EQ(field.reduce(sum), 50U);
  }
}

TEST(ModularKernel, ScalesAsTheRemainderOperatorDoes) {
  Random random(7);
  for (const std::uint32_t p : {2U, 3U, 65521U, 1073741827U, 2147483647U}) {
    const std::uint64_t bound = std::uint64_t{p} << 32U;
    std::vector<Accumulator> sums{0, p, bound - 1, bound - p};
    while (sums.size() < 101) sums.push_back(random.next() % bound);
    for (const Residue factor : {1U, p / 2, p - 1}) {
      std::vector<Residue> expected(sums.size());
      std::transform(sums.begin(), sums.end(), expected.begin(),
                     [&](Accumulator a) { return a % p * factor % p; });
      for (const Isa isa : supported_isas()) {
        std::vector<Residue> products(sums.size());
        modular_scale(isa, PrimeField(p), sums.data(), factor, products.data(), sums.size());
        EXPECT_EQ(products, expected) << p;
      }
    }
  }
}

constexpr std::uint32_t kPrime = 1073741827;

TEST(Ideal, OutvotesAnUnluckyFirstPrime) {
  // Modulo the prime the second equation repeats the first, so its row is dropped.
  const Equations dropped{2, {x * x + x, x * x + x * number(kPrime + 1), y}};
  EXPECT_EQ(basis_of(dropped, {}, {kPrime}), (std::vector{y, x}));
  // Here a root escapes to infinity.
  const Equations escaping{2, {x * y - number(1), x * y * number(kPrime + 1) - x - number(1)}};
  EXPECT_EQ(basis_of(escaping, {}, {kPrime}), (std::vector{y - number({1, kPrime}), x - number(kPrime)}));
  // A prime that divides a coefficient is never used.
  EXPECT_EQ(basis_of({2, {x * x * number(kPrime) - x, y}}, {}, {kPrime}),
            (std::vector{y, x * x - x * number({1, kPrime})}));
}

TEST(Ideal, TheExactProofCatchesTwoUnluckyPrimes) {
  constexpr std::uint32_t kOther = 1073741831;
  const Context context;
  Primes primes(1, {kPrime, kOther});
  Ideal ideal({2, {x * x + x, x * x + x * number(long{kPrime} * kOther + 1), y}}, {}, primes, context);
  ideal.confirm();
  EXPECT_TRUE(ideal.prove_membership());
  EXPECT_THROW(ideal.prove_basis(), UnluckyPrime);
}

TEST(Ideal, TheLiftEqualsTheExactReplay) {
  const Context context;
  for (const Equations& equations : {families::katsura(5), families::cyclic(5)}) {
    Primes primes(3);
    Ideal lifted(equations, {}, primes, context);
    Ideal replayed(equations, {}, primes, context);
    EXPECT_FALSE(replayed.prove_basis(1000));
    ASSERT_TRUE(replayed.prove_basis());
    EXPECT_TRUE(lifted.lift() == replayed.lift());
  }
}

TEST(Lifter, RecoversPlantedRationalsAndNotCorruptedOnes) {
  Rational huge(22, 7);
  for (int k = 0; k < 6; ++k) huge *= huge;
  const Coefficients<Rational> planted = {{1, {-3, 4}, 0, huge, -huge / 5}, {}, {Rational(1) / huge}};
  const Context context;
  for (const bool corrupt : {false, true}) {
    Primes primes(5);
    Lifter lifter(context);
    while (lifter.primes() < 20) {
      ModularImage image{primes.next(), {}};
      for (const auto& list : planted) {
        image.coefficients.emplace_back();
        for (const Rational& value : list) image.coefficients.back().push_back(*image.field.image(value));
      }
      if (corrupt && lifter.primes() == 19) image.coefficients[0][3] ^= 1U;
      lifter.add(image);
      if (lifter.primes() == 5) {
        EXPECT_FALSE(lifter.reconstruct());
      }
    }
    EXPECT_EQ(lifter.reconstruct() == planted, !corrupt);
  }
}

template <class Field>
void expect_commuting(const Quotient<Field>& ring, std::size_t variables) {
  typename Quotient<Field>::Vector element;
  for (std::size_t k = 0; k < ring.size(); ++k) element.push_back(static_cast<Residue>(k * k + 1));
  for (std::size_t a = 0; a < variables; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      EXPECT_TRUE(ring.multiply(a, ring.multiply(b, element)) == ring.multiply(b, ring.multiply(a, element)));
    }
  }
}

TEST(Quotient, MultiplicationCommutes) {
  const Context context;
  for (const Order& order : {Order(), Order::grlex(5)}) {
    for (const Equations& equations : {families::katsura(4), families::cyclic(5)}) {
      Primes primes(3);
      Ideal ideal(equations, order, primes, context);
      const Staircase staircase(ideal.supports(), context);
      const ModularImage& image = ideal.first_image();
      expect_commuting(Quotient(image.field, staircase, ideal.supports(), image.coefficients, context), 5);
      expect_commuting(Quotient(RationalField(), staircase, ideal.supports(), ideal.lift(), context), 5);
    }
  }
}

TEST(Staircase, RefusesTooManyRoots) {
  const Context context;
  Primes primes(1);
  const Ideal ideal({2, {power(0, 90000) - number(1), power(1, 90000) - number(1)}}, {}, primes, context);
  EXPECT_THROW(Staircase(ideal.supports(), context), LimitError);
}

}  // namespace
}  // namespace zerodim::core
