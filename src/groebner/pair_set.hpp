#pragma once

#include <cstdint>
#include <vector>

#include "groebner/monomial_table.hpp"

namespace zerodim::core {

/// The leading monomials of a growing basis, and the critical pairs that Gebauer and Möller's criteria
/// leave to be reduced.
class PairSet {
 public:
  struct Element {
    std::uint32_t polynomial;
    MonomialTable::Id leading;
  };
  struct Pair {
    Element first;
    Element second;
    MonomialTable::Id lcm;
  };

  PairSet(MonomialTable& table, const Context& context) : table_(&table), context_(&context) {}

  /// No leading monomial in `minimal()` may divide the new one.
  void add(Element element);

  /// The elements whose leading monomials generate all others, oldest first.
  const std::vector<Element>& minimal() const { return minimal_; }
  /// The least degree of a pair; the largest integer when there is none.
  std::uint32_t least_degree() const;
  std::vector<Pair> take(std::uint32_t degree);

 private:
  void drop_chained_pairs(Element element);
  void add_pairs(Element element);

  MonomialTable* table_;
  const Context* context_;
  std::vector<Element> minimal_;
  std::vector<Pair> pairs_;
  std::vector<MonomialTable::Word> lcms_;  // the rest is scratch
  std::vector<std::uint64_t> keys_;
  std::vector<std::uint32_t> survivors_;
};

}  // namespace zerodim::core
