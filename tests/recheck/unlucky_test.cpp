// Fresh solves whose primes are unlucky: by force, or because the input was built against those of `solve`.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "io/decimal.hpp"
#include "solvers/recheck.hpp"
#include "solvers/routes.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::core {
namespace {

// Its long coefficients put the proof of the count beyond what is tried unasked.
constexpr const char* kBuiltAgainstSolve = R"(variables x, y, z
x*z - 1
(10^20000 + 1)*(x + y) - 1
(10^20000 + 1)*(x + (1 + 1464954037*2077290437)*y) + 3753985806965791051)";

Verdict worst_of(const std::vector<Check>& checks) {
  Verdict worst = Verdict::confirmed;
  for (const Check& check : checks) worst = std::max(worst, check.verdict);
  return worst;
}

using Verdicts = std::map<std::string, Verdict>;

Verdicts by_name(const std::vector<Check>& checks) {
  Verdicts verdicts;
  for (const Check& check : checks) verdicts[check.name] = check.verdict;
  return verdicts;
}

Claim no_solutions(const System& system) {
  Claim claim;
  claim.status = Status::no_solutions;
  claim.variables = system.variables();
  claim.dimension = -1;
  return claim;
}

TEST(UnluckyVerify, DoesNotRepeatThePrimesOfSolve) {
  const System system = parse_system(kBuiltAgainstSolve);
  // Subtracting the last two equations gives y, and then x and z. So this answer is false.
  ASSERT_EQ(solve(system).status, Status::no_solutions) << "the input no longer fits the primes of solve";
  EXPECT_EQ(worst_of(verify(system, no_solutions(system))), Verdict::refuted);
}

TEST(UnluckyVerify, DrawsOtherPrimesEachTime) {
  std::set<std::uint32_t> first;
  for (int run = 0; run < 4; ++run) first.insert(Primes::unpredictable().next().prime());
  EXPECT_GE(first.size(), 3U);
}

Primes unlucky_primes() { return Primes(0, {1073741833, 1073741857}); }

/// N stands for a multiple of both unlucky primes. The equations for z and w only make a proof dear.
System hidden_from_the_primes(std::string text) {
  for (std::size_t at = 0; (at = text.find('N')) != std::string::npos;)
    text.replace(at, 1, "1073741833*1073741857");
  return parse_system("variables x, y, z, w\n" + text +
                      "; (3^40000 + 1)*z + 5^30000*w = 3^40000 + 1 + 5^30000; 7^25000*z + (2^70001 + 1)*w = "
                      "7^25000 + 2^70001 + 1");
}

struct Truth {
  const char* text;
  /// The values of x and y, and the multiplicity. Always z = w = 1.
  std::vector<std::tuple<Rational, Rational, std::size_t>> roots;
};

std::vector<Check> recheck_unluckily(const Truth& truth) {
  const System system = hidden_from_the_primes(truth.text);
  Claim claim = truth.roots.empty() ? no_solutions(system) : Claim();
  const Rational radius = parse_decimal("1e-30").value();
  std::vector<ClaimedRoot> roots;
  for (const auto& [x, y, multiplicity] : truth.roots) {
    roots.emplace_back(std::vector<ExactDisc>{{x, radius}, {y, radius}, {1, radius}, {1, radius}},
                       multiplicity, true);
    claim.count += multiplicity;
  }
  Primes primes = unlucky_primes();
  return recheck(data_of(system), claim, roots, {}, primes, Context());
}

constexpr long kN = 1073741833L * 1073741857L;

TEST(UnluckyVerify, ProvesACountBeforeRefutingByIt) {
  const std::vector<Truth> truths{
      {"x*y + x - 3; x*y + (N + 1)*x - 3 - N", {{1, 2, 1}}},                 // seen as a curve
      {"x*y + x - 1; x*y + (N + 1)*x - 2", {{Rational(1, kN), kN - 1, 1}}},  // seen as no solutions
      {"x*y - 1; x*y - 1 - N", {}},                                          // seen as a curve
      // One root escapes, and the other stays.
      {"x*y + x - 1; (x - 1)*(x*y + (N + 1)*x - 2)", {{1, 0, 1}, {Rational(1, kN), kN - 1, 1}}},
  };
  for (const Truth& truth : truths) {
    SCOPED_TRACE(truth.text);
    Primes primes = unlucky_primes();
    const Answer unlucky =
        find_roots(data_of(hidden_from_the_primes(truth.text)).equations, {}, primes, Context());
    ASSERT_TRUE(unlucky.status == Status::positive_dimensional || unlucky.count != truth.roots.size())
        << "the primes must get away with a wrong answer";
    EXPECT_EQ(worst_of(recheck_unluckily(truth)), Verdict::confirmed);
  }
}

TEST(UnluckyVerify, NeedsNoCountToRefuteTheOnlyRootInADisc) {
  const System system = hidden_from_the_primes("x*y - 2; x*y - x");
  Claim claim;
  claim.variables = system.variables();
  claim.count = 1;
  const Claim::Disc one{"1", "0", "1e-20"};
  claim.roots = {{{{"2", "0", "1e-20"}, one, one, one}, 2, false}};
  const Verdicts verdicts = by_name(verify(system, claim));
  EXPECT_EQ(verdicts.at("reality"), Verdict::refuted);
  EXPECT_EQ(verdicts.at("multiplicities"), Verdict::refuted);
  EXPECT_EQ(verdicts.at("count"), Verdict::probable);
}

TEST(UnluckyVerify, DoesNotProveACountForAnAnswerThatIsRefutedAlready) {
  const Verdicts verdicts = by_name(recheck_unluckily({"x*y + x - 3; x*y + (N + 1)*x - 3 - N", {{1, 5, 1}}}));
  EXPECT_EQ(verdicts.at("existence"), Verdict::refuted);
  EXPECT_EQ(verdicts.at("count"), Verdict::undecided);
}

}  // namespace
}  // namespace zerodim::core
