#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "io/decimal.hpp"
#include "support/random.hpp"
#include "zerodim/system.hpp"

namespace zerodim {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string read(const std::string& text) { return parse_system(text).to_string(); }

std::string expanded(const std::string& text) { return parse_polynomial(text, {"x", "y"}).to_string(); }

template <class Failure = InputError>
void expect_refusal(const std::string& text, std::size_t line, std::size_t column, const std::string& cause,
                    const Limits& limits = {}) {
  try {
    ADD_FAILURE() << text.substr(0, 80) << " was read as " << parse_system(text, limits);
  } catch (const Failure& error) {
    EXPECT_EQ(std::pair(error.line(), error.column()), std::pair(line, column)) << error.what();
    EXPECT_THAT(error.cause(), HasSubstr(cause));
  }
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

const char* const kPlain = "variables u, v\nu^2 - 3*v\nu*v + 1/4\n";

TEST(Decimal, IsExact) {
  const std::pair<const char*, const char*> cases[] = {{"0.1", "1/10"},
                                                       {"-.5", "-1/2"},
                                                       {"+2.", "2"},
                                                       {"1.0D0", "1"},
                                                       {"25E-1", "5/2"},
                                                       {"0012e2", "1200"},
                                                       {"-0", "0"},
                                                       {"0e99999999999999999999", "0"},
                                                       {"98765432109876543210.5", "197530864219753086421/2"}};
  for (const auto& [text, value] : cases)
    EXPECT_EQ(to_string(core::parse_decimal(text).value_or(-99)), value);
  EXPECT_EQ(to_string(core::parse_decimal("1e-400").value_or(0)), "1/1" + std::string(400, '0'));
  for (const char* text : {"", "-", ".", "1e", "e1", "1.2.3", " 1", "1,5", "nan", "0x10", "--1"}) {
    EXPECT_FALSE(core::parse_decimal(text)) << text;
  }
  EXPECT_THROW(core::parse_decimal("1e-99999999999999999999999"), LimitError);
}

TEST(Expression, FollowsThePrecedenceOfMathematics) {
  const std::pair<const char*, const char*> cases[] = {{"-x^2", "-x^2"},
                                                       {"(-x)^2", "x^2"},
                                                       {"-2^2", "-4"},
                                                       {"x/2/3", "1/6*x"},
                                                       {"x/2*3", "3/2*x"},
                                                       {"3*-x - -y", "-3*x + y"},
                                                       {"x^2y", "x^2*y"},
                                                       {"x^4/2", "1/2*x^4"},
                                                       {"2 x y", "2*x*y"},
                                                       {"(x-1)(x+1)", "x^2 - 1"},
                                                       {"x(y+1)", "x*y + x"},
                                                       {"5*10^-2 x", "1/20*x"},
                                                       {"x^(1+2)", "x^3"},
                                                       {"x^{2} == y", "x^2 - y"},
                                                       {"x¹² − 10⁻¹·y", "x^12 - 1/10*y"},
                                                       {"2[x + 1]", "2*x + 2"},
                                                       {"x^0 + 0^0", "2"},
                                                       {"(1+i)^2 x", "2*i*x"},
                                                       {"x/(1+I)", "(1/2 - 1/2*i)*x"},
                                                       {"(x - x + 2)^3/(y - y + 4)", "2"},
                                                       {"0(x + y)(x - y)", "0"},
                                                       {"2(x + y)^2/4", "1/2*x^2 + x*y + 1/2*y^2"},
                                                       {"𝑥 ＋ 𝑦", "x + y"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(expanded(text), value) << text;
}

TEST(Expression, ExpandsLargePowersAndProducts) {
  // 30!/(10!)^3, and 2^30 from (1 + i)^60 = -2^30.
  EXPECT_THAT(expanded("(x + y + 1)^30"), HasSubstr(" 5550996791340*x^10*y^10 "));
  EXPECT_THAT(expanded("(x + 1 + i)^60"), testing::EndsWith(" - 1073741824"));
  EXPECT_EQ(expanded("(x/3 + y + 2)^9 (x/3 + y - 2)^9"), expanded("((x/3 + y)^2 - 4)^9"));
  EXPECT_EQ(expanded("(x + i y + 1)^8 (x - i y + 1)^8"), expanded("((x + 1)^2 + y^2)^8"));
  EXPECT_EQ(expanded(repeated("x - y + ", 10000) + "1"), "10000*x - 10000*y + 1");
}

TEST(Layout, ReadsTheSameSystemInEveryForm) {
  for (const char* text :
       {"u^2 = 3v\nu v = -0.25", "u^2 = 3v; u*v = -.25;", "[u**2 - 3*v,\n u*v + 1/4];",
        "{u^2 == 3 v, u v + 1/4 == 0}", "VARIABLES: u v\n\n u^2 -\n 3v # note\n(u v\n + 0.25)",
        "u^2\n    - 3v;\nu*v\n+ 1/4", "u^2\n  = 3v\nu*v + 1/4",
        "% note\n// note\nvariables = [u, v]; u^2 \\\n - 3v; u v + 1/4",
        "variables u,\n  v\nu^2 - 3v\nu v + 1/4", "  u^2 - 3v\n  +u*v + 1/4",
        "u^2 - 3v\nu*v + 1/4\nvariables u, v", "modulus 0\nu^2 - 3v, u*v + 1/4",
        " 2\n u**2\n -3*v;\n u*v+2.5E-01;\n\nTITLE : it's (not) [closed; 2,5 < 3",
        "2 2\nu^2-3*v;u*v+1/4;THE SOLUTIONS :\n", "u, v\n0\nu^2\n-3*v,\nu*v+1/4\n",
        "#note\nu,v\n0\nu^2-3*v,1*u*v+1/4\n\nSource: a book (1999"}) {
    EXPECT_EQ(read(text), kPlain) << text;
  }
}

TEST(Layout, KeepsDeclarations) {
  const System family = parse_system("parameters b, a\nmodulus 101\ny = a x + b\nx^2 = 1");
  EXPECT_THAT(family.variables(), ElementsAre("y", "x"));
  EXPECT_THAT(family.parameters(), ElementsAre("b", "a"));
  EXPECT_EQ(family.modulus(), 101U);
  EXPECT_EQ(parse_system("x\n7\nx^2 - 2").modulus(), 7U);
  EXPECT_EQ(read("variables x\n7\nx"), "variables x\n7\nx\n");
  EXPECT_EQ(read("x\ny"), "variables x, y\nx\ny\n");
  EXPECT_EQ(read("variables modulus\nmodulus\nmodulus = 2"), "variables modulus\nmodulus\nmodulus - 2\n");
}

TEST(Names, MayLookLikeOtherThings) {
  EXPECT_THAT(parse_system("θ1 + x_1 + größe + y₂ + q[10] + 長").variables(),
              ElementsAre("θ1", "x_1", "größe", "y₂", "q[10]", "長"));
  EXPECT_THAT(parse_system("θ + 𝜃 + 𝛀 + Ω + 𝜗 + 𝟂").variables(), ElementsAre("θ", "Ω", "ϑ", "ω"));
  EXPECT_EQ(read("variables i, e1\n2e1*e1 + i I"), "variables i, e1\nI*i + 20*e1\n");
  EXPECT_EQ(read("variables i, I\nⅈ^3 i"), "variables i, I\n-ⅈ*i\n");
  EXPECT_EQ(read("variables x, y, xy, pi\nxy - x y pi"), "variables x, y, xy, pi\n-x*y*pi + xy\n");
  EXPECT_EQ(read("1\na*b*ab + i;"), "variables a, b, ab\na*b*ab + i\n");
}

std::string encoded(std::u32string_view text, int width, bool big_endian) {
  std::string bytes;
  for (const char32_t code : text) {
    for (int k = 0; k < width; ++k)
      bytes += static_cast<char>(code >> (8 * (big_endian ? width - 1 - k : k)));
  }
  return bytes;
}

TEST(Encoding, ChangesNothing) {
  for (const int width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      const std::u32string text = U"# 方程式\r\nu² − 3v\r\nu×v + 1/4";
      EXPECT_EQ(read(encoded(text, width, big_endian)), kPlain);
      EXPECT_EQ(read(encoded(U"\uFEFF" + text, width, big_endian)), kPlain);
      expect_refusal(encoded(U"\uFEFFθ = 1\r\nθ² < 1", width, big_endian), 2, 4, "inequality");
    }
  }
  EXPECT_EQ(read(encoded(U"u^2 - 3v\n\xD835\xDC62*v + 1/4", 2, false)), kPlain);
  EXPECT_EQ(read("\xEF\xBB\xBFu^2\xC2\xA0- 3v\ru*v + 1/4\r\x1A"), kPlain);
  EXPECT_EQ(read("# caf\xE9 \x85 x\nu\xB2\xA0\x96 3v\nu\xB7v + 1/4"), kPlain);
  EXPECT_EQ(read("\033[1;32mu^2\033[0m - 3v\nu*v + 1/4"), kPlain);
  EXPECT_THAT(parse_system("gr\xF6\xDF"
                           "e = 1")
                  .variables(),
              ElementsAre("größe"));
}

TEST(Refusal, NamesBothReadings) {
  expect_refusal("x = 3,14", 1, 6, "write '3.14', or put a space");
  expect_refusal("x = 1 000", 1, 7, "one number, or a product");
  expect_refusal("x = 1.000.000", 1, 10, "one number, or a product");
  expect_refusal("x 2 = 1", 1, 3, "'x^2', or 'x*2'");
  expect_refusal("1 - 3/4y", 1, 8, "'(3/4)*y' or '3/(4*y)'");
  expect_refusal("x = 2^3^2", 1, 8, "(a^b)^c or a^(b^c)");
  expect_refusal("d1 = 2d1", 1, 6, "'2e1' or '2*d1'");
  expect_refusal("d^2 + 2d-1", 1, 7, "'2e-1' or '2*d-1'");
  expect_refusal("f(x) = x^2", 1, 1, "may be a function");
  expect_refusal("x^2 = I", 1, 7, "imaginary unit, or a variable");
  expect_refusal("x = 2 pi", 1, 7, "a constant, or a variable");
  expect_refusal("a + b\n2ab = 1", 2, 2, "the product 'a*b', or one variable");
  expect_refusal("My system\nx = 1", 1, 1, "title");
  expect_refusal("varaibles x, y\nx = 1\ny = 2", 1, 1, "write 'variables x, y'");
  expect_refusal("x = 1\nEnd", 2, 1, "title");
  expect_refusal("x, y\nx = 1\ny = 2", 1, 1, "may list the variables");
  expect_refusal("x^2\n\t+ 1", 2, 2, "may continue the equation above");
  expect_refusal("2\nx - 1\ny - 1;\nx;", 3, 1, "factor of the line above");
  expect_refusal("1\nx - 1;\nx - 2;", 3, 1, "one more equation");
  expect_refusal("variables y, x\n2\nx + y - 3;\nx - y - 1;", 2, 1, "header of PHCpack's");
  expect_refusal("parameters a\nx, y\n0\nx + y - a,\nx - y", 2, 1, "header of msolve's");
}

TEST(Refusal, DoesNotMultiplyByALabel) {
  expect_refusal("x^2 + y^2 = 2    (1)\ny = x^2   (2)", 1, 18, "label");
  expect_refusal("variables x, y\nx = y\ny = x^2 [2.1]", 3, 9, "label");
  expect_refusal("(1) x = y\n(2) y = x^2", 1, 1, "label");
  expect_refusal("x = y\n(2) -y = x^2", 2, 1, "label");
  expect_refusal("1. x + y = 2\n2. y = x^2", 2, 1, "label");
  expect_refusal("x = 1.234(5)", 1, 5, "uncertainty");
  expect_refusal("x = 1_000", 1, 5, "without '_'");
  EXPECT_EQ(read("(1)*u^2 - (3)v\n(4) - (15)/(4) + u v"), kPlain);
  EXPECT_EQ(read("1. u^2 - 3. v\n1. u v + 0.25"), kPlain);
}

TEST(Refusal, NeitherDropsNorInventsEquations) {
  expect_refusal("2\nx^2 - 1;\ny - 2;\nx + z;", 4, 1, "one more equation");
  expect_refusal("2\nx^2 - 1;\ny - 2;\nx - i", 4, 1, "one more equation");
  expect_refusal("x^2 + y^2 - 2\ny - x^2\nx, y", 3, 1, "may list the variables");
  EXPECT_EQ(read("2\nu^2 - 3*v;\nu*v + 1/4;\nsolve for u and v"), kPlain);
  expect_refusal("2\nx^2 - 1;\ny - 2;\nx y - 2;", 4, 1, "one more equation");
  EXPECT_EQ(read("2\nu^2 - 3*v;\nu*v + 1/4;\nroots (u, v) = (1, 2)"), kPlain);
  EXPECT_THAT(parse_system("parameters:\na, b\nx = a*b").parameters(), ElementsAre("a", "b"));
  EXPECT_EQ(read("{1. u^2 == 3. v, 2. u v / 2 == -0.25}"), kPlain);
  EXPECT_EQ(read("z - 1,\nx, y"), "variables z, x, y\nz - 1\nx\ny\n");
}

TEST(Refusal, GivesThePlaceAndTheCause) {
  expect_refusal("", 1, 1, "no equation");
  expect_refusal("1 = 2", 1, 1, "no variable");
  expect_refusal("variables x\r\n\r\nx + z", 3, 5, "'z' is not a declared variable");
  expect_refusal("variables x x\nx", 1, 13, "twice");
  expect_refusal("variables x\nparameters x\nx", 2, 12, "twice");
  expect_refusal("variables x\nSqrt[x] = 1", 2, 1, "function");
  expect_refusal("x +", 1, 4, "the equation ends");
  expect_refusal("x * / 2", 1, 5, "unexpected '/'");
  expect_refusal("x = 1 = y", 1, 7, "second '='");
  expect_refusal("x + 1)", 1, 6, "closes nothing");
  expect_refusal("x\n[(x + 1]", 2, 2, "never closed");
  expect_refusal("1/(x + 1)", 1, 3, "division by a variable");
  expect_refusal("x^-1", 1, 1, "division by a variable");
  expect_refusal("x + 0^-1", 1, 5, "division by zero");
  expect_refusal("2^x", 1, 3, "not a whole number");
  expect_refusal("x^(1/2)", 1, 3, "not a whole number");
  expect_refusal("x⁻ = 1", 1, 2, "not a whole number");
  expect_refusal("x ≠ 1", 1, 3, "inequality");
  expect_refusal("x\x01", 1, 2, "U+0001");
  expect_refusal("modulus 91\nx", 1, 9, "prime");
  expect_refusal("modulus 7\nx = 1/14", 2, 1, "multiple of the modulus");
  expect_refusal("3\nx; y;", 1, 1, "there are 2");
  expect_refusal("1 2\nx;", 1, 3, "the equations have 1");
  EXPECT_THROW(parse_polynomial("x; y"), InputError);
  EXPECT_THROW(read_system("/"), InputError);
  EXPECT_THROW(read_system("/no/such/file"), InputError);
}

TEST(Limits, HoldBeforeTheWorkIsDone) {
  expect_refusal<LimitError>("(x + 1)^999999999999", 1, 8, "degree");
  expect_refusal<LimitError>("x^60000 * x^60000", 1, 9, "degree");
  expect_refusal<LimitError>("(a + b + c + d + e + f)^900", 1, 24, "terms");
  expect_refusal<LimitError>("x = 7^7777777777", 1, 6, "digits");
  expect_refusal<LimitError>("x = (1e999999)^9", 1, 15, "digits");
  expect_refusal<LimitError>("x = 1e-9999999", 1, 5, "digits");
  expect_refusal<LimitError>("x^1e30", 1, 3, "exponent");
  expect_refusal<LimitError>(repeated("(", 100000) + "x" + repeated(")", 100000), 1, 201, "nested");
  EXPECT_EQ(expanded(repeated("-", 100000) + "x"), "x");
  EXPECT_EQ(expanded("(-1)^999999999999 i^4000000000001"), "-i");
}

TEST(Limits, AreAdjustable) {
  const std::string text = "((x + 1234 y))^3";
  const std::pair<std::size_t Limits::*, std::size_t> tightest[] = {
      {&Limits::file_bytes, 16}, {&Limits::nesting, 2}, {&Limits::variables, 2},
      {&Limits::degree, 3},      {&Limits::terms, 4},   {&Limits::digits, 4}};
  for (const auto& [limit, value] : tightest) {
    Limits limits;
    limits.*limit = value;
    EXPECT_NO_THROW(parse_system(text, limits));
    limits.*limit = value - 1;
    EXPECT_THROW(parse_system(text, limits), LimitError);
  }
  Limits limits;
  limits.memory_bytes = 1U << 20U;
  expect_refusal<LimitError>("(x + y + 1)^300", 1, 12, "memory", limits);
}

TEST(Printing, ReadsBackAfterRandomEdits) {
  const std::string pieces[] = {"x", "y", "i", "2", "0.5", "+", "-", "*", "/",
                                "^", "(", ")", " ", "\n",  ";", "=", "²"};
  core::Random random(1);
  int accepted = 0;
  for (int round = 0; round < 5000; ++round) {
    std::string text = "(x + 2*y)*(i - x) + 3";
    for (int edit = 0; edit < 2; ++edit)
      text.insert(random.below(text.size()), pieces[random.below(std::size(pieces))]);
    std::string printed;
    try {
      printed = read("variables x, y\n" + text);
    } catch (const Error& error) {
      EXPECT_GE(error.line(), 2U) << text;
      continue;
    }
    ++accepted;
    EXPECT_EQ(read(printed), printed) << text;
  }
  EXPECT_GT(accepted, 500);
}

}  // namespace
}  // namespace zerodim
