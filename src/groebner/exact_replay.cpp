#include "groebner/exact_replay.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "groebner/ideal.hpp"

namespace zerodim::core {
namespace {

/// Rows and polynomials are integer multiples of the true ones, which saves a gcd for each operation.
using IntegerRow = std::vector<Integer>;

struct OutOfWork : std::exception {};

bool is_zero(const Integer& x) { return fmpz_is_zero(x.get()) != 0; }

IntegerRow without_denominators(const std::vector<Gaussian>& coefficients) {
  Integer common;
  fmpz_one(common.get());
  for (const Gaussian& c : coefficients) fmpz_lcm(common.get(), common.get(), c.re.denominator());
  IntegerRow row(coefficients.size());
  for (std::size_t k = 0; k < row.size(); ++k) {
    fmpz_divexact(row[k].get(), common.get(), coefficients[k].re.denominator());
    fmpz_mul(row[k].get(), row[k].get(), coefficients[k].re.numerator());
  }
  return row;
}

class ExactReplay {
 public:
  ExactReplay(const Trace& trace, double work, const Context& context)
      : trace_(trace), work_left_(work), context_(context) {}

  Coefficients<Rational> run(const Coefficients<Gaussian>& input, DroppedRows dropped) {
    for (const auto& coefficients : input) polynomials_.push_back(without_denominators(coefficients));
    for (const TraceStep& step : trace_.steps) {
      replay(step);
      if (dropped == DroppedRows::check) check_dropped_rows(step);
    }
    Coefficients<Rational> basis;
    for (const IntegerRow& f : take_basis(trace_, polynomials_)) {
      auto& monic = basis.emplace_back(f.size());
      for (std::size_t k = 0; k < f.size(); ++k) {
        charge(f[k], f[0], kGcdCost);
        fmpq_set_fmpz_frac(monic[k].get(), f[k].get(), f[0].get());
      }
    }
    return basis;
  }

 private:
  static constexpr double kGcdCost = 10;

  struct Pivot {
    std::size_t column;
    IntegerRow row;
  };

  void charge(const Integer& a, const Integer& b, double factor = 1) {
    constexpr double kCallCost = 16;
    const auto limbs = [](const Integer& x) {
      return std::max(1.0, static_cast<double>(fmpz_size(x.get())));
    };
    const double a_limbs = limbs(a);
    const double b_limbs = limbs(b);
    const double cost = factor * (kCallCost + a_limbs * b_limbs);
    work_left_ -= cost;
    if (work_left_ < 0) throw OutOfWork();
    since_poll_ += cost;
    written_ += 8 * (a_limbs + b_limbs);
    if (since_poll_ < 1e7) return;
    // The next stretch of work can allocate about as much as this one wrote.
    context_.require_memory(4 * written_, "the exact proof");
    context_.check();
    since_poll_ = written_ = 0;
  }

  void remove_content(std::span<Integer> row) {
    Integer content;
    for (const Integer& x : row) {
      if (is_zero(x)) continue;
      charge(content, x, 2);
      fmpz_gcd(content.get(), content.get(), x.get());
      if (fmpz_is_one(content.get()) != 0) return;
    }
    for (Integer& x : row) {
      if (!is_zero(x)) fmpz_divexact(x.get(), x.get(), content.get());
    }
  }

  /// Cancels `row[pivot]` with a reducer whose term k, from `first` on, lies in `column(k)`.
  template <class Column>
  void cancel(IntegerRow& row, std::size_t pivot, const IntegerRow& reducer, std::size_t first,
              Column&& column) {
    if (is_zero(row[pivot])) return;
    Integer factor = std::exchange(row[pivot], {});
    Integer scale;
    charge(factor, reducer[first], kGcdCost);
    fmpz_gcd(scale.get(), factor.get(), reducer[first].get());
    fmpz_divexact(factor.get(), factor.get(), scale.get());
    fmpz_divexact(scale.get(), reducer[first].get(), scale.get());
    if (fmpz_is_one(scale.get()) == 0) {
      for (Integer& x : row) {
        if (is_zero(x)) continue;
        charge(x, scale);
        fmpz_mul(x.get(), x.get(), scale.get());
      }
    }
    for (std::size_t k = first + 1; k < reducer.size(); ++k) {
      if (is_zero(reducer[k])) continue;
      charge(factor, reducer[k]);
      fmpz_submul(row[column(k)].get(), factor.get(), reducer[k].get());
    }
  }

  void cancel(IntegerRow& row, const Pivot& pivot) {
    cancel(row, pivot.column, pivot.row, pivot.column, [](std::size_t k) { return k; });
  }

  /// The free columns of a row, after its pivot columns are cleared.
  IntegerRow remainder(const TraceStep& step, TraceRow start) {
    const auto columns = [&](TraceRow of) {
      return [map = step.maps.data() + of.map, slots = trace_.slots[of.polynomial].data()](std::size_t k) {
        return map[slots[k]];
      };
    };
    IntegerRow row(step.columns());
    const IntegerRow& values = polynomials_[start.polynomial];
    for (std::size_t k = 0; k < values.size(); ++k) row[columns(start)(k)] = values[k];
    for (std::size_t pivot = 0; pivot < step.reducers.size(); ++pivot) {
      cancel(row, pivot, polynomials_[step.reducers[pivot].polynomial], 0, columns(step.reducers[pivot]));
    }
    return {std::make_move_iterator(row.end() - step.free_columns), std::make_move_iterator(row.end())};
  }

  void replay(const TraceStep& step) {
    pivots_.clear();
    for (std::size_t k = 0; k < step.rank; ++k) {
      context_.report(k, step.rank);
      IntegerRow row = remainder(step, step.rows[k]);
      remove_content(row);
      for (const Pivot& pivot : pivots_) cancel(row, pivot);
      remove_content(row);
      const auto leading = std::find_if_not(row.begin(), row.end(), is_zero);
      if (leading == row.end()) throw UnluckyPrime();
      Pivot added{static_cast<std::size_t>(leading - row.begin()), std::move(row)};
      for (Pivot& pivot : pivots_) {
        if (is_zero(pivot.row[added.column])) continue;
        cancel(pivot.row, added);
        remove_content(pivot.row);
      }
      pivots_.push_back(std::move(added));
    }
    std::sort(pivots_.begin(), pivots_.end(),
              [](const Pivot& a, const Pivot& b) { return a.column < b.column; });
    for (const Pivot& pivot : pivots_) add_result(pivot);
  }

  void add_result(const Pivot& pivot) {
    const auto& slots = trace_.slots[polynomials_.size()];
    IntegerRow values;
    for (const std::uint32_t slot : slots) values.push_back(pivot.row[slot]);
    const auto nonzero = [](const IntegerRow& x) {
      return std::ssize(x) - std::count_if(x.begin(), x.end(), is_zero);
    };
    if (pivot.column != slots.front() || nonzero(values) != nonzero(pivot.row)) throw UnluckyPrime();
    polynomials_.push_back(std::move(values));
  }

  void check_dropped_rows(const TraceStep& step) {
    for (std::size_t k = step.rank; k < step.rows.size(); ++k) {
      context_.report(k, step.rows.size());
      IntegerRow row = remainder(step, step.rows[k]);
      for (const Pivot& pivot : pivots_) cancel(row, pivot);
      if (!std::all_of(row.begin(), row.end(), is_zero)) throw UnluckyPrime();
    }
  }

  const Trace& trace_;
  double work_left_;
  const Context& context_;
  double since_poll_ = 0;
  double written_ = 0;
  Coefficients<Integer> polynomials_;
  std::vector<Pivot> pivots_;
};

}  // namespace

std::optional<Coefficients<Rational>> replay_exact(const Trace& trace, const Coefficients<Gaussian>& input,
                                                   DroppedRows dropped, double work, const Context& context) {
  // A hopeless attempt is not begun.
  if (8 * (dropped == DroppedRows::check ? trace.full_work : trace.kept_work) > work) return std::nullopt;
  try {
    return ExactReplay(trace, work, context).run(input, dropped);
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace zerodim::core
