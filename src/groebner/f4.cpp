#include "groebner/f4.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "groebner/matrix_builder.hpp"
#include "groebner/modular_echelon.hpp"
#include "groebner/monomial_table.hpp"
#include "groebner/pair_set.hpp"
#include "groebner/row_screen.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kBasisPurpose = "the Gröbner basis";

std::size_t count_terms(const std::vector<Residue>& values) {
  return values.size() - static_cast<std::size_t>(std::count(values.begin(), values.end(), 0));
}

class F4 {
 public:
  F4(const Supports& supports, const ModularImage& input, unsigned exponent_bits, const Context& context)
      : context_(context),
        table_(supports.variable_count, exponent_bits, supports.order, context),
        pairs_(table_, context),
        builder_(table_, monomials_, trace_, context),
        polynomials_(input) {
    trace_.basis = {supports.variable_count, supports.order, {}, {}};
    for (const auto& terms : supports.terms) add_input(supports, terms);
  }

  std::optional<LearnedBasis> run(Rows rows, double work) && {
    while (!has_unit() && select_rows()) {
      if (trace_.full_work > work) return std::nullopt;
      const TraceStep& step = eliminate(rows);
      // By descending leading monomial, so that none is divisible by one that came before it.
      for (std::uint32_t f = step.first_result; f < step.first_result + step.rank; ++f) {
        context_.check();
        pairs_.add({f, monomials_.lists.back()[trace_.slots[f].front()]});
      }
    }
    for (const PairSet::Element element : pairs_.minimal()) builder_.add_tail(element);
    eliminate(Rows::all);
    describe_basis();
    ModularImage image{polynomials_.field, take_basis(trace_, polynomials_.coefficients)};
    return LearnedBasis{std::move(trace_), std::move(image)};
  }

 private:
  struct Input {
    PairSet::Element element;
    std::uint32_t degree;
  };

  void add_input(const Supports& supports, const std::vector<std::uint32_t>& terms) {
    const auto polynomial = static_cast<std::uint32_t>(trace_.slots.size());
    auto& list = monomials_.lists.emplace_back();
    list.reserve(terms.size());
    std::uint32_t degree = 0;
    for (const std::uint32_t term : terms) {
      list.push_back(table_.insert(supports.monomials[term]));
      degree = std::max(degree, table_.degree(list.back()));
    }
    monomials_.list_of.push_back(polynomial);
    auto& slots = trace_.slots.emplace_back(terms.size());
    std::iota(slots.begin(), slots.end(), 0);
    waiting_.push_back({{polynomial, list.front()}, degree});
  }

  bool has_unit() const {
    return !pairs_.minimal().empty() && table_.degree(pairs_.minimal()[0].leading) == 0;
  }

  /// Takes the pairs and the input polynomials of least degree. False when none are left.
  bool select_rows() {
    std::uint32_t degree = pairs_.least_degree();
    for (const Input& input : waiting_) degree = std::min(degree, input.degree);
    if (degree == std::numeric_limits<std::uint32_t>::max()) return false;
    std::erase_if(waiting_, [&](const Input& input) {
      if (input.degree == degree) builder_.add_row(input.element, input.element.leading);
      return input.degree == degree;
    });
    builder_.add_pairs(pairs_.take(degree));
    return true;
  }

  const TraceStep& eliminate(Rows rows) {
    std::vector<MonomialTable::Id> free_monomials;
    TraceStep step = builder_.finish(pairs_.minimal(), free_monomials);
    std::size_t count = step.rows.size();
    if (const auto kept =
            rows == Rows::screened ? screen_rows(trace_, step, polynomials_, context_) : std::nullopt) {
      move_first(*kept, step);
      count = std::max<std::size_t>(kept->size(), 1);  // One row at least, to measure the work.
    }
    const Echelon echelon = eliminate_modular(trace_, step, polynomials_, count, false, context_);

    step.rank = static_cast<std::uint32_t>(echelon.rows.size());
    step.first_result = static_cast<std::uint32_t>(trace_.slots.size());
    double terms = 0;
    for (const EchelonRow& row : echelon.rows) terms += static_cast<double>(count_terms(row.values));
    context_.require_memory(terms * (sizeof(std::uint32_t) + sizeof(Residue)), kBasisPurpose);
    std::vector<std::uint32_t> origins;
    origins.reserve(step.rank);
    for (const EchelonRow& row : echelon.rows) {
      add_result(row);
      origins.push_back(row.origin);
    }
    monomials_.lists.push_back(std::move(free_monomials));
    move_first(std::move(origins), step);
    trace_.kept_work += echelon.work_per_row * step.rank;
    trace_.full_work += echelon.work_per_row * static_cast<double>(step.rows.size());
    return trace_.steps.emplace_back(std::move(step));
  }

  void add_result(const EchelonRow& row) {
    const std::size_t size = count_terms(row.values);
    auto& slots = trace_.slots.emplace_back();
    auto& values = polynomials_.coefficients.emplace_back();
    slots.reserve(size);
    values.reserve(size);
    for (std::uint32_t k = 0; k < row.values.size(); ++k) {
      if (row.values[k] == 0) continue;
      slots.push_back(row.leading + k);
      values.push_back(row.values[k]);
    }
    monomials_.list_of.push_back(static_cast<std::uint32_t>(monomials_.lists.size()));
  }

  static void move_first(std::vector<std::uint32_t> rows, TraceStep& step) {
    std::sort(rows.begin(), rows.end());
    for (std::size_t k = 0; k < rows.size(); ++k) std::swap(step.rows[k], step.rows[rows[k]]);
  }

  void describe_basis() {
    Supports& basis = trace_.basis;
    const std::size_t monomials = monomials_.lists.back().size();
    const auto first = trace_.slots.begin() + trace_.steps.back().first_result;
    std::size_t bytes = monomials * (sizeof(Monomial) + basis.variable_count * sizeof(Exponent));
    for (auto slots = first; slots != trace_.slots.end(); ++slots)
      bytes += slots->size() * sizeof(std::uint32_t);
    context_.require_memory(static_cast<double>(bytes), kBasisPurpose);
    basis.monomials.reserve(monomials);
    std::vector<std::uint32_t> numbers(monomials, kUnused);
    basis.terms.assign(trace_.slots.rbegin(), std::make_reverse_iterator(first));
    // A monomial whose coefficients all cancelled is left out.
    for (auto& terms : basis.terms) {
      for (std::uint32_t& term : terms) {
        if (numbers[term] == kUnused) {
          numbers[term] = static_cast<std::uint32_t>(basis.monomials.size());
          basis.monomials.push_back(table_.unpack(monomials_.lists.back()[term]));
        }
        term = numbers[term];
      }
    }
  }

  static constexpr std::uint32_t kUnused = ~std::uint32_t{0};

  const Context& context_;
  MonomialTable table_;
  PairSet pairs_;
  SlotMonomials monomials_;
  Trace trace_;
  MatrixBuilder builder_;
  ModularImage polynomials_;
  std::vector<Input> waiting_;
};

/// The values of `row` at `slots`; nothing if it leads elsewhere or has a term outside them.
std::optional<std::vector<Residue>> values_at(const EchelonRow& row,
                                              const std::vector<std::uint32_t>& slots) {
  if (row.leading != slots.front()) return std::nullopt;
  std::vector<Residue> values(slots.size());
  std::transform(slots.begin(), slots.end(), values.begin(),
                 [&](std::uint32_t slot) { return row.values[slot - row.leading]; });
  if (count_terms(values) != count_terms(row.values)) return std::nullopt;
  return values;
}

}  // namespace

LearnedBasis run_f4(const Supports& supports, const ModularImage& input, Rows rows, const Context& context) {
  return try_f4(supports, input, rows, std::numeric_limits<double>::infinity(), context).value();
}

std::optional<LearnedBasis> try_f4(const Supports& supports, const ModularImage& input, Rows rows,
                                   double work, const Context& context) {
  for (const unsigned bits : {8U, 16U, 32U}) {
    try {
      return F4(supports, input, bits, context).run(rows, work);
    } catch (const ExponentOverflow&) {
      context.check();
    }
  }
  throw LimitError("a degree in the Gröbner basis reaches 2^31");
}

std::optional<ModularImage> replay_modular(const Trace& trace, const ModularImage& input, DroppedRows dropped,
                                           const Context& context) {
  ModularImage polynomials = input;
  polynomials.coefficients.reserve(trace.slots.size());
  for (const TraceStep& step : trace.steps) {
    const Echelon echelon =
        eliminate_modular(trace, step, polynomials, step.rank, dropped == DroppedRows::check, context);
    if (echelon.rows.size() != step.rank) return std::nullopt;
    for (const EchelonRow& row : echelon.rows) {
      auto values = values_at(row, trace.slots[polynomials.coefficients.size()]);
      if (!values || row.origin == step.rank) return std::nullopt;
      polynomials.coefficients.push_back(std::move(*values));
    }
  }
  return ModularImage{input.field, take_basis(trace, polynomials.coefficients)};
}

}  // namespace zerodim::core
