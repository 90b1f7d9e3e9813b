#include "algebra/matrix_f5.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

#include "algebra/hilbert.hpp"
#include "algebra/ranked_monomials.hpp"

namespace zerodim::core {
namespace {

using Rank = RankedMonomials::Rank;
constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

/// A monic form, its leading term first.
struct Form {
  std::vector<Rank> ranks;
  ResidueVector coefficients;
};

/// `multiplier` times a stored form, with the signature (input, signature). Most rows are never touched,
/// so they are not written out.
struct Row {
  std::uint32_t input;
  Rank signature;
  std::uint32_t last_variable;  ///< Of the signature.
  std::uint32_t form;
  Rank multiplier;
};

Monomial lcm(Monomial a, const Monomial& b) {
  for (std::size_t k = 0; k < a.size(); ++k) a[k] = std::max(a[k], b[k]);
  return a;
}

/// Whether Buchberger's product and chain criteria dismiss every pair above `degree`.
bool no_pair_above(const std::vector<Monomial>& leading, std::size_t degree, const Context& context) {
  for (std::size_t a = leading.size(); a-- > 0;) {
    for (std::size_t b = a; b-- > 0;) {
      const Monomial both = lcm(leading[a], leading[b]);
      if (both.degree() <= degree || both == leading[a] * leading[b]) continue;
      context.check();
      const auto links = [&](const Monomial& m) {
        return m.divides(both) && lcm(m, leading[a]) != both && lcm(m, leading[b]) != both;
      };
      if (std::none_of(leading.begin(), leading.end(), links)) return false;
    }
  }
  return true;
}

class MatrixF5 {
 public:
  MatrixF5(const Supports& forms, const ModularImage& input, RowReduction reduction, const Context& context)
      : inputs_(forms),
        input_(input),
        field_(input.field),
        reduction_(reduction),
        context_(context),
        monomials_(forms.variable_count),
        run_{{{forms.variable_count, {}, {}, {}}, {input.field, {}}}, {}} {
    for (std::size_t f = 0; f < forms.size(); ++f) degrees_.push_back(forms.leading(f).degree());
  }

  F5Run run() && {
    if (degrees_.empty()) return std::move(run_);
    owners_.resize(degrees_.front());
    for (degree_ = degrees_.front();; ++degree_) {
      eliminate_degree();
      collect_basis();
      if (degree_ >= degrees_.back() && is_complete()) return std::move(run_);
    }
  }

 private:
  F5Step& step() { return run_.steps.back(); }

  void eliminate_degree() {
    monomials_.extend(degree_, context_);
    const std::size_t columns = monomials_.count(degree_);
    run_.steps.push_back({degree_, 0, columns, 0, 0});
    pivots_.assign(columns, kNone);
    dense_.assign(columns, 0);
    const std::vector<Row> previous = std::exchange(rows_, {});
    columns_.clear();
    changed_.clear();
    for (const Row& row : multiples(previous)) enter(row);
    for (std::uint32_t f = 0; f < degrees_.size(); ++f) {
      if (degrees_[f] != degree_) continue;
      for (std::size_t k = 0; k < inputs_.terms[f].size(); ++k) {
        dense_[monomials_.rank(inputs_.monomials[inputs_.terms[f][k]])] = input_.coefficients[f][k];
      }
      ++step().rows;
      reduce_and_store({f, 0, 0, 0, 0}, static_cast<Rank>(columns - 1));
    }
    auto& owners = owners_.emplace_back(pivots_);
    for (std::uint32_t& owner : owners) {
      if (owner != kNone) owner = rows_[owner].input;
    }
  }

  /// The F5 criterion: the signature leads a polynomial of the ideal of the earlier inputs.
  bool is_useless(const Row& row) const {
    const auto& owners = owners_[degree_ - degrees_[row.input]];
    return !owners.empty() && owners[row.signature] < row.input;
  }

  std::vector<Row> multiples(const std::vector<Row>& previous) const {
    std::vector<Row> rows;
    for (const Row& row : previous) {
      for (std::uint32_t k = row.last_variable; k < inputs_.variable_count; ++k) {
        const Rank variable = monomials_.variable(k);
        const Row multiple{row.input, monomials_.product(row.signature, variable), k, row.form,
                           monomials_.product(row.multiplier, variable)};
        if (!is_useless(multiple)) rows.push_back(multiple);
      }
    }
    std::sort(rows.begin(), rows.end(), [](const Row& a, const Row& b) {
      return std::pair(a.input, a.signature) < std::pair(b.input, b.signature);
    });
    return rows;
  }

  void enter(const Row& row) {
    if (++step().rows % 1024 == 0) context_.check();
    const Form& form = forms_[row.form];
    const Rank lead = monomials_.product(form.ranks[0], row.multiplier);
    if (pivots_[lead] == kNone) {
      add_pivot(row, lead);
      return;
    }
    for (std::size_t k = 0; k < form.ranks.size(); ++k) {
      dense_[monomials_.product(form.ranks[k], row.multiplier)] = form.coefficients[k];
    }
    reduce_and_store(row, lead);
  }

  void add_pivot(const Row& row, Rank lead) {
    pivots_[lead] = static_cast<std::uint32_t>(rows_.size());
    rows_.push_back(row);
    columns_.emplace_back();
  }

  void reduce_and_store(Row row, Rank lead) {
    Form form = reduce(lead + 1, reduction_, step().multiplications);
    if (form.ranks.empty()) {
      ++step().reductions_to_zero;
      return;
    }
    const Residue inverse = field_.inverse(form.coefficients[0]);
    for (Residue& c : form.coefficients) c = field_.multiply(c, inverse);
    step().multiplications += form.ranks.size() - 1;
    row.form = static_cast<std::uint32_t>(forms_.size());
    row.multiplier = 0;
    changed_.push_back(form.ranks[0]);
    add_pivot(row, form.ranks[0]);
    forms_.push_back(std::move(form));
  }

  /// Reduces the columns of `dense_` below `end` by the rows so far, and leaves them zero.
  Form reduce(Rank end, RowReduction reduction, std::uint64_t& multiplications) {
    context_.check();
    Form rest;
    for (Rank column = end; column-- > 0;) {
      if (dense_[column] == 0) continue;
      const Residue value = field_.reduce(std::exchange(dense_[column], 0));
      if (value == 0) continue;
      if (pivots_[column] != kNone && (reduction == RowReduction::full || rest.ranks.empty())) {
        multiplications += add_tail(pivots_[column], field_.negate(value));
      } else {
        rest.ranks.push_back(column);
        rest.coefficients.push_back(value);
      }
    }
    account(rest.ranks.size() * 2);
    return rest;
  }

  /// Adds a multiple of a row, less its leading term, to `dense_`. Returns the number of multiplications.
  std::size_t add_tail(std::uint32_t index, std::uint64_t factor) {
    const Row& row = rows_[index];
    const Form& form = forms_[row.form];
    std::vector<Rank>& columns = columns_[index];
    if (columns.empty()) {
      account(form.ranks.size());
      columns.reserve(form.ranks.size());
      for (const Rank rank : form.ranks) columns.push_back(monomials_.product(rank, row.multiplier));
    }
    if (++additions_ % 1024 == 0) context_.check();
    const std::uint64_t square = std::uint64_t{field_.prime()} * field_.prime();
    for (std::size_t k = 1; k < columns.size(); ++k) {
      const std::uint64_t sum = dense_[columns[k]] + factor * form.coefficients[k];
      dense_[columns[k]] = std::min(sum, sum - square);
    }
    return columns.size() - 1;
  }

  /// Asks for memory in large lots, since asking is slow.
  void account(std::size_t words) {
    constexpr std::size_t kLot = std::size_t{1} << 22U;
    if ((words_ += words) < kLot) return;
    context_.require_memory(2.0 * static_cast<double>(std::exchange(words_, 0) * sizeof(Rank)), "matrix-F5");
  }

  /// Only a row that was changed can bring a new leading monomial.
  void collect_basis() {
    Supports& supports = run_.basis.supports;
    std::sort(changed_.begin(), changed_.end());
    std::vector<std::uint32_t> numbers(pivots_.size(), kNone);
    for (const Rank lead : changed_) {
      const Monomial monomial = monomials_.monomial(lead, degree_);
      const auto divides = [&](const Monomial& m) { return m.divides(monomial); };
      if (std::any_of(leading_.begin(), leading_.end(), divides)) continue;
      leading_.push_back(monomial);
      add_tail(pivots_[lead], 1);
      std::uint64_t uncounted = 0;
      Form form = reduce(lead, RowReduction::full, uncounted);
      form.ranks.insert(form.ranks.begin(), lead);
      form.coefficients.insert(form.coefficients.begin(), 1);
      for (Rank& rank : form.ranks) {
        if (numbers[rank] == kNone) {
          numbers[rank] = static_cast<std::uint32_t>(supports.monomials.size());
          supports.monomials.push_back(monomials_.monomial(rank, degree_));
        }
        rank = numbers[rank];
      }
      supports.terms.push_back(std::move(form.ranks));
      run_.basis.image.coefficients.push_back(std::move(form.coefficients));
    }
  }

  /// If the leading monomials have the Hilbert series of a regular sequence, the ideal has at most that
  /// dimension, so it is regular, and has no other leading monomials.
  bool is_complete() const {
    // With no normal monomial left in this degree, there is none in the next.
    if (rows_.size() == pivots_.size()) return true;
    if (degrees_.size() <= inputs_.variable_count &&
        fmpz_poly_equal(hilbert_numerator(leading_, context_).get(),
                        regular_numerator(degrees_, context_).get()) != 0) {
      return true;
    }
    return no_pair_above(leading_, degree_, context_);
  }

  const Supports& inputs_;
  const ModularImage& input_;
  PrimeField field_;
  RowReduction reduction_;
  const Context& context_;
  RankedMonomials monomials_;
  F5Run run_;
  std::vector<std::uint64_t> degrees_;
  std::deque<Form> forms_;
  std::vector<Monomial> leading_;
  /// For each finished degree and column, the input in the signature of the row that leads there.
  std::vector<std::vector<std::uint32_t>> owners_;
  std::size_t words_ = 0;
  std::size_t additions_ = 0;

  // The matrix of the present degree.
  std::size_t degree_ = 0;
  std::vector<Row> rows_;
  std::vector<std::vector<Rank>> columns_;  ///< Of each row, once it has reduced another.
  std::vector<std::uint32_t> pivots_;       ///< The row that leads in each column.
  std::vector<Rank> changed_;               ///< The leading columns of the rows that were reduced.
  std::vector<std::uint64_t> dense_;        ///< The row under reduction, modulo the prime's square.
};

}  // namespace

F5Run matrix_f5(const Supports& forms, const ModularImage& input, RowReduction reduction,
                const Context& context) {
  return MatrixF5(forms, input, reduction, context).run();
}

}  // namespace zerodim::core
