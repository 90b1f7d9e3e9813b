// version1.json is an answer as the first release saved it. Every later release must read it: never edit it.
#include <gmock/gmock.h>

#include "../cli/run_command.hpp"

namespace zerodim {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class VerifyCommand : public CommandTest {
 protected:
  void SetUp() override { ASSERT_EQ(run("cp '" ZERODIM_TEST_FOLDER "'/version1.* .").status, 0); }

  Outcome edited(const std::string& script, const std::string& options = "") const {
    return run("sed '" + script + "' version1.json | zerodim verify version1.txt - " + options);
  }
};

TEST_F(VerifyCommand, ConfirmsAVersion1Answer) {
  const Outcome outcome = run("zerodim verify version1.txt version1.json");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, StartsWith("confirmed"));
  EXPECT_THAT(outcome.out, HasSubstr("confirmed  the count is 5"));
  EXPECT_EQ(run("iconv -t UTF-16 version1.json | zerodim verify version1.txt -").out, outcome.out);
  EXPECT_EQ(edited(R"(s/"method"/"a_later_member": [1], "method"/)").out, outcome.out);
}

TEST_F(VerifyCommand, ConfirmsWhatSolveWrites) {
  for (const char* system : {"x^5 = 3*x + 1e-30; y^2 = x", "x^2 + 1", "x*y = 1", "x = 1; x = 2"}) {
    write("system.txt", system);
    for (const std::string options : {"", "--real", "--digits 300", "--digits 1"}) {
      const Outcome outcome =
          run("zerodim solve system.txt --json " + options + " | zerodim verify system.txt - --prove");
      EXPECT_EQ(outcome.status, 0) << system << options;
      EXPECT_THAT(outcome.out, StartsWith("confirmed"));
    }
  }
}

TEST_F(VerifyCommand, NamesTheRefutedRoot) {
  const std::string script = R"(s/"multiplicity": 2/"multiplicity": 1/)";
  EXPECT_THAT(edited(script).out, HasSubstr("refuted    each multiplicity is right (root 1:"));
  const Outcome outcome = edited(script, "--json");
  EXPECT_EQ(outcome.status, 5);
  EXPECT_THAT(outcome.out, HasSubstr("\n  \"verdict\": \"refuted\""));
  EXPECT_THAT(outcome.out, HasSubstr(R"({"name": "multiplicities", "verdict": "refuted", "roots": [1])"));
  EXPECT_THAT(outcome.out, HasSubstr(R"({"name": "existence", "verdict": "confirmed", "roots": [])"));
}

TEST_F(VerifyCommand, IsUndecidedAtALimitAndOnAStoppedAnswer) {
  for (const Outcome& outcome : {edited("", "--max-roots 4 --json"), edited("", "--max-roots 1 --json"),
                                 edited("s/solved/stopped/", "--json")}) {
    EXPECT_EQ(outcome.status, 4);
    EXPECT_THAT(outcome.out, HasSubstr("\n  \"verdict\": \"undecided\""));
  }
}

TEST_F(VerifyCommand, NoticesSwappedFiles) {
  const Outcome outcome = run("zerodim verify version1.json version1.txt");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("zerodim verify version1.txt version1.json"));
  EXPECT_THAT(outcome.err, HasSubstr("version1.json, line "));
}

TEST_F(VerifyCommand, RefusesWhatItCannotRead) {
  const std::pair<const char*, const char*> faults[] = {
      {R"(s/version": 1/version": 2/)", "format version 2"},
      {R"(s/"count": 5/"count": -5/)", "at .count"},
      {R"(s/"real": false/"real": 0/)", "true or false at .roots[2].real"},
      {R"(s/"y"/"z"/)", "(x, z), and the system (x, y)"},
      {"s/solved/no_solutions/", "lists roots"},
      {"$d", "is not the JSON"},
      {"d", "is not the JSON"}};
  for (const auto& [script, cause] : faults) {
    const Outcome outcome = edited(script);
    EXPECT_EQ(outcome.status, 2) << script;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(outcome.out, "");
  }
}

}  // namespace
}  // namespace zerodim
