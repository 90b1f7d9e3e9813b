#include "family/syzygies.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <span>

#include "polynomial/order.hpp"
#include "support/flint.hpp"
#include "support/random.hpp"
// After support/flint.hpp.
#include <flint/fmpq_mat.h>

namespace zerodim::core {
namespace {

constexpr std::size_t kHighestDegree = 10;
constexpr double kMostRows = 20000;
constexpr double kMostEntries = 2e6;
constexpr std::size_t kLargestBlock = 300;
constexpr std::size_t kMostSyzygies = 256;

using Row = SyzygySearch::Row;

/// A term of a row. Its column is a hash of its monomial.
struct Entry {
  std::uint64_t column;
  std::uint32_t row;
  std::uint32_t term;
};

using Column = std::span<const Entry>;

/// Rows that share monomials only with each other.
struct Block {
  std::vector<std::uint32_t> rows;
  std::vector<Column> columns;
};

double monomial_count(std::size_t variables, std::size_t degree) {
  double count = 1;
  for (std::size_t k = 1; k <= degree; ++k)
    count *= static_cast<double>(variables + k) / static_cast<double>(k);
  return count;
}

/// Multiplies each of `monomials` by all of at most this degree in the variables from `first` up to `end`.
std::vector<Monomial> extend(const std::vector<Monomial>& monomials, std::size_t first, std::size_t end,
                             std::size_t degree) {
  std::vector<std::pair<Monomial, std::size_t>> level;
  level.reserve(monomials.size());
  for (const Monomial& monomial : monomials) level.emplace_back(monomial, first);
  std::vector<Monomial> all = monomials;
  for (std::size_t d = 0; d < degree; ++d) {
    for (const auto& [monomial, lowest] : std::exchange(level, {})) {
      for (std::size_t k = lowest; k < end; ++k) {
        ++all.emplace_back(monomial)[k];
        level.emplace_back(all.back(), k);
      }
    }
  }
  return all;
}

/// The hash of a product is the sum of the hashes.
std::uint64_t additive_hash(const Monomial& monomial) {
  Random random(0);
  std::uint64_t hash = 0;
  for (const Exponent exponent : monomial) hash += random.next() * exponent;
  return hash;
}

std::vector<Entry> entries_by_column(const Equations& equations, const std::vector<Row>& rows) {
  std::vector<std::vector<std::uint64_t>> hashes;
  for (const Poly& f : equations.polynomials) {
    hashes.emplace_back();
    for (const Term& term : f.terms()) hashes.back().push_back(additive_hash(term.monomial));
  }
  std::vector<Entry> entries;
  for (std::uint32_t r = 0; r < rows.size(); ++r) {
    const std::uint64_t shift = additive_hash(rows[r].multiplier);
    const auto& terms = hashes[rows[r].equation];
    for (std::uint32_t k = 0; k < terms.size(); ++k) entries.push_back({shift + terms[k], r, k});
  }
  std::sort(entries.begin(), entries.end(),
            [](const Entry& a, const Entry& b) { return a.column < b.column; });
  return entries;
}

std::vector<Column> columns_of(const std::vector<Entry>& entries) {
  std::vector<Column> columns;
  for (std::size_t first = 0, end = 0; first < entries.size(); first = end) {
    while (end < entries.size() && entries[end].column == entries[first].column) ++end;
    columns.emplace_back(&entries[first], end - first);
  }
  return columns;
}

/// A row with a monomial of its own is in no syzygy, and its removal may leave more such rows.
void remove_lone_rows(std::vector<Entry>& entries, std::size_t row_count, const Context& context) {
  std::vector<bool> lone(row_count);
  do {
    context.check();
    for (std::size_t k = 0; k < entries.size(); ++k) {
      const auto shares = [&](std::size_t other) {
        return other < entries.size() && entries[other].column == entries[k].column;
      };
      if (!shares(k - 1) && !shares(k + 1)) lone[entries[k].row] = true;
    }
  } while (std::erase_if(entries, [&](const Entry& entry) { return lone[entry.row]; }) > 0);
}

/// A family with symmetries falls into many small blocks.
std::map<std::uint32_t, Block> blocks_of(const std::vector<Entry>& entries, std::size_t row_count) {
  std::vector<std::uint32_t> parents(row_count);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::uint32_t row) {
    while (parents[row] != row) row = parents[row] = parents[parents[row]];
    return row;
  };
  const std::vector<Column> columns = columns_of(entries);
  for (const Column column : columns) {
    for (const Entry& entry : column) parents[root(entry.row)] = root(column[0].row);
  }
  std::map<std::uint32_t, Block> blocks;
  for (const Column column : columns) blocks[root(column[0].row)].columns.push_back(column);
  for (std::uint32_t row = 0; row < row_count; ++row) {
    if (const auto block = blocks.find(root(row)); block != blocks.end()) block->second.rows.push_back(row);
  }
  return blocks;
}

/// The matrix of the rows' inner products, which has the same dependencies as the rows and is far smaller.
std::vector<Rational> gram_matrix(const Block& block, const std::vector<Row>& rows,
                                  const Equations& equations, const Context& context) {
  const std::size_t size = block.rows.size();
  std::vector<std::size_t> places(rows.size());
  for (std::size_t k = 0; k < size; ++k) places[block.rows[k]] = k;
  const auto value = [&](const Entry& entry) {
    return equations.polynomials[rows[entry.row].equation].terms()[entry.term].coefficient.re.get();
  };
  std::vector<Rational> gram(size * size);
  for (const Column column : block.columns) {
    context.check();
    for (const Entry& a : column) {
      for (const Entry& b : column)
        fmpq_addmul(gram[places[a.row] * size + places[b.row]].get(), value(a), value(b));
    }
  }
  return gram;
}

/// A basis of the kernel. Each vector ends in a 1, and no two are of the same length.
std::vector<std::vector<Rational>> kernel(std::vector<Rational> entries, std::size_t size) {
  const auto n = static_cast<long>(size);
  fmpq_mat_t matrix;
  fmpq_mat_init(matrix, n, n);
  for (long k = 0; k < n * n; ++k) fmpq_swap(fmpq_mat_entry(matrix, k / n, k % n), entries[k].get());
  fmpq_mat_rref(matrix, matrix);
  for (long k = 0; k < n * n; ++k) fmpq_swap(fmpq_mat_entry(matrix, k / n, k % n), entries[k].get());
  fmpq_mat_clear(matrix);

  std::vector<std::vector<Rational>> basis;
  std::vector<std::size_t> pivots;
  for (std::size_t column = 0; column < size; ++column) {
    if (!entries[pivots.size() * size + column].is_zero()) {
      pivots.push_back(column);
      continue;
    }
    auto& vector = basis.emplace_back(column + 1);
    for (std::size_t k = 0; k < pivots.size(); ++k) vector[pivots[k]] = -entries[k * size + column];
    vector.back() = 1;
  }
  return basis;
}

}  // namespace

SyzygySearch::SyzygySearch(const Equations& equations, std::size_t unknowns, const Context& context)
    : equations_(equations), unknowns_(unknowns), context_(context) {
  const std::size_t parameters = equations.variable_count - unknowns;
  double terms = 0;
  for (const Poly& f : equations.polynomials) terms += static_cast<double>(f.terms().size());
  for (std::size_t total = kHighestDegree + 1; total-- > 0;) {
    for (std::size_t degree = parameters == 0 ? total : 0; degree <= total; ++degree) {
      const double count = monomial_count(unknowns, degree) * monomial_count(parameters, total - degree);
      const double rows = count * static_cast<double>(equations.polynomials.size());
      if (rows <= kMostRows && count * terms <= kMostEntries) degrees_.emplace_back(degree, total - degree);
    }
  }
}

bool SyzygySearch::find_more() {
  const std::size_t known = found_.size();
  while (found_.size() == known && known < kMostSyzygies && !degrees_.empty()) {
    search(rows_for(degrees_.back().first, degrees_.back().second));
    degrees_.pop_back();
  }
  return found_.size() > known;
}

std::vector<Row> SyzygySearch::rows_for(std::size_t unknown_degree, std::size_t parameter_degree) const {
  const std::size_t all = equations_.variable_count;
  std::vector<Monomial> multipliers =
      extend(extend({Monomial::one(all)}, 0, unknowns_, unknown_degree), unknowns_, all, parameter_degree);
  std::sort(multipliers.begin(), multipliers.end(), Order::grevlex_less);
  std::vector<Row> rows;
  for (const Monomial& multiplier : multipliers) {
    for (std::size_t f = 0; f < equations_.polynomials.size(); ++f) {
      const auto divides = [&](const Row& row) {
        return row.equation == f && row.multiplier.divides(multiplier);
      };
      if (std::none_of(leading_.begin(), leading_.end(), divides)) rows.push_back({multiplier, f});
    }
  }
  return rows;
}

void SyzygySearch::search(const std::vector<Row>& rows) {
  context_.require_memory(2 * kMostEntries * sizeof(Entry), "the syzygies of the family");
  std::vector<Entry> entries = entries_by_column(equations_, rows);
  remove_lone_rows(entries, rows.size(), context_);
  for (const auto& [root, block] : blocks_of(entries, rows.size())) {
    if (block.rows.size() > kLargestBlock) continue;
    std::vector<const Row*> members;
    for (const std::uint32_t row : block.rows) members.push_back(&rows[row]);
    for (const auto& factors : kernel(gram_matrix(block, rows, equations_, context_), members.size())) {
      if (found_.size() < kMostSyzygies) keep(members, factors);
    }
  }
}

void SyzygySearch::keep(const std::vector<const Row*>& rows, const std::vector<Rational>& factors) {
  std::vector<std::vector<Term>> terms(equations_.polynomials.size());
  for (std::size_t k = 0; k < factors.size(); ++k) {
    terms[rows[k]->equation].push_back({rows[k]->multiplier, factors[k]});
  }
  Syzygy syzygy;
  Poly total;
  for (std::size_t f = 0; f < terms.size(); ++f) {
    context_.check();
    total = total + syzygy.emplace_back(std::move(terms[f])) * equations_.polynomials[f];
  }
  if (!total.is_zero()) return;
  found_.push_back(std::move(syzygy));
  leading_.push_back(*rows[factors.size() - 1]);
}

}  // namespace zerodim::core
