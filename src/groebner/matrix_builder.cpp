#include "groebner/matrix_builder.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/charged_growth.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kMatrixPurpose = "a matrix of the Gröbner basis";

}  // namespace

void MatrixBuilder::cover_table() {
  const std::size_t size = 2 * table_.size() + 64;
  grow_charged(column_numbers_, size - column_numbers_.size(), context_, kMatrixPurpose);
  column_numbers_.resize(size, kNone);
}

std::uint32_t MatrixBuilder::column_of(Id monomial) {
  if (monomial >= column_numbers_.size()) cover_table();
  std::uint32_t& number = column_numbers_[monomial];
  if (number == kNone) {
    number = static_cast<std::uint32_t>(columns_.size());
    grow_charged(columns_, 1, context_, kMatrixPurpose);
    columns_.push_back({monomial});
  }
  return number;
}

MatrixBuilder::Map& MatrixBuilder::map_for(std::uint32_t polynomial, Id multiplier) {
  const std::uint32_t list = monomials_.list_of[polynomial];
  auto& maps = step_.maps;
  const Map fresh{static_cast<std::uint32_t>(maps.size()),
                  static_cast<std::uint32_t>(monomials_.lists[list].size())};
  const auto [entry, is_new] = maps_.try_emplace(std::uint64_t{list} << 32U | multiplier, fresh);
  if (is_new) {
    const std::size_t size = maps.size() + fresh.open_slots;
    if (size >= kNone) throw LimitError("a matrix of the Gröbner basis is too large");
    if (size > maps.capacity()) {
      context_.require_memory(16.0 * static_cast<double>(size), kMatrixPurpose);
      maps.reserve(2 * size + 256);
    }
    maps.resize(size, kNone);
  }
  return entry->second;
}

TraceRow MatrixBuilder::fill(std::uint32_t polynomial, Map& map, Id multiplier) {
  const auto& list = monomials_.lists[monomials_.list_of[polynomial]];
  std::uint32_t* columns = step_.maps.data() + map.start;
  for (const std::uint32_t slot : trace_.slots[polynomial]) {
    if (slot >= map.open_slots) break;
    if (columns[slot] != kNone) continue;
    columns[slot] = column_of(multiplier == kNone ? list[slot] : table_.product(list[slot], multiplier));
  }
  while (map.open_slots > 0 && columns[map.open_slots - 1] != kNone) --map.open_slots;
  return {polynomial, map.start};
}

TraceRow MatrixBuilder::multiple(PairSet::Element element, Id leading) {
  const Id multiplier = table_.quotient(leading, element.leading);
  return fill(element.polynomial, map_for(element.polynomial, multiplier), multiplier);
}

void MatrixBuilder::add_row(PairSet::Element element, Id leading) {
  grow_charged(step_.rows, 1, context_, kMatrixPurpose);
  step_.rows.push_back(multiple(element, leading));
}

void MatrixBuilder::add_tail(PairSet::Element element) {
  // No leading monomial is in a tail from the same step, so their rows can still share a map.
  Map& map = map_for(element.polynomial, kNone);
  step_.maps[map.start + trace_.slots[element.polynomial].front()] =
      static_cast<std::uint32_t>(columns_.size());
  columns_.push_back({element.leading, {kNone, 0}, false});
  step_.rows.push_back(fill(element.polynomial, map, kNone));
}

void MatrixBuilder::add_pairs(const std::vector<PairSet::Pair>& pairs) {
  std::vector<std::pair<Id, PairSet::Element>> halves;
  grow_charged(halves, 2 * pairs.size(), context_, kMatrixPurpose);
  for (const PairSet::Pair& pair : pairs) {
    halves.emplace_back(pair.lcm, pair.first);
    halves.emplace_back(pair.lcm, pair.second);
  }
  std::sort(halves.begin(), halves.end(), [&](const auto& a, const auto& b) {
    return a.first != b.first ? table_.less(a.first, b.first) : a.second.polynomial < b.second.polynomial;
  });
  for (std::size_t k = 0; k < halves.size(); ++k) {
    if (k % 1024 == 0) context_.check();
    const auto [lcm, element] = halves[k];
    if (k == 0 || halves[k - 1].first != lcm) {
      const TraceRow reducer = multiple(element, lcm);
      columns_[column_of(lcm)].reducer = reducer;
    } else if (halves[k - 1].second.polynomial != element.polynomial) {
      add_row(element, lcm);
    }
  }
}

void MatrixBuilder::find_reducers(const std::vector<PairSet::Element>& basis) {
  const std::size_t words = table_.words();
  std::vector<MonomialTable::Word> leading(basis.size() * words);
  for (std::size_t k = 0; k < basis.size(); ++k) {
    std::copy_n(table_.packed(basis[k].leading), words, leading.data() + k * words);
  }
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (c % 1024 == 0) context_.check();
    if (!columns_[c].reducible || columns_[c].reducer.polynomial != kNone) continue;
    const MonomialTable::Word* monomial = table_.packed(columns_[c].monomial);
    std::size_t k = 0;
    while (k < basis.size() && !table_.divides(leading.data() + k * words, monomial)) ++k;
    if (k == basis.size()) continue;
    const TraceRow reducer = multiple(basis[k], columns_[c].monomial);
    columns_[c].reducer = reducer;
  }
}

TraceStep MatrixBuilder::finish(const std::vector<PairSet::Element>& basis, std::vector<Id>& free_monomials) {
  find_reducers(basis);

  // Each column gets its place in the order, its final number, and a reducer or a free monomial.
  context_.require_memory(
      static_cast<double>(columns_.size() * (2 * sizeof(std::uint32_t) + sizeof(TraceRow))), kMatrixPurpose);
  std::vector<std::uint32_t> order(columns_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto is_pivot = [&](std::uint32_t c) { return columns_[c].reducer.polynomial != kNone; };
  const auto descending = [&](std::uint32_t a, std::uint32_t b) {
    return table_.less(columns_[b].monomial, columns_[a].monomial);
  };
  const auto first_free = std::partition(order.begin(), order.end(), is_pivot);
  std::sort(order.begin(), first_free, descending);
  std::sort(first_free, order.end(), descending);

  std::vector<std::uint32_t> final_numbers(columns_.size());
  step_.reducers.reserve(static_cast<std::size_t>(first_free - order.begin()));
  free_monomials.reserve(static_cast<std::size_t>(order.end() - first_free));
  for (std::uint32_t k = 0; k < order.size(); ++k) {
    const Column& column = columns_[order[k]];
    final_numbers[order[k]] = k;
    if (column.reducible) column_numbers_[column.monomial] = kNone;
    if (is_pivot(order[k])) {
      step_.reducers.push_back(column.reducer);
    } else {
      free_monomials.push_back(column.monomial);
    }
  }
  for (std::uint32_t& entry : step_.maps) {
    if (entry != kNone) entry = final_numbers[entry];
  }
  step_.free_columns = static_cast<std::uint32_t>(free_monomials.size());
  columns_.clear();
  maps_.clear();
  return std::exchange(step_, {});
}

}  // namespace zerodim::core
