#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "groebner/monomial_table.hpp"
#include "groebner/pair_set.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The monomials of the polynomials in an F4 run. Those of one step share a list, which their slots index.
struct SlotMonomials {
  std::vector<std::vector<MonomialTable::Id>> lists;
  std::vector<std::uint32_t> list_of;  ///< For each polynomial.
};

/// F4's symbolic preprocessing: takes rows, finds a reducer for each monomial that has one, and numbers the
/// columns. It can be used again after `finish`.
class MatrixBuilder {
 public:
  using Id = MonomialTable::Id;

  MatrixBuilder(MonomialTable& table, const SlotMonomials& monomials, const Trace& trace,
                const Context& context)
      : table_(table), monomials_(monomials), trace_(trace), context_(context) {}

  void add_pairs(const std::vector<PairSet::Pair>& pairs);
  /// The multiple of `element` that leads in `leading`.
  void add_row(PairSet::Element element, Id leading);
  /// A row whose leading term gets a free column of its own, so that only its tail is reduced.
  void add_tail(PairSet::Element element);

  /// The step without its rank, and the monomials of its free columns.
  TraceStep finish(const std::vector<PairSet::Element>& basis, std::vector<Id>& free_monomials);

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  struct Column {
    Id monomial;
    TraceRow reducer{kNone, 0};
    bool reducible = true;
  };

  struct Map {
    std::uint32_t start;       ///< In `TraceStep::maps`.
    std::uint32_t open_slots;  ///< All later slots have their columns.
  };

  void cover_table();
  std::uint32_t column_of(Id monomial);
  Map& map_for(std::uint32_t polynomial, Id multiplier);
  TraceRow fill(std::uint32_t polynomial, Map& map, Id multiplier);
  TraceRow multiple(PairSet::Element element, Id leading);
  void find_reducers(const std::vector<PairSet::Element>& basis);

  MonomialTable& table_;
  const SlotMonomials& monomials_;
  const Trace& trace_;
  const Context& context_;

  TraceStep step_;
  std::vector<Column> columns_;                  // in the order of discovery
  std::vector<std::uint32_t> column_numbers_;    // for each monomial of the table
  std::unordered_map<std::uint64_t, Map> maps_;  // by list and multiplier
};

}  // namespace zerodim::core
