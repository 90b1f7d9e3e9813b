// Faults are injected between the typed equations and the polynomials that the proofs see.
#include <gmock/gmock.h>

#include <stdexcept>

#include "api/polynomial_data.hpp"
#include "model/typed_equations.hpp"
#include "zerodim/verify.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::core {
namespace {

/// As if `typed` had been expanded to `wrong`.
System misexpanded(const std::string& typed, const std::string& wrong) {
  SystemData data = data_of(parse_system(typed));
  data.equations = data_of(parse_system(wrong)).equations;
  return make_system(std::move(data));
}

auto fails_with(const char* cause) {
  return testing::ThrowsMessage<std::logic_error>(
      testing::AllOf(testing::StartsWith("internal error"), testing::HasSubstr(cause)));
}

TEST(Gate, StopsEveryRoute) {
  for (const char* start : {"x^2 = 2; ", "x^2 = -2; ", "x^2 = i; ", "(x^2 - 2)^2; "}) {
    const std::string first = std::string("variables x, y\n") + start;
    const System system = misexpanded(first + "y = (x + 1)^3", first + "y = (x + 1)^3 + 1e-13*x");
    for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
      Options options;
      options.method = method;
      options.prove = true;
      options.real_only = true;
      EXPECT_THAT([&] { solve(system, options); }, fails_with("equation 2 as it was typed")) << start;
    }
  }
}

TEST(Gate, SeesAsManyDigitsAsAreAskedFor) {
  const System system = misexpanded("x = 0.1", "x = 0.1 + 1e-990");
  Options options;
  options.digits = 1000;
  EXPECT_THROW(solve(system, options), std::logic_error);
}

TEST(Gate, ChecksFewerDigitsOfAVeryLongText) {
  std::string sum = "x = 0";
  for (int term = 0; term < 20000; ++term) sum += " + 0.37";
  Options options;
  options.digits = 1000;
  EXPECT_THROW(solve(misexpanded(sum, "x = 7400 + 1e-60"), options), std::logic_error);
  EXPECT_NO_THROW(solve(misexpanded(sum, "x = 7400 + 1e-900"), options));

  options.cancel.cancel();
  const System system = parse_system(sum);
  EXPECT_THROW(TypedEquations(data_of(system)).first_miss(BallVector(1), 64, Context(options)), LimitError);
}

TEST(Gate, TriesARealRootAndAComplexOne) {
  EXPECT_THROW(solve(misexpanded("(x - 1)*(x^2 + 1)", "(x - 2)*(x^2 + 1)")), std::logic_error);
  EXPECT_THROW(solve(misexpanded("(x - 1)*(x^2 + 1)", "(x - 1)*(x^2 + 2)")), std::logic_error);
}

TEST(Gate, EvaluatesThePolynomialsOfASystemWithoutAText) {
  const auto [x] = variables("x");
  const System system({x * x - 2 * Polynomial::imaginary_unit()});
  const TypedEquations typed(data_of(system));
  const Context context;
  EXPECT_NO_THROW(typed.spot_check({{{{"1", "1", "1e-17"}}}}, 16, context));
  EXPECT_THROW(typed.spot_check({{{{"1", "1.000000000000001", "1e-17"}}}}, 16, context), std::logic_error);
}

TEST(Gate, PassesTrueRootsOfAwkwardTexts) {
  for (const char* text : {"x/(1e90 + 3 - 1e90) = 1", "x/(x - x + 3) = 1", "-x^2*-(3)^-1 + -+-2 = x + 2*x^0",
                           "2x(x - 3)/(1 + i)^-2 = 0^0 - 1", "x² - 3x = (-1)^4611686018427387903 + i^(2*2)",
                           "(x - 3)^(1 + x - x)/2/5*7"}) {
    const Solution solution = solve(parse_system(std::string("variables x\n") + text));
    ASSERT_EQ(solution.status, Status::solved) << text;
    EXPECT_EQ(solution.roots.back()[0].real_string(), "3") << text;
  }
}

Claim claim_of(const std::vector<std::string>& values) {
  Claim claim;
  claim.variables = {"x"};
  claim.count = values.size();
  for (const std::string& value : values) claim.roots.push_back({{{value, "0", "1e-18"}}, 1, true});
  return claim;
}

TEST(Gate, VerifyTriesEveryRoot) {
  const std::string typed = "(x - 1)*(x - 2)*(x - 4)";
  const std::string wrong = "(x - 1)*(x - 3)*(x - 4)";
  const Claim claim = claim_of({"1", "3", "4"});
  const auto missed = fails_with("as it was typed");
  EXPECT_THAT([&] { verify(misexpanded(typed, wrong), claim); }, missed);
  // Krawczyk's test does not apply here, so a fresh solve finds the root.
  EXPECT_THAT([&] { verify(misexpanded(typed + "; x*" + typed, wrong + "; x*" + wrong), claim); }, missed);
  // Nor may a false fresh root refute a true answer.
  EXPECT_THAT([&] { verify(misexpanded(typed, wrong), claim_of({"1", "2", "4"})); }, missed);
}

TEST(Gate, ChecksAFamilyWhenItIsLearnt) {
  const System system = misexpanded("parameters a\nx^2 = a", "parameters a\nx^2 = a*(1 + 1e-9)");
  EXPECT_THAT([&] { Family{system}; }, fails_with("as it was typed"));
}

TEST(Gate, ChecksAnInstanceThatLeavesTheFastPath) {
  // Multiple roots leave no fast path, and the fault vanishes at a = 1.
  const Family family(misexpanded("parameters a\n(x - a)^2", "parameters a\n(x - a^2)^2"));
  Workspace workspace(family);
  EXPECT_EQ(workspace.solve(std::vector{1.0}).size(), 1U);
  EXPECT_THROW(workspace.solve(std::vector{2.0}), std::logic_error);
  EXPECT_THROW(workspace.solve_decimals({"2"}, 30), std::logic_error);
}

TEST(Checksum, TellsAnyWrongExpansion) {
  const SystemData data = data_of(parse_system("variables x, y\n(x + i*y/3)^2 = 1e900"));
  const Checksums checksums(data.variables);
  const Checksum typed = checksums(data.typed->front());
  const auto expanded = [](const std::string& text) {
    return data_of(parse_system("variables x, y\n" + text)).equations.polynomials[0];
  };
  const std::string right = "x^2 + 2/3*i*x*y - y^2/9 - 1e900";
  EXPECT_NO_THROW(checksums.require_same(typed, expanded(right)));
  for (const char* fault : {"+ 1", "+ 1e-900*x", "+ 2^64*x*y", "- 4/3*i*x*y", "+ x - y", "- x^2 + x^3"})
    EXPECT_THROW(checksums.require_same(typed, expanded(right + fault)), std::logic_error) << fault;
}

TEST(Checksum, StaysSoundWhereItsPrimeDividesADenominator) {
  EXPECT_EQ(solve(parse_system("4354685564936845357*(x/4354685564936845357) = 3")).roots[0][0].real_string(),
            "3");
}

TEST(Checksum, FollowsArithmeticInCpp) {
  const auto [x, y] = variables("x", "y");
  PolynomialAccess::Data faulty = PolynomialAccess::data(pow(x + 1, 3));
  faulty.set(faulty.value() + Poly::constant(2, 1));
  // The fault shows after any further arithmetic, even where the system has no root to try.
  const Polynomial equation = (PolynomialAccess::make(faulty) * y - 2) / 3;
  EXPECT_THAT([&] { System({equation}); }, fails_with("differs from the one that was typed"));
}

}  // namespace
}  // namespace zerodim::core
