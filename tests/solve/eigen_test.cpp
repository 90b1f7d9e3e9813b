#include <gtest/gtest.h>

#include <algorithm>

#include "groebner/floating_replay.hpp"
#include "groebner/ideal.hpp"
#include "numeric/eigenvalues.hpp"
#include "quotient/floating_quotient.hpp"
#include "solvers/routes.hpp"
#include "tests/common/families.hpp"
#include "verify/finish.hpp"

namespace zerodim::core {
namespace {

using Complex = std::complex<double>;

TEST(FloatingReplay, ApproachesTheExactBasisOnEveryKernel) {
  for (const Isa isa : supported_isas()) {
    const Context context({}, isa);
    Primes primes(1);
    Ideal ideal(families::katsura(6), {}, primes, context);
    for (const auto& [bits, tolerance] :
         {std::pair(kDoubleBits, 1e-5), {kDoubleDoubleBits, 1e-14}, {256, 1e-14}}) {
      const auto rounded = replay_floating<double>(ideal.trace(), ideal.input().coefficients, bits, context);
      double worst = 0;
      for (std::size_t f = 0; f < rounded.size(); ++f) {
        for (std::size_t k = 0; k < rounded[f].size(); ++k) {
          const double error = std::abs(rounded[f][k] / to_double(ideal.lift()[f][k]) - 1);
          if (!(error <= worst)) worst = error;
        }
      }
      EXPECT_LT(worst, tolerance) << bits;
    }
  }
}

TEST(FloatingReplay, GivesCommutingMatricesForComplexInputAndABadBasisShows) {
  Random random(2);
  const Equations equations = families::dense(4, 2, random, 1000003, true);
  for (const Isa isa : supported_isas()) {
    const Context context({}, isa);
    Primes primes(1);
    const Ideal ideal(equations, {}, primes, context);
    const Staircase staircase(ideal.supports(), context);
    for (const long bits : {kDoubleBits, kDoubleDoubleBits, 256L}) {
      auto basis = replay_floating<Complex>(ideal.trace(), ideal.input().coefficients, bits, context);
      EXPECT_LT(FloatingQuotient(staircase, ideal.supports(), basis, context).commutator(context), 1e-10);
      basis[5].back() *= 2;
      EXPECT_GT(FloatingQuotient(staircase, ideal.supports(), basis, context).commutator(context), 1e-5);
    }
  }
}

TEST(Eigenpairs, OfABadlyScaledCyclicShiftAreRootsOfUnity) {
  const Context context;
  for (const std::size_t size : {7, 65}) {
    ZeroBuffer<double> matrix(size * size);
    const auto scale = [](std::size_t k) { return std::pow(1e6, static_cast<double>(k % 4)); };
    for (std::size_t r = 0; r < size; ++r)
      matrix[(r + 1) % size * size + r] = scale(r) / scale((r + 1) % size);
    const EigenPairs pairs(std::move(matrix), size, context);
    ASSERT_EQ(pairs.values().size(), size / 2 + 1);
    for (std::size_t k = 0; k < pairs.values().size(); ++k) {
      EXPECT_NEAR(std::abs(std::pow(pairs.values()[k], static_cast<int>(size)) - 1.0), 0, 1e-9);
      EXPECT_NEAR(
          std::abs(pairs.vector(k).entries[1] / scale(1) / pairs.vector(k).entries[0] - pairs.values()[k]), 0,
          1e-9);
    }
    ZeroBuffer<double> infinite(size * size);
    infinite[3] = HUGE_VAL;
    EXPECT_TRUE(EigenPairs(std::move(infinite), size, context).values().empty());
  }
}

std::vector<std::string> printed(const Equations& equations, const Request& request, const Context& context,
                                 Method expected) {
  Primes primes(fingerprint(equations));
  const Answer answer = find_roots(equations, request, primes, context);
  EXPECT_EQ(answer.method, expected);
  std::vector<std::string> lines;
  for (const DecimalRoot& root : round_to_decimals(*answer.roots, 16, context)) {
    lines.emplace_back(root.real ? "real" : "complex");
    for (const DecimalDisc& disc : root.values)
      lines.back() += " " + disc.re + " " + disc.im + " " + disc.radius;
  }
  return lines;
}

TEST(EigenRoute, FindsThePublishedNumbersOfRoots) {
  struct Counted {
    Equations equations;
    std::size_t roots;
    std::ptrdiff_t real;
  };
  for (const Counted& expected : {Counted{families::katsura(6), 64, 32},
                                  {families::katsura(7), 128, 44},
                                  {families::cyclic(5), 70, 10},
                                  {families::cyclic(6), 156, 24}}) {
    const auto lines = printed(expected.equations, {}, Context(), Method::eigen);
    EXPECT_EQ(printed(expected.equations, {Method::eigen}, Context(), Method::eigen), lines);
    EXPECT_EQ(lines.size(), expected.roots);
    EXPECT_EQ(
        std::count_if(lines.begin(), lines.end(), [](const std::string& line) { return line[0] == 'r'; }),
        expected.real);
  }
}

TEST(EigenRoute, PrintsTheSameWhateverTheKernelThreadsOrRoute) {
  Random random(3);
  Options two_threads;
  two_threads.threads = 2;
  for (const Equations& equations :
       {families::katsura(5), families::cyclic(5), families::dense(2, 3, random, 101, true)}) {
    const auto expected = printed(equations, {}, Context(), Method::eigen);
    for (const Isa isa : supported_isas())
      EXPECT_EQ(printed(equations, {}, Context(two_threads, isa), Method::eigen), expected);
    EXPECT_EQ(printed(equations, {Method::eigen, Proof::none, true}, Context(), Method::eigen), expected);
    for (const Method method : {Method::shape, Method::lex}) {
      EXPECT_EQ(printed(equations, {method}, Context(two_threads), method), expected);
    }
  }
}

}  // namespace
}  // namespace zerodim::core
