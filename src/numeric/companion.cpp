#include "numeric/companion.hpp"

#include <algorithm>
#include <utility>

#include "numeric/eigenvalues.hpp"
#include "numeric/root_starts.hpp"

namespace zerodim::core {

BallVector companion_starts(const BallVector& coefficients, const Context& context) {
  const std::vector<WideComplex> circles = newton_polygon_starts(coefficients);
  const auto is_zero = [](const WideComplex& x) { return x.is_zero(); };
  const auto zeros = static_cast<std::size_t>(std::count_if(circles.begin(), circles.end(), is_zero));
  const std::size_t size = circles.size() - zeros;
  BallVector starts(zeros);
  if (size == 0) return starts;
  context.require_memory(static_cast<double>(size * size * sizeof(double)), "a companion matrix");

  // Dividing t^k by the product of the k least radii bounds every entry by the greatest radius.
  const long unit = circles.back().exponent();
  ZeroBuffer<double> matrix(size * size);
  WideComplex divisor(coefficients.back());
  for (std::size_t k = size; k-- > 0;) {
    if (k + 1 < size) {
      const WideComplex& point = circles[zeros + k];
      const WideComplex radius(std::abs(point.to_double(point.exponent())), point.exponent());
      matrix[k * size + k + 1] = radius.to_double(unit).real();
      divisor = divisor * radius;
    }
    const WideComplex entry = WideComplex(coefficients[zeros + k]) * reciprocal(divisor);
    matrix[(size - 1) * size + k] = -entry.to_double(unit).real();
  }
  const EigenPairs pairs(std::move(matrix), size, context);
  for (const std::complex<double> value : pairs.values()) {
    if (!WideComplex(value).is_finite()) return {};
    starts.push_back(WideComplex(value, unit).to_ball());
    if (value.imag() != 0) starts.push_back(WideComplex(std::conj(value), unit).to_ball());
  }
  return starts.size() == circles.size() ? starts : BallVector();
}

}  // namespace zerodim::core
