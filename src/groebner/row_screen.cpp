// A probe is a random linear map that vanishes on the reducers, so it sees only what is left of a row after
// reduction. One costs less than reducing a row, and a few more probes than the rank show which rows count.
#include "groebner/row_screen.hpp"

#include <algorithm>

#include "groebner/dense_echelon.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

/// For each of `kProbes` probes, its values on all rows.
std::vector<DenseRow> run_probes(const Trace& trace, const TraceStep& step, const ModularImage& polynomials,
                                 std::size_t first, Isa isa) {
  const PrimeField& field = polynomials.field;
  Random random(std::uint64_t{field.prime()} << 32U | trace.steps.size());
  random.absorb(first);
  std::vector<ProbeValues> columns(step.columns());
  for (std::size_t c = step.reducers.size(); c < columns.size(); ++c) {
    for (Residue& value : columns[c].probes) value = field.reduce(random.next());
  }
  std::vector<ProbeValues> rows(step.rows.size());
  dispatch(isa, [&]<Isa kIsa> {
    ModularKernel<kIsa>::probe_rows(field, trace, step, polynomials.coefficients, columns.data(),
                                    rows.data());
  });
  std::vector<DenseRow> values(kProbes, DenseRow(rows.size()));
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t k = 0; k < kProbes; ++k) values[k][row] = rows[row].probes[k];
  }
  return values;
}

}  // namespace

std::optional<std::vector<std::uint32_t>> screen_rows(const Trace& trace, const TraceStep& step,
                                                      const ModularImage& polynomials,
                                                      const Context& context) {
  constexpr std::size_t kFewestRows = 96;
  const std::size_t rows = step.rows.size();
  if (rows < kFewestRows) return std::nullopt;
  const std::size_t most_probes = rows / 2;
  const std::size_t threads = context.threads();
  context.require_memory(
      static_cast<double>(threads * (step.columns() + 3 * rows) * sizeof(ProbeValues) +
                          std::min<std::size_t>(most_probes, step.free_columns) * rows * 4),
      "a matrix of the Gröbner basis");

  // The probes' values span the column space of the reduced rows, whose leading positions are the rows
  // wanted.
  DenseEchelon echelon(polynomials.field, context.isa());
  std::vector<std::vector<DenseRow>> wave(threads);
  for (std::size_t first = 0;; first += threads * kProbes) {
    context.report(first, 0);
    const std::size_t known = echelon.rows().size();
    context.parallel_for(threads, [&](std::size_t k) {
      wave[k] = run_probes(trace, step, polynomials, first + k * kProbes, context.isa());
      for (DenseRow& values : wave[k]) echelon.reduce(values, 0);
    });
    // They are added in order, so the result does not depend on the number of threads.
    for (std::size_t k = 0; k < threads * kProbes; ++k) {
      if (first + k > most_probes) return std::nullopt;
      DenseRow& values = wave[k / kProbes][k % kProbes];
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
