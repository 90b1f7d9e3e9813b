// The hardware bounds assume rounding to nearest and subnormal numbers. Answers seldom show a lapse, so this
// looks at the arithmetic itself.
#include <gtest/gtest.h>

#include <atomic>
#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include "support/guest.hpp"
#include "support/threads.hpp"

namespace zerodim::core {
namespace {

bool has_default_arithmetic() {
  const volatile double smallest_normal = 0x1p-1022;
  const volatile double subnormal = smallest_normal / 4;
  const volatile double one = 1;
  return subnormal * 4 == smallest_normal && one + 0x1p-60 == 1 && one - 0x1p-60 == 1;
}

void expect_default_inside_only() {
  EXPECT_FALSE(has_default_arithmetic());
  {
    const GuestScope scope;
    EXPECT_TRUE(has_default_arithmetic());
  }
  std::atomic<int> good = 0;
  run_on_threads(usable_threads(2), 64, [&](std::size_t) { good += has_default_arithmetic() ? 1 : 0; });
  EXPECT_EQ(good, 64);
  EXPECT_FALSE(has_default_arithmetic());
}

TEST(FloatState, RoundsToNearestOnEveryThread) {
  const GuestScope restore;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    expect_default_inside_only();
  }
}

#if defined(__x86_64__)
TEST(FloatState, KeepsSubnormalNumbersOnEveryThread) {
  constexpr unsigned kFlushToZero = 0x8000;
  constexpr unsigned kDenormalsAreZero = 0x40;
  for (const unsigned flag : {kFlushToZero, kDenormalsAreZero}) {
    const GuestScope restore;
    _mm_setcsr(_mm_getcsr() | flag);
    expect_default_inside_only();
  }
}
#endif

}  // namespace
}  // namespace zerodim::core
