// A probe is a random linear map that vanishes on the reducers, so it sees only what is left of a row after
// reduction. One costs less than reducing a row, and a few more probes than the rank show which rows count.
#include "groebner/row_screen.hpp"

#include <algorithm>

#include "groebner/dense_echelon.hpp"
#include "support/random.hpp"
#include "support/zero_buffer.hpp"

namespace zerodim::core {
namespace {

/// `kProbes` probes. A thread keeps one batch for all its turns, since fresh pages are slow.
struct ProbeBatch {
  explicit ProbeBatch(const TraceStep& step)
      : columns(step.columns()), rows(step.rows.size()), values(kProbes, DenseRow(step.rows.size())) {}

  ZeroBuffer<ProbeValues> columns;
  std::vector<ProbeValues> rows;
  std::vector<DenseRow> values;  ///< For each probe, on all rows.
};

void run_probes(const Trace& trace, const TraceStep& step, const ModularImage& polynomials, std::size_t first,
                Isa isa, ProbeBatch& batch) {
  const PrimeField& field = polynomials.field;
  Random random(std::uint64_t{field.prime()} << 32U | trace.steps.size());
  random.absorb(first);
  for (std::size_t c = step.reducers.size(); c < step.columns(); ++c) {
    for (Residue& value : batch.columns[c].probes) value = field.reduce(random.next());
  }
  dispatch(isa, [&]<Isa kIsa> {
    ModularKernel<kIsa>::probe_rows(field, trace, step, polynomials.coefficients, batch.columns.data(),
                                    batch.rows.data());
  });
  for (std::size_t row = 0; row < batch.rows.size(); ++row) {
    for (std::size_t k = 0; k < kProbes; ++k) batch.values[k][row] = batch.rows[row].probes[k];
  }
}

/// A small matrix is worth it only if most of its rows vanish, as those of the one before suggest.
bool is_worth_screening(const Trace& trace, std::size_t rows) {
  if (rows >= 6 * kProbes) return true;
  return rows >= 2 * kProbes && !trace.steps.empty() &&
         4 * trace.steps.back().rank < trace.steps.back().rows.size();
}

}  // namespace

std::optional<std::vector<std::uint32_t>> screen_rows(const Trace& trace, const TraceStep& step,
                                                      const ModularImage& polynomials,
                                                      const Context& context) {
  const std::size_t rows = step.rows.size();
  if (!is_worth_screening(trace, rows)) return std::nullopt;
  const std::size_t most_probes = rows / 2;
  const std::size_t threads = context.threads();
  context.require_memory(
      static_cast<double>(threads * (step.columns() + 3 * rows) * sizeof(ProbeValues) +
                          std::min<std::size_t>(most_probes, step.free_columns) * rows * 4),
      "a matrix of the Gröbner basis");

  // The probes' values span the column space of the reduced rows, whose leading positions are the rows
  // wanted.
  DenseEchelon echelon(polynomials.field, context.isa());
  std::vector<ProbeBatch> wave;
  wave.reserve(threads);
  while (wave.size() < threads) wave.emplace_back(step);
  for (std::size_t first = 0;; first += threads * kProbes) {
    context.report(first, 0);
    const std::size_t known = echelon.rows().size();
    context.parallel_for(threads, [&](std::size_t k) {
      run_probes(trace, step, polynomials, first + k * kProbes, context.isa(), wave[k]);
      for (DenseRow& values : wave[k].values) echelon.reduce(values, 0);
    });
    // They are added in order, so the result does not depend on the number of threads.
    for (std::size_t k = 0; k < threads * kProbes; ++k) {
      if (first + k > most_probes) return std::nullopt;
      DenseRow& values = wave[k / kProbes].values[k % kProbes];
      echelon.reduce(values, known);
      if (echelon.add(first + k, values)) continue;
      std::vector<std::uint32_t> kept;
      kept.reserve(echelon.rows().size());
      for (const EchelonRow& row : echelon.rows()) kept.push_back(row.leading);
      return kept;
    }
  }
}

}  // namespace zerodim::core
