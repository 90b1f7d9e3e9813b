// Each argument of docs/proofs.md, against primes that are forced to be unlucky.
#include "verify/completeness.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "polynomial/system_data.hpp"
#include "solvers/routes.hpp"
#include "tests/common/families.hpp"
#include "zerodim/system.hpp"

namespace zerodim::core {
namespace {

// Both are 1 modulo 4, so that they serve complex coefficients too.
constexpr std::uint32_t kP = 1073741833;
constexpr std::uint32_t kQ = 1073741857;

/// P and Q in `text` stand for the two primes.
Equations equations_of(std::string text) {
  for (std::size_t at = 0; (at = text.find_first_of("PQ")) != std::string::npos;) {
    text.replace(at, 1, std::to_string(text[at] == 'P' ? kP : kQ));
  }
  return data_of(parse_system("variables x, y\n" + text)).equations;
}

struct Case {
  const char* text;  // N stands for a multiple of the unlucky primes
  Status status;
  std::size_t count;
  std::size_t distinct;
};

const Case kCases[] = {
    {"x^2 + x; x^2 + (N + 1)*x; y", Status::solved, 1, 1},          // a row is dropped
    {"N*x^2 - x; y - 1", Status::solved, 2, 2},                     // a leading term vanishes
    {"x + y - 1; x + (N + 1)*y - 2", Status::solved, 1, 1},         // the root escapes to infinity
    {"x^2 - y; x^2 - (N + 1)*y", Status::solved, 2, 1},             // a curve
    {"x - 1; y - 2; x + y - 3 - N", Status::no_solutions, 0, 0},    // a false root
    {"x*y - 1; x*y - 1 - N", Status::no_solutions, 0, 0},           // a false curve
    {"(x - 1)*(x - 1 - N); y - x", Status::solved, 2, 2},           // a false double root
    {"(x - 1)^3; (x - 1)^2*(x - 1 + N); y", Status::solved, 2, 1},  // a false multiplicity
    {"x^2; x^2 + N*x; y", Status::solved, 1, 1},
    {"N*x^2 - x; y - 1; x*y - x", Status::solved, 2, 2},  // forms taken after reducing would have no zero
    {"(x + y)*x - x; x + (N + 1)*y - 2; (x + y - 1)*x^2", Status::solved, 2, 2},  // one escapes, one stays
    {"x^2 - 1; y - x; (x - 1)*(x + 1 + N)", Status::solved, 1, 1},  // a false root among true ones
    {"y; x^3 - (N + 1)*x", Status::solved, 3, 3},                   // the last variable does not separate
    {"x*y - 1; (N + 1)*x^2*y - x", Status::no_solutions, 0, 0},
    {"x*y - x; (N + 1)*x*y - x - x^2", Status::positive_dimensional, 0, 0},
    {"x + i*y - 1; x + (N + 1)*i*y - 2", Status::solved, 1, 1},
    {"x*y - i; x*y - i - N", Status::no_solutions, 0, 0},
};

void expect_truth(const std::string& multiple, const std::vector<std::uint32_t>& first, Proof proof) {
  const Context context;
  for (const Case& expected : kCases) {
    std::string text = expected.text;
    text.replace(text.find('N'), 1, multiple);
    for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
      SCOPED_TRACE(text + " by " + to_string(method));
      Primes primes(1, first);
      const Answer answer = find_roots(equations_of(text), {method, proof, false}, primes, context);
      EXPECT_EQ(answer.status, expected.status);
      EXPECT_EQ(answer.count, expected.count);
      EXPECT_EQ(answer.roots ? answer.roots->size() : 0, expected.distinct);
      EXPECT_EQ(answer.free_variables.size(), expected.status == Status::positive_dimensional ? 1U : 0U);
      EXPECT_TRUE(answer.proved || proof != Proof::always);
    }
  }
}

TEST(Completeness, OneUnluckyPrimeIsOutvoted) { expect_truth("P", {kP}, Proof::none); }

TEST(Completeness, OneUnluckyPrimeIsOutvotedBesideACheapProof) { expect_truth("P", {kP}, Proof::if_cheap); }

TEST(Completeness, TwoUnluckyPrimesCannotFoolAProof) { expect_truth("P*Q", {kP, kQ}, Proof::always); }

TEST(Completeness, TwoUnluckyPrimesLeaveAnUnprovedAnswerProbable) {
  const Context context;
  Primes primes(1, {kP, kQ});
  const Answer answer = find_roots(equations_of("x + y - 1; x + (P*Q + 1)*y - 2"),
                                   {Method::automatic, Proof::none, false}, primes, context);
  EXPECT_EQ(answer.status, Status::no_solutions);
  EXPECT_FALSE(answer.proved);
}

/// Two or three sparse equations with small coefficients, some of them products.
std::string random_system(Random& random, bool complex) {
  const auto factor = [&] {
    std::string sum = "(0";
    for (std::uint64_t terms = 1 + random.below(3); terms > 0; --terms) {
      sum += (random.below(2) == 0 ? " + " : " - ") + std::to_string(1 + random.below(4));
      for (const char* name : {"*x", "*y", complex ? "*i" : "*x"}) sum += random.below(3) == 0 ? name : "";
    }
    return sum + ")";
  };
  const std::string shared = factor();
  std::string text;
  for (std::uint64_t count = 2 + random.below(2); count > 0; --count) {
    text += factor() + "*" + (random.below(3) == 0 ? shared : factor()) + ";";
  }
  return text;
}

/// The status, the count, the dimension and the multiplicities.
std::vector<std::size_t> summary(const Answer& answer) {
  std::vector<std::size_t> numbers;
  for (std::size_t k = 0; answer.roots && k < answer.roots->size(); ++k) {
    numbers.push_back((*answer.roots)[k].multiplicity);
  }
  std::sort(numbers.begin(), numbers.end());
  numbers.insert(numbers.end(),
                 {static_cast<std::size_t>(answer.status), answer.count, answer.free_variables.size()});
  return numbers;
}

TEST(Completeness, ProvedAnswersDoNotDependOnThePrimes) {
  // Tiny primes are often unlucky, in ways that nobody has planned.
  const Context context;
  Random random(7);
  for (int trial = 0; trial < 200; ++trial) {
    const std::string text = random_system(random, trial % 4 == 0);
    SCOPED_TRACE(text);
    const Equations equations = without_repeats(equations_of(text));
    Primes large(1);
    const auto truth = summary(find_roots(equations, {Method::shape, Proof::always, false}, large, context));
    for (const Method method : {Method::automatic, Method::shape, Method::lex}) {
      Primes tiny(2, {5, 3, 13, 7, 17});
      const Answer answer = find_roots(equations, {method, Proof::always, false}, tiny, context);
      EXPECT_TRUE(answer.proved);
      EXPECT_EQ(summary(answer), truth);
    }
  }
}

TEST(Completeness, MultiplicitiesInOneVariableNeedNoPrime) {
  // Modulo either prime, 1 is a triple root.
  const Equations equations = data_of(parse_system("(x - 1)^2 (x - 1 - 1073741833*1073741857)")).equations;
  const Context context;
  for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
    Primes primes(1, {kP, kQ});
    const Answer answer = find_roots(equations, {method, Proof::none, false}, primes, context);
    EXPECT_TRUE(answer.proved);
    EXPECT_EQ(summary(answer),
              (std::vector<std::size_t>{1, 2, static_cast<std::size_t>(Status::solved), 3, 0}));
  }
}

TEST(Completeness, BezoutsNumberNeedsASquareSystem) {
  EXPECT_TRUE(is_bezout_number(equations_of("x^2 - 1; y^3 - x"), 6));
  EXPECT_FALSE(is_bezout_number(equations_of("x^2 - 1; y^3 - x"), 3));
  EXPECT_FALSE(is_bezout_number(equations_of("x^2 - 1; y^3 - x"), 12));
  EXPECT_FALSE(is_bezout_number(equations_of("x^2 - 1; y - x; y - x^3"), 6));
}

TEST(Completeness, RootsAtInfinityAreSeen) {
  const Context context;
  Primes primes(1);
  EXPECT_TRUE(has_no_roots_at_infinity(Ideal(equations_of("x^2 - 1; y^2 - 1; x*y - 1"), {}, primes, context),
                                       context));
  EXPECT_FALSE(has_no_roots_at_infinity(
      Ideal(equations_of("x^2 - 1; x*y - 1; x^2*y - x"), {}, primes, context), context));
}

TEST(Completeness, AQuickAnswerDoesNotWaitForTheFormsAtInfinity) {
  // The forms have no common zero, but only the whole basis of the quadrics would show it.
  Random random(1);
  Equations equations = families::dense(10, 2, random);
  for (const long value : {1, 2}) {
    equations.polynomials.push_back(Poly::variable(10, 0) - Poly::constant(10, value));
  }
  const Context context;
  Primes primes(1);
  EXPECT_FALSE(has_no_roots_at_infinity(Ideal(equations, {}, primes, context), context));
  const Answer answer = find_roots(equations, {}, primes, context);
  EXPECT_EQ(answer.status, Status::no_solutions);
  EXPECT_TRUE(answer.proved);
}

TEST(Completeness, AProofThatNobodyAskedForCannotReachTheLimitOnRoots) {
  // The proof runs over Q, where the two roots come with their conjugates.
  const Equations equations = equations_of("x*y - i; x^2*y - 2*y + x");
  Options options;
  options.limits.roots = 2;
  const Context context(options);
  Primes primes(1);
  const Answer answer = find_roots(equations, {}, primes, context);
  EXPECT_EQ(answer.count, 2U);
  EXPECT_FALSE(answer.proved);
  EXPECT_THROW(find_roots(equations, {Method::automatic, Proof::always, false}, primes, context), LimitError);
}

TEST(Completeness, ACostlyProofWaitsToBeAskedFor) {
  // Two equations share their leading forms, so roots lie at infinity, and the coefficients are long.
  Random random(1);
  Equations equations = families::dense(5, 2, random, 1000000000000000003);
  equations.polynomials[1] = equations.polynomials[0] + families::dense(5, 1, random).polynomials[0];
  const Context context;
  for (const Proof proof : {Proof::if_cheap, Proof::always}) {
    Primes primes(1);
    const Answer answer = find_roots(equations, {Method::automatic, proof, false}, primes, context);
    EXPECT_EQ(answer.count, 16U);
    EXPECT_EQ(answer.proved, proof == Proof::always);
  }
}

}  // namespace
}  // namespace zerodim::core
