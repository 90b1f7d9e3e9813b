#include "groebner/modular_echelon.hpp"

#include <algorithm>
#include <atomic>
#include <span>
#include <utility>

#include "groebner/modular_kernel.hpp"
#include "support/random.hpp"
#include "support/zero_buffer.hpp"

namespace zerodim::core {
namespace {

class Elimination {
 public:
  Elimination(const Trace& trace, const TraceStep& step, const ModularImage& polynomials,
              std::size_t row_count, const Context& context)
      : trace_(trace),
        step_(step),
        polynomials_(polynomials),
        field_(polynomials.field),
        row_count_(row_count),
        context_(context),
        echelon_(field_, context.isa()) {}

  /// Blocks go in waves: the threads reduce theirs by the echelon rows of earlier waves, and then the rows
  /// are added in order. So the result does not depend on the number of threads.
  Echelon run(std::size_t total) {
    const bool is_large = step_.columns() * total > 20000;
    const std::size_t threads = is_large ? context_.threads() : 1;
    const std::size_t wave_rows = std::min(total, kBlockRows * (threads == 1 ? 1 : 4 * threads));
    const auto columns = static_cast<double>(step_.columns());
    const double most_rows = std::min<double>(static_cast<double>(total), step_.free_columns);
    context_.require_memory(columns * static_cast<double>(threads * sizeof(ModularColumn)) +
                                8.0 * step_.free_columns * (static_cast<double>(wave_rows) + most_rows),
                            "a matrix of the Gröbner basis");
    std::vector<ZeroBuffer<ModularColumn>> blocks(threads);
    std::vector<DenseRow> wave(wave_rows, DenseRow(step_.free_columns));

    for (std::size_t first = 0; first < total; first += wave_rows) {
      context_.report(first, total);
      const std::size_t count = std::min(wave_rows, total - first);
      std::atomic<std::size_t> next = 0;
      context_.parallel_for(threads, [&](std::size_t thread) {
        if (blocks[thread].data() == nullptr) blocks[thread] = ZeroBuffer<ModularColumn>(step_.columns());
        for (std::size_t k = 0; (k = next.fetch_add(kBlockRows)) < count;) {
          reduce_block(first + k, std::span(wave).subspan(k, std::min(kBlockRows, count - k)),
                       blocks[thread]);
        }
      });
      const std::size_t known = echelon_.rows().size();
      for (std::size_t k = 0; k < count; ++k) {
        echelon_.reduce(wave[k], known);
        echelon_.add(first + k, wave[k]);
      }
    }
    const double dense_work = static_cast<double>(echelon_.rows().size()) * step_.free_columns;
    const std::size_t block_count = (total + kBlockRows - 1) / kBlockRows;
    return {back_substitute(threads),
            dense_work + static_cast<double>(work_) / static_cast<double>(block_count)};
  }

 private:
  template <class Visit>
  void for_each_term(TraceRow row, Visit&& visit) const {
    const auto& slots = trace_.slots[row.polynomial];
    const auto& values = polynomials_.coefficients[row.polynomial];
    for (std::size_t k = 0; k < slots.size(); ++k) visit(step_.maps[row.map + slots[k]], values[k]);
  }

  void load(std::size_t row, std::size_t lane, ZeroBuffer<ModularColumn>& block) const {
    if (row < row_count_) {
      for_each_term(step_.rows[row], [&](std::uint32_t c, Residue value) { block[c].rows[lane] = value; });
      return;
    }
    Random random(std::uint64_t{field_.prime()} << 32U | step_.first_result);
    for (std::size_t other = row_count_; other < step_.rows.size(); ++other) {
      const std::uint64_t factor = random.below(field_.prime());
      for_each_term(step_.rows[other], [&](std::uint32_t c, Residue value) {
        block[c].rows[lane] = field_.reduce(block[c].rows[lane] + factor * value);
      });
    }
  }

  /// Leaves `block` zero.
  void reduce_block(std::size_t first, std::span<DenseRow> out, ZeroBuffer<ModularColumn>& block) {
    context_.check();
    for (std::size_t lane = 0; lane < out.size(); ++lane) load(first + lane, lane, block);
    work_ += dispatch(context_.isa(), [&]<Isa kIsa> {
      return ModularKernel<kIsa>::clear_pivot_columns(field_, trace_, step_, polynomials_.coefficients,
                                                      block.data());
    });
    for (std::size_t c = 0; c < step_.free_columns; ++c) {
      ModularColumn& column = block[step_.reducers.size() + c];
      for (std::size_t lane = 0; lane < out.size(); ++lane) out[lane][c] = column.rows[lane];
      column = {};
    }
    for (DenseRow& row : out) echelon_.reduce(row, 0);
  }

  std::vector<EchelonRow> back_substitute(std::size_t threads) const {
    std::vector<EchelonRow> reduced = echelon_.rows();
    context_.parallel_for(threads, [&](std::size_t thread) {
      DenseRow row(step_.free_columns);
      for (std::size_t k = thread; k < reduced.size(); k += threads) {
        context_.check();
        auto& values = reduced[k].values;
        const auto leading = row.begin() + reduced[k].leading;
        std::fill(row.begin(), leading, 0);
        std::copy(values.begin(), values.end(), leading);
        echelon_.reduce(row, k + 1);
        modular_scale(context_.isa(), field_, &*leading, 1, values.data(), values.size());
      }
    });
    std::sort(reduced.begin(), reduced.end(),
              [](const auto& a, const auto& b) { return a.leading < b.leading; });
    return reduced;
  }

  const Trace& trace_;
  const TraceStep& step_;
  const ModularImage& polynomials_;
  const PrimeField field_;
  const std::size_t row_count_;
  const Context& context_;
  DenseEchelon echelon_;
  std::atomic<std::size_t> work_ = 0;
};

}  // namespace

Echelon eliminate_modular(const Trace& trace, const TraceStep& step, const ModularImage& polynomials,
                          std::size_t row_count, bool mix_the_rest, const Context& context) {
  const std::size_t total = row_count + (mix_the_rest && row_count < step.rows.size() ? 1 : 0);
  if (total == 0) return {};
  return Elimination(trace, step, polynomials, row_count, context).run(total);
}

}  // namespace zerodim::core
