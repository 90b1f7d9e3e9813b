#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_complex.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/rational.hpp>

#include "api/solution_builder.hpp"
#include "zerodim/system.hpp"

namespace zerodim {
namespace {

namespace mp = boost::multiprecision;

Root root_of(core::DecimalDisc disc) { return core::SolutionBuilder::root({{std::move(disc)}, 1, false}); }

bool is_negative(const Polynomial& constant) { return constant.to_string()[0] == '-'; }

TEST(Coefficients, ComeExactlyFromBoost) {
  const Polynomial two = 2;
  const Polynomial x = variables("x")[0];
  EXPECT_EQ((mp::cpp_int(1) << 200) * x, two.pow(200) * x);
  EXPECT_EQ(x + mp::mpz_int(-7), x - 7);
  EXPECT_EQ(mp::cpp_rational(-2, 6) * x, -x / 3);
  EXPECT_EQ(Polynomial(mp::mpq_rational(22, 7)), Polynomial("22/7"));
  EXPECT_EQ(Polynomial(boost::rational<int>(3, -9)), Polynomial("-1/3"));
  EXPECT_EQ(Polynomial(mp::cpp_dec_float_50("-0.1")), Polynomial("-0.1"));
  EXPECT_EQ(Polynomial(mp::cpp_bin_float_50(-0.1)), -0.1);
  EXPECT_EQ(Polynomial(mp::mpf_float_50(0.1)), 0.1);
  EXPECT_EQ(Polynomial(mp::cpp_complex_50(0.5, -3)), std::complex<double>(0.5, -3));
  EXPECT_EQ(Polynomial(mp::mpfr_float_50(0)), 0);
  EXPECT_THROW(Polynomial(Real("nan")), InputError);

  Real fine(1, 400);
  mpfr_nextabove(fine.backend().data());
  EXPECT_EQ(Polynomial(fine), 1 + two.pow(1 - mpfr_get_prec(fine.backend().data())));
}

TEST(Disc, HoldsTheDecimalDiscAtAnyDefaultPrecision) {
  const unsigned before = Real::default_precision();
  Real::default_precision(5);
  const core::DecimalDisc discs[] = {{"0.1", "-0.3", "1e-300"},
                                     {"0." + std::string(500, '3'), "0", "2e-501"},
                                     {"1.7e400", "1e-400", "3e383"},
                                     {"0.1", "0", "0"}};
  for (const core::DecimalDisc& text : discs) {
    const Root root = root_of(text);
    const Polynomial slack = Polynomial(root[0].radius()) - Polynomial(text.radius);
    const Polynomial moved =
        pow(root[0].real() - Polynomial(text.re), 2) + pow(root[0].imag() - Polynomial(text.im), 2);
    EXPECT_FALSE(is_negative(slack));
    EXPECT_FALSE(is_negative(slack * slack - moved));
    EXPECT_EQ(is_negative(Polynomial(text.radius) / (1 << 30U) - slack), text.radius == "0");
  }
  EXPECT_EQ(Real::default_precision(), 5U);
  Real::default_precision(before);
}

TEST(Disc, RoundsToDoubles) {
  EXPECT_EQ(root_of({"0.1", "-2.5e-3", "1e-20"})[0].to_complex(), std::complex<double>(0.1, -2.5e-3));
  EXPECT_EQ(root_of({"-1e400", "1e-400", "1e380"})[0].to_complex(), std::complex<double>(-HUGE_VAL, 0));
  EXPECT_EQ(root_of({"5e-324", "0", "1e-350"}).real_vector()[0], std::numeric_limits<double>::denorm_min());
}

}  // namespace
}  // namespace zerodim
