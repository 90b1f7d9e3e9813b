#include "verify/float_proof.hpp"

#include <algorithm>

#include "support/simd_begin.hpp"

#include "verify/lane_krawczyk.hpp"

namespace zerodim::core {
namespace {

using namespace lanes;

/// The lanes whose discs are wide, and would shrink around a better centre. That of a zero would not.
unsigned improvable(Krawczyk& test, std::size_t n) {
  unsigned result = 0;
  for (std::size_t k = 0; k < n; ++k) {
    const Doubles size = norm1(test.point()[k] - test.step()[k]);
    const Doubles step = norm1(test.step()[k]);
    result |= bits(test.radius()[k] > 0x1p-76 * size) & bits(step > 0x1p-50 * size) &
              bits(16 * test.radius()[k] < size);
  }
  return result;
}

void prove_batch(Krawczyk& test, std::size_t n, std::size_t count, FloatDisc* discs, FloatVerdict* verdicts,
                 const Context& context) {
  constexpr int kMostAttempts = 5;
  unsigned proved = 0;
  unsigned pending = (1U << count) - 1;
  for (int attempt = 0; attempt < kMostAttempts && pending != 0; ++attempt) {
    context.check();
    const unsigned passed = test.test(pending);
    const unsigned on_axis = test.on_real_space();
    const unsigned news = pending & (passed | ~proved);
    pending &= ~passed | improvable(test, n);
    proved |= passed;
    for (std::size_t k = 0; k < n; ++k) {
      const DoubleDoubles re = two_sum(test.point()[k].re, -test.step()[k].re);
      const DoubleDoubles im = two_sum(test.point()[k].im, -test.step()[k].im);
      const Doubles length = norm1(test.step()[k]);
      for (std::size_t lane = 0; lane < count; ++lane) {
        if (!has(news, lane)) continue;
        discs[lane * n + k] = {{re.high[lane], im.high[lane]},
                               {re.low[lane], im.low[lane]},
                               has(passed, lane) ? test.radius()[k][lane] : length[lane]};
      }
      test.point()[k] = {re.high, im.high};
    }
    for (std::size_t lane = 0; lane < count; ++lane) {
      const FloatVerdict success = has(on_axis, lane) ? FloatVerdict::on_axis : FloatVerdict::off_axis;
      if (has(news, lane)) verdicts[lane] = has(passed, lane) ? success : FloatVerdict::failed;
    }
  }
}

}  // namespace

template <>
void prove_in_doubles<kIsa>(const FloatSystem& system, std::span<const std::complex<double>> points,
                            FloatDisc* discs, FloatVerdict* verdicts, double* scratch,
                            const Context& context) {
  const std::size_t n = system.plan().variable_count;
  Krawczyk test(system, Arena(scratch));
  for (std::size_t first = 0; first * n < points.size(); first += kLanes) {
    const std::size_t count = std::min(kLanes, points.size() / n - first);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::size_t source = first + std::min(lane, count - 1);
      for (std::size_t k = 0; k < n; ++k) set(test.point()[k], lane, points[source * n + k]);
    }
    prove_batch(test, n, count, discs + first * n, verdicts + first, context);
  }
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
