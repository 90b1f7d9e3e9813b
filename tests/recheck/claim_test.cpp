// The claims are written from roots that are known in closed form.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "zerodim/system.hpp"
#include "zerodim/verify.hpp"

namespace zerodim {
namespace {

using Numbers = std::vector<std::size_t>;

constexpr const char* kSqrt2 = "1.41421356237309504880";
constexpr const char* kMinusSqrt2 = "-1.41421356237309504880";

Claim::Disc disc(const std::string& real, const std::string& imag = "0") { return {real, imag, "1e-18"}; }

Claim solved(std::vector<std::string> variables, std::vector<Claim::Root> roots) {
  Claim claim;
  claim.variables = std::move(variables);
  claim.roots = std::move(roots);
  for (const Claim::Root& root : claim.roots) claim.count += root.multiplicity;
  claim.completeness = Completeness::proved;
  claim.digits = 16;
  return claim;
}

Verdict overall(const std::string& system, const Claim& claim, const Options& options = {}) {
  Verdict worst = Verdict::confirmed;
  for (const Check& check : verify(parse_system(system), claim, options))
    worst = std::max(worst, check.verdict);
  return worst;
}

Check check(const std::string& system, const Claim& claim, const std::string& name) {
  for (const Check& found : verify(parse_system(system), claim)) {
    if (found.name == name) return found;
  }
  ADD_FAILURE() << "no check of " << name;
  return {};
}

struct Case {
  const char* name;
  const char* system;
  Claim claim;
};

/// Each claim starts with two real roots and ends with one that is not real.
std::vector<Case> cases() {
  const Claim parabola = solved({"x", "y"}, {{{disc("-1"), disc("1")}, 1, true},
                                             {{disc("1"), disc("1")}, 1, true},
                                             {{disc("0", kMinusSqrt2), disc("-2")}, 1, false},
                                             {{disc("0", kSqrt2), disc("-2")}, 1, false}});
  const auto with_zero = [](std::size_t multiplicity) {
    return solved({"x", "y"}, {{{disc(kMinusSqrt2), disc("0")}, multiplicity, true},
                               {{disc(kSqrt2), disc("0")}, multiplicity, true},
                               {{disc("0", "-1"), disc("-3")}, 1, false},
                               {{disc("0", "1"), disc("-3")}, 1, false}});
  };
  return {{"Bezout", "x^2 + y^2 = 2; y = x^2", parabola},
          {"Overdetermined", "x^2 + y^2 = 2; y = x^2; y^2 + y = 2", parabola},
          {"Zeros", "(x^2 - 2)*(x^2 + 1); y = x^2 - 2", with_zero(1)},
          {"Multiple", "(x^2 - 2)^3*(x^2 + 1); y = x^2 - 2", with_zero(3)},
          {"Complex", "variables x, y\n(x^2 - 2)*(x - i); y = 5",
           solved({"x", "y"}, {{{disc(kMinusSqrt2), disc("5")}, 1, true},
                               {{disc(kSqrt2), disc("5")}, 1, true},
                               {{disc("0", "1"), disc("5")}, 1, false}})}};
}

class Tampering : public testing::TestWithParam<Case> {
 protected:
  void expect_refuted(const char* name, const Numbers& roots = {}) const {
    const Check found = check(system_, claim_, name);
    EXPECT_EQ(found.verdict, Verdict::refuted) << name;
    EXPECT_EQ(found.roots, roots) << name;
  }

  const std::string system_ = GetParam().system;
  Claim claim_ = GetParam().claim;
};

TEST_P(Tampering, NoneIsConfirmed) { EXPECT_EQ(overall(system_, claim_), Verdict::confirmed); }

TEST_P(Tampering, ReorderingIsConfirmed) {
  std::reverse(claim_.variables.begin(), claim_.variables.end());
  std::reverse(claim_.roots.begin(), claim_.roots.end());
  EXPECT_EQ(overall(system_, claim_), Verdict::refuted);
  for (Claim::Root& root : claim_.roots) std::reverse(root.values.begin(), root.values.end());
  EXPECT_EQ(overall(system_, claim_), Verdict::confirmed);
}

TEST_P(Tampering, CentreMovedJustPastTheRadius) {
  claim_.roots[1].values[0].imag = "1.01e-18";
  expect_refuted("existence", {1});
  expect_refuted("completeness");
}

TEST_P(Tampering, DuplicateInPlaceOfARoot) {
  claim_.roots[0] = claim_.roots[1];
  expect_refuted("distinctness", {0, 1});
  expect_refuted("completeness");
}

TEST_P(Tampering, DroppedRoot) {
  claim_.roots.pop_back();
  expect_refuted("completeness");
  --claim_.count;
  expect_refuted("completeness");
  expect_refuted("count");
}

TEST_P(Tampering, FalseReality) {
  claim_.roots.back().real = true;
  claim_.roots[0].real = false;
  expect_refuted("reality", {0, claim_.roots.size() - 1});
}

TEST_P(Tampering, MultiplicityMovedToAnotherRoot) {
  ++claim_.roots[0].multiplicity;
  --claim_.roots[1].multiplicity;
  expect_refuted("multiplicities", {0, 1});
}

TEST_P(Tampering, WrongCountDimensionOrDigits) {
  ++claim_.count;
  expect_refuted("count");
  claim_.dimension = 1;
  expect_refuted("dimension");
  claim_.roots[1].values[0].radius = "2e-16";
  expect_refuted("digits", {1});
}

TEST_P(Tampering, OneWideDiscForTwoRoots) {
  claim_.digits = 0;
  claim_.roots.erase(claim_.roots.begin());
  claim_.roots[0].values[0].radius = "2.9";
  expect_refuted("completeness");
}

TEST_P(Tampering, RealRootsAlone) {
  claim_.real_only = true;
  EXPECT_EQ(check(system_, claim_, "reality").verdict, Verdict::refuted);
  claim_.roots.resize(2);
  EXPECT_EQ(overall(system_, claim_), Verdict::confirmed);
  claim_.roots.pop_back();
  expect_refuted("completeness");
  claim_.roots.clear();
  expect_refuted("completeness");
}

TEST_P(Tampering, CancelledLeavesAllUndecided) {
  const Options options;
  options.cancel.cancel();
  claim_.roots.clear();
  EXPECT_EQ(overall(system_, claim_, options), Verdict::undecided);
}

INSTANTIATE_TEST_SUITE_P(Verify, Tampering, testing::ValuesIn(cases()),
                         [](const auto& named) { return named.param.name; });

TEST(Verify, DiscsAreRound) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 60; ++trial) {
    const int re = static_cast<int>(random() % 201) - 100;
    const int im = static_cast<int>(random() % 201) - 100;
    if (re * re + im * im == 10000) continue;
    // The root is 1 + i, and the radius 100 units of 1e-6.
    const Claim::Disc moved{std::to_string(1000000 + re) + "e-6", std::to_string(1000000 + im) + "e-6",
                            "1e-4"};
    const char* system = trial % 2 == 0 ? "variables x\nx - 1 - i" : "variables x\n(x - 1 - i)^2";
    EXPECT_EQ(check(system, solved({"x"}, {{{moved}, 1, false}}), "existence").verdict,
              re * re + im * im < 10000 ? Verdict::confirmed : Verdict::refuted)
        << re << ' ' << im;
  }
}

TEST(Verify, TinyIsNeitherZeroNorReal) {
  EXPECT_EQ(check("x = 1e-40", solved({"x"}, {{{disc("0")}, 1, true}}), "zeros").verdict, Verdict::refuted);
  EXPECT_EQ(check("x = 0", solved({"x"}, {{{disc("1e-40")}, 1, true}}), "zeros").verdict, Verdict::refuted);
  const Claim real = solved({"x"}, {{{disc("1")}, 1, true}});
  EXPECT_EQ(check("(x - 1)^2 + 1e-80", real, "reality").verdict, Verdict::refuted);
}

TEST(Verify, ClusterIsNoMultipleRoot) {
  const Claim twice = solved({"x"}, {{{disc("1")}, 2, true}});
  EXPECT_EQ(overall("(x - 1)^2", twice), Verdict::confirmed);
  EXPECT_EQ(check("(x - 1)^2 - 1e-80", twice, "multiplicities").verdict, Verdict::refuted);
}

TEST(Verify, ExactZeroBesideACluster) {
  std::vector<Claim::Root> roots;
  for (const std::string sign : {"", "-"}) {
    const Claim::Disc x = disc(sign + kSqrt2);
    roots.push_back({{x, x, {"0", "0", "0"}}, 1, true});
    roots.push_back({{x, x, {sign + kSqrt2 + "e-60", "0", "1e-78"}}, 1, true});
  }
  EXPECT_EQ(overall("x^2 = 2; (y - x)*(y - x - 1e-60); z = x*y - 2", solved({"x", "y", "z"}, roots)),
            Verdict::confirmed);
}

TEST(Verify, EveryEquationCounts) {
  const Claim claim = solved({"x"}, {{{disc(kMinusSqrt2)}, 1, true}, {{disc(kSqrt2)}, 1, true}});
  EXPECT_EQ(overall("x^2 = 2; x^4 = 4 + 1e-60", claim), Verdict::refuted);
}

TEST(Verify, IsolatedRootsDoNotHideACurve) {
  Claim claim = solved({"x", "y"}, {{{disc("1"), disc("2")}, 1, true}});
  const char* system = "x^2 - x; x*y - 2*x";
  EXPECT_EQ(check(system, claim, "existence").verdict, Verdict::confirmed);
  EXPECT_EQ(check(system, claim, "dimension").verdict, Verdict::refuted);
  claim.completeness = Completeness::isolated;
  EXPECT_EQ(overall(system, claim), Verdict::undecided);
}

TEST(Verify, RootOnTheRimIsUndecided) {
  Claim claim = solved({"x"}, {{{{"0.3", "0", "0.1"}}, 1, true}});
  claim.digits = 0;
  EXPECT_EQ(overall("x = 0.2", claim), Verdict::undecided);
}

TEST(Verify, RootsInsideDoNotRefuteOneOnTheRim) {
  // The disc has 1 on its rim, and holds the roots i/10 and -i/10.
  Claim claim = solved({"x"}, {{{{"0.1", "0", "0.9"}}, 1, true}});
  claim.digits = 0;
  claim.count = 3;
  claim.real_only = true;
  EXPECT_EQ(overall("(x - 1)*(100*x^2 + 1)", claim), Verdict::undecided);
}

TEST(Verify, NoSolutions) {
  Claim claim = solved({"x", "y"}, {});
  EXPECT_EQ(overall("x*y = 1; x = 0", claim), Verdict::refuted);
  claim.status = Status::no_solutions;
  claim.dimension = -1;
  EXPECT_EQ(overall("x*y = 1; x = 0", claim), Verdict::confirmed);
  EXPECT_EQ(overall("x*y = 1; x = 1e-50", claim), Verdict::refuted);
  EXPECT_EQ(overall("x*y = 1", claim), Verdict::refuted);
}

TEST(Verify, PositiveDimension) {
  Claim claim = solved({"x", "y"}, {});
  claim.status = Status::positive_dimensional;
  claim.dimension = 1;
  for (const std::vector<std::string>& names : {std::vector<std::string>{"nope"}, {"x", "x"}}) {
    claim.free_variables = names;
    EXPECT_THROW(overall("variables x, y\nx^2 = 2", claim), InputError);
  }
  claim.free_variables = {"y"};
  EXPECT_EQ(overall("variables x, y\nx^2 = 2", claim), Verdict::confirmed);
  EXPECT_EQ(overall("variables x, y\ny^2 = 2", claim), Verdict::undecided);
  EXPECT_EQ(overall("x = 1; y = 2", claim), Verdict::refuted);
  EXPECT_EQ(overall("variables x, y\nx = x", claim), Verdict::refuted);
}

TEST(Verify, RefusesMalformedClaims) {
  EXPECT_THROW(overall("x = 1", solved({"y"}, {})), InputError);
  EXPECT_THROW(overall("parameters a\nx = a", solved({"x"}, {})), InputError);
  EXPECT_THROW(overall("x = 1", solved({"x"}, {{{}, 1, true}})), InputError);
  EXPECT_THROW(overall("x = 1", solved({"x"}, {{{disc("nan")}, 1, true}})), InputError);
  EXPECT_THROW(overall("x = 1", solved({"x"}, {{{{"1", "0", "-1"}}, 1, true}})), InputError);
  EXPECT_THROW(overall("x = 1", solved({"x"}, {{{disc("1e99999999999")}, 1, true}})), LimitError);

  Claim curve = solved({"x", "y"}, {});
  curve.status = Status::positive_dimensional;
  curve.dimension = 1;
  EXPECT_EQ(overall("x y = 1", curve), Verdict::confirmed);
  curve.count = 4;
  EXPECT_THROW(overall("x y = 1", curve), InputError);
}

}  // namespace
}  // namespace zerodim
