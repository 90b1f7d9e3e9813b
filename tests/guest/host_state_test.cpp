// The host's settings neither change nor change the answers, and neither do other threads.
#include <gtest/gtest.h>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include <boost/multiprecision/mpfr.hpp>
#include <cfenv>
#include <future>
#include <vector>

#include "answers.hpp"

namespace zerodim::guest {
namespace {

class HostState : public testing::Test {
 protected:
  void SetUp() override {
    std::fegetenv(&saved_);
    ASSERT_EQ(expected.find("stopped"), std::string::npos) << expected;
  }
  void TearDown() override { std::fesetenv(&saved_); }

  const std::string expected = answers(20);

 private:
  std::fenv_t saved_{};
};

TEST_F(HostState, RoundingMode) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    EXPECT_EQ(answers(20), expected);
    EXPECT_EQ(std::fegetround(), mode);
  }
}

TEST_F(HostState, ExceptionFlags) {
  std::feclearexcept(FE_ALL_EXCEPT);
  std::feraiseexcept(FE_DIVBYZERO);
  answers(20);
  EXPECT_EQ(std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), FE_DIVBYZERO);
}

#if defined(__x86_64__)
TEST_F(HostState, FlushToZero) {
  constexpr unsigned kFlushToZero = 0x8040;
  _mm_setcsr(_mm_getcsr() | kFlushToZero);
  EXPECT_EQ(answers(20), expected);
  EXPECT_EQ(_mm_getcsr() & kFlushToZero, kFlushToZero);
}

TEST_F(HostState, Traps) {
  constexpr int kTraps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(kTraps);
  EXPECT_EQ(answers(20), expected);
  EXPECT_EQ(fegetexcept(), kTraps);
}
#endif

TEST_F(HostState, BoostDefaultPrecision) {
  using boost::multiprecision::mpfr_float;
  const unsigned before = mpfr_float::default_precision();
  mpfr_float::default_precision(5);
  EXPECT_EQ(answers(20), expected);
  EXPECT_EQ(mpfr_float::default_precision(), 5);
  mpfr_float::default_precision(before);
}

TEST_F(HostState, MpfrSettings) {
  // On a thread of its own, since MPFR keeps them for each thread.
  std::async(std::launch::async, [&] {
    mpfr_set_default_prec(11);
    mpfr_set_default_rounding_mode(MPFR_RNDU);
    mpfr_set_emin(-23);  // As a host that imitates half precision would.
    mpfr_set_emax(16);
    mpfr_clear_flags();
    mpfr_set_divby0();
    EXPECT_EQ(answers(20), expected);
    EXPECT_EQ(mpfr_get_default_prec(), 11);
    EXPECT_EQ(mpfr_get_default_rounding_mode(), MPFR_RNDU);
    EXPECT_EQ(mpfr_get_emin(), -23);
    EXPECT_EQ(mpfr_get_emax(), 16);
    EXPECT_EQ(mpfr_flags_save(), MPFR_FLAGS_DIVBY0);
  }).get();
}

TEST(Concurrent, SolvesAtDifferentPrecisionsAreIndependent) {
  const std::vector<int> digits{5, 16, 60, 300};
  std::vector<std::future<std::string>> running;
  running.reserve(2 * digits.size());
  for (std::size_t k = 0; k < 2 * digits.size(); ++k) {
    running.push_back(std::async(std::launch::async, answers, digits[k % digits.size()]));
  }
  for (const auto& thread : running) thread.wait();
  for (std::size_t k = 0; k < running.size(); ++k) {
    EXPECT_EQ(running[k].get(), answers(digits[k % digits.size()]));
  }
}

}  // namespace
}  // namespace zerodim::guest
