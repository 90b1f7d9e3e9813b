#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "run_command.hpp"

namespace zerodim {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class AlgebraCommands : public CommandTest {
 protected:
  void SetUp() override {
    write("circle", "variables x, y\nx^2 + y^2 = 2\ny = x^2\n");
    write("fat", "variables x, t\nx^2*(x - 1)\nx*t\nt^2*(t - 1)\n");
    write("curve", "x*y - 1");
  }

  json answer(const std::string& arguments, int status = 0) const {
    const Outcome outcome = run("zerodim " + arguments + " --json");
    EXPECT_EQ(outcome.status, status) << arguments << ": " << outcome.err;
    return json::parse(outcome.out);
  }
};

TEST_F(AlgebraCommands, BasisIsASystemFile) {
  const std::string text = run("zerodim basis circle --order lex --variables y,x --mod 7").out;
  EXPECT_EQ(text,
            "# Reduced lex basis, modulo 7; proved\nvariables y, x\nmodulus 7\nx^4 + x^2 + 5\ny + 6*x^2\n");
  write("again", text);
  EXPECT_EQ(run("zerodim basis again --order lex").out, text);
  const json f5 = answer("basis circle --algorithm f5 --reduction top --prove");
  EXPECT_EQ(f5["basis"], json::array({"y^2 + y - 2", "x^2 - y"}));
  EXPECT_EQ(f5["f5"]["matrices"][0]["columns"], 6);
  EXPECT_EQ(f5["completeness"], "proved");
}

TEST_F(AlgebraCommands, ShapeKeepsTheRoots) {
  EXPECT_EQ(answer("shape circle")["form"], "x");
  EXPECT_EQ(answer("shape circle | zerodim solve -")["count"], 4);
  EXPECT_EQ(answer("shape fat")["triangular_sets"].size(), 2);
  EXPECT_EQ(answer("shape fat | zerodim solve -")["count"], 5);
}

TEST_F(AlgebraCommands, DescribeTheQuotient) {
  EXPECT_EQ(answer("eliminate circle 'x*y'")["polynomial"], "t^4 + 7*t^2 - 8");
  EXPECT_EQ(answer("matrices circle")["matrices"]["y"][1], json::array({"2", "-1", "0", "0"}));
  const json components = answer("decompose fat")["components"];
  ASSERT_EQ(components.size(), 3);
  EXPECT_EQ(components[2]["degree"], 1);
  EXPECT_EQ(components[2]["multiplicity"], 3);
  EXPECT_EQ(components[2]["primary"], json::array({"t^2", "x*t", "x^2"}));
  EXPECT_EQ(answer("analyze curve")["hilbert_series"], "(1 + z)/(1 - z)");
  EXPECT_TRUE(answer("analyze fat")["f5_bound"].is_null());
}

TEST_F(AlgebraCommands, ExitStatuses) {
  for (const char* arguments : {"shape curve", "eliminate curve x", "matrices curve", "decompose curve"}) {
    EXPECT_EQ(answer(arguments, 3)["dimension"], 1);
  }
  EXPECT_EQ(answer("matrices circle --max-roots 3", 4)["status"], "stopped");
  for (const auto& [arguments, cause] :
       {std::pair("basis circle --mod 15", "not prime"), std::pair("basis circle --mod 2147483659", "2^31"),
        std::pair("basis circle --variables x,x", "once"), std::pair("eliminate circle z", "'z'"),
        std::pair("basis circle --mod 7 | zerodim basis - --mod 5", "disagrees"),
        std::pair("basis circle --reduction top", "f5")}) {
    const Outcome outcome = run(std::string("zerodim ") + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace zerodim
