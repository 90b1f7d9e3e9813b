#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "run_command.hpp"

namespace zerodim {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class SolveCommand : public CommandTest {
 protected:
  /// The roots are (-2, 4), (2, 4) and (±i√5, -5).
  void SetUp() override { write("meet.txt", "x^2 + y^2 = 20\ny = x^2\n"); }

  Outcome solve(const std::string& system, const std::string& flags = "") const {
    write("system.txt", system);
    return run("zerodim solve system.txt " + flags);
  }
};

std::vector<std::string> keys(const Json& object) {
  std::vector<std::string> names;
  for (const auto& item : object.items()) names.push_back(item.key());
  return names;
}

TEST_F(SolveCommand, PrintsATableUnderAVerdict) {
  const Outcome outcome = run("zerodim solve - < meet.txt");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, StartsWith("4 roots, 2 real, all verified to 16 digits; no others exist\n"));
  EXPECT_THAT(outcome.out, HasSubstr("- 2.236067977499789"));
  EXPECT_THAT(run("zerodim solve meet.txt --digits 200").out,
              HasSubstr("+ 2.23606797749978969640917366873127623544"));
  EXPECT_THAT(run("zerodim solve meet.txt --real").out, Not(HasSubstr("Complex")));
  EXPECT_THAT(solve("(x - 1)^3 (x^2 + 1)").out, StartsWith("5 roots with multiplicity, 3 distinct, 1 real"));
}

TEST_F(SolveCommand, CountsWithMultiplicityWhenNoListedRootIsMultiple) {
  const Outcome outcome = solve("(x - 1)*(x^2 + 1)^2", "--real");
  EXPECT_THAT(outcome.out, StartsWith("5 roots with multiplicity, 1 distinct real, listed and verified"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("Complex")));
  EXPECT_THAT(solve("(x^2 + 1)^2", "--real").out,
              StartsWith("4 roots with multiplicity, none real; no others"));
  EXPECT_THAT(solve("x^3 = 1", "--real").out, StartsWith("3 roots, 1 real, listed and verified"));
}

TEST_F(SolveCommand, WritesJson) {
  const Json answer =
      Json::parse(run("zerodim solve meet.txt --json --real --prove --exact --method shape").out);
  EXPECT_EQ(answer["format_version"], 1);
  EXPECT_EQ(answer["status"], "solved");
  EXPECT_EQ(answer["method"], "shape");
  EXPECT_EQ(answer["completeness"], "proved");
  EXPECT_EQ(answer["count"], 4);
  EXPECT_EQ(answer["variables"], Json({"x", "y"}));
  ASSERT_EQ(answer["roots"].size(), 2U);
  EXPECT_EQ(answer["roots"][0]["values"][0]["re"], "-2");
  EXPECT_EQ(answer["roots"][0]["values"][0]["im"], "0");
  EXPECT_EQ(run("zerodim solve meet.txt --json --threads 1").out, run("zerodim solve meet.txt --json").out);
}

TEST_F(SolveCommand, GivesEveryOutcomeTheSameShape) {
  const std::vector<std::string> shape = keys(Json::parse(run("zerodim solve meet.txt --json").out));
  const std::tuple<const char*, const char*, const char*, int> cases[] = {
      {"x = 1; x = 2", "", "no_solutions", 0},
      {"θ^2 + y^2 = 1", "", "positive_dimensional", 3},
      {"x^9 = 2", "--max-roots 8", "stopped", 4},
      {"x^9 = 2", "--max-degree 8", "stopped", 4},
      {"x^9 = 2", "--max-file-size 3", "stopped", 4}};
  for (const auto& [system, flags, status, code] : cases) {
    const Outcome outcome = solve(system, std::string("--json ") + flags);
    const Json answer = Json::parse(outcome.out);
    EXPECT_EQ(outcome.status, code) << system;
    EXPECT_EQ(answer["status"], status);
    EXPECT_EQ(keys(answer), shape);
    EXPECT_EQ(solve(system, flags).status, code);
  }
  const Outcome odd_name =
      run(R"sh(f=$(printf 'a"\377'); cp meet.txt "$f"; zerodim solve "$f" --json --max-degree 1)sh");
  EXPECT_THAT(Json::parse(odd_name.out)["reason"].get<std::string>(), StartsWith("a\"ÿ, line 1"));
}

TEST_F(SolveCommand, WritesCsvAndStats) {
  const Outcome outcome = run("zerodim solve meet.txt --csv --stats");
  EXPECT_THAT(outcome.out,
              StartsWith("root,multiplicity,real,x_re,x_im,x_radius,y_re,y_im,y_radius\n1,1,true,-2,0,"));
  EXPECT_EQ(std::count(outcome.out.begin(), outcome.out.end(), '\n'), 5);
  EXPECT_THAT(outcome.err, HasSubstr("Peak memory"));
  const Json stats = Json::parse(run("zerodim solve meet.txt --json --stats --method shape").out)["stats"];
  EXPECT_EQ(stats["route"], "shape");
  EXPECT_GT(stats["stages"].size(), 1U);
}

TEST_F(SolveCommand, RefusesBadInputWithItsPlace) {
  const Outcome outcome = solve("x = 1\ny = 2,5", "--json");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, StartsWith("zerodim: system.txt, line 2, column 6: '2,5'"));
  EXPECT_THAT(outcome.err, HasSubstr("\n    y = 2,5\n         ^\n"));
  EXPECT_THAT(solve("x\n7\nx - 1").err, HasSubstr("system.txt, line 2"));
  EXPECT_THAT(solve("\n\nparameters a\nx - a").err, HasSubstr("system.txt, line 3"));
  for (const char* arguments :
       {"", "slove meet.txt", "solve", "solve missing.txt", "solve .", "solve meet.txt meet.txt",
        "solve meet.txt --digits 0", "solve meet.txt --digits 1.5", "solve meet.txt --method newton",
        "solve meet.txt --timeout nan", "solve meet.txt --max-terms -1", "solve meet.txt --json --csv"}) {
    const Outcome refusal = run(std::string("zerodim ") + arguments);
    EXPECT_EQ(refusal.status, 2) << arguments;
    EXPECT_NE(refusal.err, "") << arguments;
  }
}

TEST_F(SolveCommand, SaysWhatToDoNext) {
  EXPECT_THAT(solve("x^9 = 2", "--max-roots 8").err, HasSubstr("options raise the limits"));
  EXPECT_THAT(solve("x*y = 1; x = Y").out, HasSubstr("fewer equations than the unknowns x, y and Y"));
  EXPECT_THAT(solve("parameters a, b\nx = a + b").err, HasSubstr("the parameters a and b; put numbers"));
}

TEST_F(SolveCommand, RepeatsTheVerdictBelowALongTableOnATerminal) {
  const std::string verdict = "50 roots, 2 real, all verified to 16 digits; no others exist";
  EXPECT_THAT(solve("x^50 = 2").out, testing::AllOf(StartsWith(verdict), Not(HasSubstr('\n' + verdict))));
  if (run("command -v script").status != 0) GTEST_SKIP() << "util-linux's script makes the terminal";
  EXPECT_THAT(run("script -qc 'zerodim solve system.txt' /dev/null").out,
              testing::EndsWith('\n' + verdict + "\r\n"));
}

TEST_F(SolveCommand, ExplainsItself) {
  EXPECT_THAT(run("zerodim --version").out, testing::MatchesRegex("zerodim [0-9]+\\.[0-9]+\\.[0-9]+\n"));
  EXPECT_THAT(run("zerodim --help").out, HasSubstr("Examples:"));
  EXPECT_THAT(run("zerodim solve --help").out, HasSubstr("--max-memory"));
}

TEST_F(SolveCommand, ReportsAFailedWrite) {
  const Outcome outcome = run("zerodim solve meet.txt > /dev/full");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write"));
}

// A pipe that never ends stands for any call that the library cannot leave.
TEST_F(SolveCommand, StopsInsideACallThatNeverReturns) {
  const Outcome late = run("mkfifo a; zerodim solve a --json --timeout 0.01");
  EXPECT_EQ(late.status, 4);
  EXPECT_EQ(Json::parse(late.out)["reason"], "the time limit was reached");
  // Opening the pipe waits until the command reads it, so its handlers are in place.
  const Outcome interrupted = run("zerodim solve a --json & exec 3>a; kill -INT $!; wait $!");
  EXPECT_EQ(interrupted.status, 4);
  EXPECT_EQ(Json::parse(interrupted.out)["reason"], "interrupted");
}

TEST_F(SolveCommand, GivesTheStatsOfARunThatItHadToEnd) {
  const Json stats = Json::parse(run("mkfifo a; zerodim solve a --json --stats --timeout 0.01").out)["stats"];
  EXPECT_EQ(keys(stats), keys(Json::parse(run("zerodim solve meet.txt --json --stats").out)["stats"]));
  EXPECT_GE(stats["stages"]["reading"], 0.01);
  EXPECT_GT(stats["peak_memory_bytes"], 1e6);
  const Outcome interrupted = run("zerodim solve a --stats & exec 3>a; kill -INT $!; wait $!");
  EXPECT_EQ(interrupted.status, 4);
  EXPECT_THAT(interrupted.err, testing::ContainsRegex("interrupted\n\nRoute: none\n.*total.*Peak memory"));
}

TEST_F(SolveCommand, PlotsWithoutHarmingOtherFiles) {
  for (int round = 0; round < 2; ++round) EXPECT_EQ(run("zerodim solve meet.txt --plot roots.svg").status, 0);
  // Two real roots on the curves, and four in the plane of each variable.
  EXPECT_EQ(run("grep -c '^<circle class=.real. cx=.[0-9]*[.]' roots.svg").out, "6\n");
  EXPECT_EQ(run("grep -c '^<circle class=.complex' roots.svg").out, "4\n");
  EXPECT_EQ(run("grep -c stroke-linecap roots.svg").out, "2\n");

  write("notes.svg", "my notes");
  run("ln -s meet.txt link.svg");
  for (const char* target : {"meet.txt", "link.svg", "notes.svg", "roots.png", "missing/roots.svg", "."}) {
    EXPECT_EQ(run(std::string("zerodim solve meet.txt --plot ") + target).status, 2) << target;
  }
  EXPECT_EQ(read("notes.svg"), "my notes");
  EXPECT_THAT(read("meet.txt"), StartsWith("x^2"));
}

}  // namespace
}  // namespace zerodim
