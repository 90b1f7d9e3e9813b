#include "algebra/ranked_monomials.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace zerodim::core {

void RankedMonomials::extend(std::size_t degree, const Context& context) {
  constexpr double kBytesBesideSums = 64;  // What a matrix keeps for each column.
  for (std::size_t d = counts_.size(); d <= degree; ++d) {
    context.check();
    double count = 1;
    for (std::size_t k = 1; k <= width_; ++k)
      count = count * static_cast<double>(d + k) / static_cast<double>(k);
    if (count > std::numeric_limits<std::int32_t>::max()) {
      throw LimitError("the Macaulay matrix of degree " + std::to_string(d) + " has too many columns");
    }
    context.require_memory(count * (kBytesBesideSums + 2.0 * sizeof(Exponent) * static_cast<double>(width_)),
                           "the Macaulay matrix");
    for (std::size_t k = 0; k < width_; ++k) {
      below_.push_back(d == 0 ? 0 : below(k, d - 1) + (k == 0 ? 1 : below(k - 1, d)));
    }
    counts_.push_back(d == 0 ? 1 : counts_.back());
    if (width_ == 0) continue;
    // The new ranks are those without the last variable: non-decreasing partial sums that end in d.
    std::vector<Exponent> sums(width_, 0);
    sums.back() = static_cast<Exponent>(d);
    for (;;) {
      sums_.insert(sums_.end(), sums.begin(), sums.end());
      std::size_t k = 0;
      while (k + 1 < width_ && sums[k] == sums[k + 1]) ++k;
      if (k + 1 == width_) break;
      ++sums[k];
      std::fill_n(sums.begin(), k, 0);
    }
    counts_.back() = sums_.size() / width_;
  }
}

RankedMonomials::Rank RankedMonomials::rank(const Monomial& monomial) const {
  Rank rank = 0;
  for (std::size_t k = 0, sum = 0; k < width_; ++k) rank += below(k, sum += monomial[k]);
  return rank;
}

Monomial RankedMonomials::monomial(Rank rank, std::size_t degree) const {
  Monomial result = Monomial::one(width_ + 1);
  Exponent before = 0;
  for (std::size_t k = 0; k < width_; ++k) {
    result[k] = sums_[rank * width_ + k] - before;
    before += result[k];
  }
  result[width_] = static_cast<Exponent>(degree) - before;
  return result;
}

}  // namespace zerodim::core
