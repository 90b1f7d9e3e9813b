#include <algorithm>
#include <numeric>
#include <utility>

#include "family/replay_program.hpp"

namespace zerodim::core {
namespace {

constexpr Register kZero = ReplayProgram::kZero;
constexpr Register kOne = ReplayProgram::kOne;
/// Beyond this many operations, doubles rarely survive a replay.
constexpr double kMostWork = 2e7;

/// start - the sum of the products, before it gets a register.
struct Pending {
  Register start = kZero;
  std::vector<RegisterPair> products;

  bool is_zero() const { return start == kZero && products.empty(); }
};

using PendingRow = std::vector<Pending>;

class Compiler {
 public:
  Compiler(const Trace& trace, const Staircase& staircase, const Context& context)
      : trace_(trace), staircase_(staircase), context_(context) {
    program_.variable_count = staircase.variable_count();
    program_.size = staircase.size();
    program_.register_count = ReplayProgram::kInputs;
    for (std::size_t f = 0; f < trace.steps.front().first_result; ++f) {
      auto& registers = polynomials_.emplace_back(trace.slots[f].size());
      std::iota(registers.begin(), registers.end(), allocate(registers.size()));
    }
  }

  ReplayProgram run() && {
    for (const TraceStep& step : trace_.steps) {
      if (step.rank > 0) add_step(step);
    }
    add_border();
    program_.stages.push_back({static_cast<std::uint32_t>(program_.differences.size())});
    add_entries();
    return std::move(program_);
  }

 private:
  Register allocate(std::size_t count) {
    return static_cast<Register>(std::exchange(program_.register_count, program_.register_count + count));
  }

  void emit(Register target, const Pending& value) {
    program_.products.insert(program_.products.end(), value.products.begin(), value.products.end());
    program_.differences.push_back(
        {target, value.start, static_cast<std::uint32_t>(program_.products.size())});
  }

  Register settle(const Pending& value) {
    if (value.products.empty()) return value.start;
    const Register target = allocate(1);
    emit(target, value);
    return target;
  }

  /// The free columns of a row, once the reducers have cleared the others.
  PendingRow reduce(const TraceStep& step, TraceRow row) {
    context_.check();
    PendingRow columns(step.columns());
    const auto column = [&](TraceRow of, std::size_t term) -> Pending& {
      return columns[step.maps[of.map + trace_.slots[of.polynomial][term]]];
    };
    for (std::size_t k = 0; k < polynomials_[row.polynomial].size(); ++k) {
      column(row, k).start = polynomials_[row.polynomial][k];
    }
    for (std::size_t r = 0; r < step.reducers.size(); ++r) {
      const Register factor = settle(columns[r]);
      const auto& terms = polynomials_[step.reducers[r].polynomial];
      for (std::size_t k = 1; k < terms.size() && factor != kZero; ++k) {
        column(step.reducers[r], k).products.push_back({factor, terms[k]});
      }
    }
    columns.erase(columns.begin(), columns.begin() + std::ssize(step.reducers));
    return columns;
  }

  const std::vector<std::uint32_t>& slots(const TraceStep& step, std::size_t result) const {
    return trace_.slots[step.first_result + result];
  }

  void add_step(const TraceStep& step) {
    // Some of the dropped rows stay as candidates for pivots.
    const std::size_t count = std::min<std::size_t>(step.rows.size(), 2 * step.rank);
    std::vector<PendingRow> rows;
    for (std::size_t k = 0; k < count; ++k) rows.push_back(reduce(step, step.rows[k]));
    // The last step keeps the leading monomials, so the count of roots owes nothing to it.
    if (&step != &trace_.steps.back()) {
      program_.trusts_cancellation = program_.trusts_cancellation || drops_entries(step, rows);
      return add_elimination(step, rows);
    }
    for (std::size_t result = 0; result < step.rank; ++result) {
      const auto& terms = slots(step, result);
      const auto row = std::find_if(rows.begin(), rows.end(),
                                    [&](const PendingRow& one) { return !one[terms.front()].is_zero(); });
      auto& registers = polynomials_.emplace_back();
      for (const std::uint32_t slot : terms) registers.push_back(settle((*row)[slot]));
    }
  }

  bool drops_entries(const TraceStep& step, const std::vector<PendingRow>& rows) const {
    std::size_t used = 0;
    for (std::size_t c = 0; c < step.free_columns; ++c) {
      used += std::any_of(rows.begin(), rows.end(), [&](const PendingRow& row) { return !row[c].is_zero(); });
    }
    for (std::size_t result = 0; result < step.rank; ++result) {
      if (slots(step, result).size() + step.rank != used + 1) return true;
    }
    return false;
  }

  /// A column that is zero in every result is zero in every row, and is left out.
  void add_elimination(const TraceStep& step, const std::vector<PendingRow>& rows) {
    constexpr std::uint32_t kAbsent = ~std::uint32_t{0};
    std::vector<std::uint32_t> places(step.free_columns, kAbsent);
    std::uint32_t width = 0;
    for (std::size_t result = 0; result < step.rank; ++result) places[slots(step, result).front()] = width++;
    for (std::size_t result = 0; result < step.rank; ++result) {
      for (const std::uint32_t slot : slots(step, result)) {
        if (places[slot] == kAbsent) places[slot] = width++;
      }
    }
    const Register matrix = allocate(rows.size() * width);
    for (std::uint32_t r = 0; r < rows.size(); ++r) {
      for (std::size_t c = 0; c < places.size(); ++c) {
        if (places[c] != kAbsent) emit(matrix + r * width + places[c], rows[r][c]);
      }
    }
    program_.stages.push_back({static_cast<std::uint32_t>(program_.differences.size()), matrix,
                               static_cast<std::uint32_t>(rows.size()), width, step.rank});
    for (std::uint32_t result = 0; result < step.rank; ++result) {
      auto& registers = polynomials_.emplace_back();
      for (const std::uint32_t slot : slots(step, result)) {
        registers.push_back(matrix + result * width + places[slot]);
      }
      registers.front() = kOne;
    }
  }

  /// A border monomial plus its tail lies in the ideal.
  void add_border() {
    const std::size_t size = staircase_.size();
    for (std::size_t f = 0; f < trace_.basis.size(); ++f) {
      const auto& registers = polynomials_[polynomials_.size() - 1 - f];
      auto& tail = tails_.emplace_back(size, kZero);
      for (std::size_t k = 1; k < registers.size(); ++k) {
        tail[staircase_.place(trace_.basis.terms[f][k])] = registers[k];
      }
    }
    for (const Staircase::Batch& batch : staircase_.batches()) {
      for (const std::uint32_t source : batch.sources) add_tail(batch.variable, source);
    }
  }

  void add_tail(std::size_t variable, std::size_t source) {
    context_.check();
    const std::size_t size = staircase_.size();
    PendingRow sum(size);
    for (std::size_t j = 0; j < size; ++j) {
      const Register factor = tails_[source][j];
      if (factor == kZero) continue;
      const Staircase::Place place = staircase_.product(variable, j);
      if (place < size) sum[place].start = factor;
      for (std::size_t k = 0; k < size && place >= size; ++k) {
        const Register term = tails_[place - size][k];
        if (term != kZero) sum[k].products.push_back({factor, term});
      }
    }
    auto& tail = tails_.emplace_back();
    for (const Pending& value : sum) tail.push_back(settle(value));
  }

  void add_entries() {
    const std::size_t size = staircase_.size();
    const std::size_t n = staircase_.variable_count();
    for (std::size_t variable = 0; variable < n; ++variable) {
      for (std::size_t j = 0; j < size; ++j) add_row(j, staircase_.product(variable, j), variable);
    }
    std::size_t row = size;
    for (const std::size_t j : {std::size_t{0}, size - 1}) {
      for (std::size_t variable = 0; variable < n; ++variable)
        add_row(row++, staircase_.product(variable, j), n);
      add_row(row++, static_cast<Staircase::Place>(j), n);
    }
  }

  void add_row(std::size_t row, Staircase::Place place, std::size_t weight) {
    const std::size_t size = staircase_.size();
    const auto add = [&](std::size_t column, Register value, std::size_t signed_weight) {
      program_.entries.push_back({static_cast<std::uint32_t>(row * size + column), value,
                                  static_cast<std::uint32_t>(signed_weight)});
    };
    if (place < size) return add(place, kOne, 2 * weight);
    for (std::size_t k = 0; k < size; ++k) {
      if (tails_[place - size][k] != kZero) add(k, tails_[place - size][k], 2 * weight + 1);
    }
  }

  const Trace& trace_;
  const Staircase& staircase_;
  const Context& context_;
  ReplayProgram program_;
  std::vector<std::vector<Register>> polynomials_;
  std::vector<std::vector<Register>> tails_;
};

/// At least the number of products in the program.
double estimate_work(const Trace& trace, const Staircase& staircase) {
  const auto size = static_cast<double>(staircase.size());
  double work =
      size * size * (size + static_cast<double>(staircase.border_size() + staircase.variable_count()));
  for (const TraceStep& step : trace.steps) {
    double terms = static_cast<double>(step.columns()) + static_cast<double>(step.rank) * step.free_columns;
    for (const TraceRow row : step.reducers) terms += static_cast<double>(trace.slots[row.polynomial].size());
    work += 2 * terms * step.rank;
  }
  return work;
}

}  // namespace

std::optional<ReplayProgram> compile_replay(const Trace& trace, const Staircase& staircase,
                                            const Context& context) {
  const double work = estimate_work(trace, staircase);
  if (work > kMostWork) return std::nullopt;
  context.require_memory(2 * work * sizeof(RegisterPair), "the program of the family");
  return Compiler(trace, staircase, context).run();
}

}  // namespace zerodim::core
