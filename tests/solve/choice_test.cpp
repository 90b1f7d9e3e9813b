// The choices that `auto` makes, which must change the time alone.
#include <gtest/gtest.h>

#include <string>

#include "groebner/cheapest_order.hpp"
#include "io/parse.hpp"
#include "solvers/routes.hpp"

namespace zerodim::core {
namespace {

Equations read_equations(const std::string& text) { return parse_system_data(text, {}).equations; }

Answer automatic(const std::string& text, const Context& context) {
  Primes primes(1);
  return find_roots(read_equations(text), {}, primes, context);
}

TEST(Choice, AGridTakesTheLexRoute) {
  std::string text = "x0*x1";
  for (const char k : std::string("0123456")) text += {';', 'x', k, '^', '2', '-', 'x', k};
  const Context context;
  const Answer answer = automatic(text, context);
  EXPECT_EQ(answer.method, Method::lex);
  EXPECT_EQ(answer.count, 96U);
  EXPECT_TRUE(answer.proved);
  EXPECT_EQ(automatic("x^2 - 2; y - x; x*y - 2", context).method, Method::shape);
  EXPECT_EQ(automatic("x^2; y^2 - 1; x^2*y", context).method, Method::shape);
}

TEST(Choice, OnlyAReducedTriangularBasisOfHighDegreeKeepsLex) {
  const std::string head = "variables x, y, t\nx - t^11 - 1\ny - t^10 + t\n";
  const auto keeps_lex = [](const std::string& text) {
    return !cheapest_order(read_equations(text)).is_grevlex();
  };
  EXPECT_TRUE(keeps_lex(head + "t^12 - 2"));
  EXPECT_FALSE(keeps_lex(head + "t^11 - 2"));
  EXPECT_FALSE(keeps_lex(head + "t^12 - y"));
  EXPECT_FALSE(keeps_lex(head + "t^12 - 2\nt^24 - 4"));
  EXPECT_FALSE(keeps_lex("variables x, y\nx^2 - y\ny^2 - 2"));

  const Context context;
  for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
    for (const auto& [last, distinct] :
         {std::pair("t^12 - 2", 12U), {"(t^6 - 2)^2", 6U}, {"t^12 - 2 I", 12U}}) {
      Primes primes(1);
      const Answer answer = find_roots(read_equations(head + last), {method, Proof::always}, primes, context);
      EXPECT_EQ(answer.count, 12U);
      EXPECT_EQ(answer.roots->size(), distinct);
      EXPECT_TRUE(answer.proved);
    }
  }
}

}  // namespace
}  // namespace zerodim::core
