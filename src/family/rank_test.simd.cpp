// docs/proofs-families.md derives the bounds.
#include "family/rank_test.hpp"

#include <algorithm>

#include "support/simd_begin.hpp"

#include "numeric/lane_evaluation.hpp"

namespace zerodim::core {
namespace {

using namespace lanes;

ZERODIM_INLINE Complexes conjugate(Complexes z) { return {z.re, -z.im}; }

class RankTest {
 public:
  RankTest(const FloatSystem& entries, const SparseLayout& layout, Arena arena)
      : entries_(entries),
        plan_(entries.plan()),
        layout_(layout),
        width_(layout.width),
        nodes_(arena.take<Complexes>(plan_.node_count())),
        bounds_(arena.take<Doubles>(plan_.node_count())),
        corner_(arena.take<Complexes>(plan_.variable_count)),
        radii_(arena.take<Doubles>(plan_.variable_count)),
        gram_(arena.take<Complexes>(width_ * width_)),
        row_(arena.take<Complexes>(width_)),
        row_errors_(arena.take<Doubles>(width_)),
        errors_(arena.take<Doubles>(width_)) {}

  /// Spare lanes repeat the last root.
  void load(std::span<const FloatDisc> discs) {
    const std::size_t n = plan_.variable_count;
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        const FloatDisc& disc = discs[std::min(lane * n, discs.size() - n) + k];
        set(nodes_[1 + k], lane, disc.high);
        radii_[k][lane] = disc.radius + std::abs(disc.low.real()) + std::abs(disc.low.imag());
      }
      corner_[k] = {modulus_bound(nodes_[1 + k]) + 2 * radii_[k], Doubles{}};
    }
    evaluate_monomials(plan_, nodes_);
    bound_monomials(plan_, corner_, bounds_);
  }

  bool passes(std::span<const double> constants) {
    for (std::size_t i = 0; i < width_; ++i) {
      errors_[i] = Doubles{};
      for (std::size_t j = 0; j <= i; ++j) {
        double sum = 0;
        for (std::size_t at = 0; at < constants.size(); at += width_)
          sum += constants[at + i] * constants[at + j];
        gram_[i * width_ + j] = {broadcast(sum), Doubles{}};
      }
    }
    for (std::size_t row = 0; row + 1 < layout_.starts.size(); ++row) add_row(row);
    const std::size_t rows = layout_.starts.size() + constants.size() / width_;
    return is_positive_definite(static_cast<double>(rows));
  }

 private:
  /// How far the entry, anywhere in the discs, is from the value computed at their centre.
  Doubles entry_error(std::size_t entry, Doubles bound) const {
    const double terms = plan_.starts[entry + 1] - plan_.starts[entry];
    Doubles error = (4 * (plan_.degrees[entry] + terms + 2) * kRoundoff) * bound +
                    bound_sum(entries_, entry, &FloatSystem::Weight::blur, bounds_);
    for (std::size_t k = 0; k < plan_.variable_count; ++k) {
      error +=
          radii_[k] * bound_sum(entries_, plan_.derivative(entry, k), &FloatSystem::Weight::size, bounds_);
    }
    return error;
  }

  /// Scales the row to about 1, or to less if it is mostly error, and adds it to the lower triangle of the
  /// Gram matrix.
  void add_row(std::size_t row) {
    const std::size_t first = layout_.starts[row];
    const std::size_t count = layout_.starts[row + 1] - first;
    const std::uint32_t* columns = &layout_.columns[first];
    Doubles total = broadcast(0x1p-400);
    for (std::size_t k = 0; k < count; ++k) {
      const Doubles bound = bound_sum(entries_, first + k, &FloatSystem::Weight::size, bounds_);
      row_[k] = evaluate_sum(entries_, first + k, nodes_);
      row_errors_[k] = entry_error(first + k, bound);
      total += bound + 0x1p40 * row_errors_[k];
    }
    const Doubles scale = 1 / total;
    for (std::size_t k = 0; k < count; ++k) {
      row_[k] = scale * row_[k];
      errors_[columns[k]] += scale * row_errors_[k];
      Complexes* sums = gram_ + columns[k] * width_;
      for (std::size_t j = 0; j <= k; ++j) {
        sums[columns[j]] = plus_product(sums[columns[j]], conjugate(row_[k]), row_[j]);
      }
    }
  }

  /// Cholesky's factorisation, with the diagonal lowered by more than all the errors can make up.
  bool is_positive_definite(double rows) {
    const auto width = static_cast<double>(width_);
    const double rounding = 8 * width * (rows + width + 4) * kRoundoff;
    for (std::size_t i = 0; i < width_; ++i) {
      Complexes* row = gram_ + i * width_;
      Doubles pivot = row[i].re * (1 - rounding) - (2 * width * errors_[i] * errors_[i] + 0x1p-300);
      for (std::size_t j = 0; j < i; ++j) {
        const Complexes* above = gram_ + j * width_;
        Complexes sum = row[j];
        for (std::size_t k = 0; k < j; ++k) sum = minus_product(sum, row[k], conjugate(above[k]));
        row[j] = above[j].re * sum;
        pivot -= squared_modulus(row[j]);
      }
      if (bits(pivot > 0x1p-300) != kAllLanes) return false;
      row[i].re = 1 / square_root(pivot);
    }
    return true;
  }

  const FloatSystem& entries_;
  const EvaluationPlan& plan_;
  const SparseLayout& layout_;
  std::size_t width_;
  Complexes* nodes_;
  /// Of the monomials, on the discs.
  Doubles* bounds_;
  Complexes* corner_;
  Doubles* radii_;
  Complexes* gram_;
  Complexes* row_;
  Doubles* row_errors_;
  /// The sum of the errors in each column.
  Doubles* errors_;
};

}  // namespace

template <>
bool has_full_rank<kIsa>(const FloatSystem& entries, const SparseLayout& layout,
                         std::span<const double> constants, std::span<const FloatDisc> discs,
                         double* scratch) {
  RankTest test(entries, layout, Arena(scratch));
  const std::size_t batch = kLanes * entries.plan().variable_count;
  for (std::size_t first = 0; first < discs.size(); first += batch) {
    test.load(discs.subspan(first, std::min(batch, discs.size() - first)));
    if (!test.passes(constants)) return false;
  }
  return true;
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
