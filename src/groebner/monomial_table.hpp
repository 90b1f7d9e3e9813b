#pragma once

#include <cstdint>
#include <exception>
#include <vector>

#include "polynomial/monomial.hpp"
#include "polynomial/order.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// A degree outgrew the table's exponents. The caller starts again with wider ones.
struct ExponentOverflow : std::exception {};

/// Numbers the monomials of one F4 run, and packs their exponents into words, so that a product or a test
/// of divisibility takes an operation or two. The top bit of each exponent stays clear, as a guard.
class MonomialTable {
 public:
  using Id = std::uint32_t;
  using Word = std::uint64_t;

  /// `bits` is 8, 16 or 32. An insertion throws `LimitError` if the table would outgrow the memory.
  MonomialTable(std::size_t variable_count, unsigned bits, Order order, const Context& context);

  std::size_t size() const { return degrees_.size(); }
  std::size_t words() const { return words_; }
  std::uint32_t degree(Id id) const { return degrees_[id]; }
  /// Valid until the next insertion.
  const Word* packed(Id id) const { return packed_.data() + std::size_t{id} * words_; }

  Id insert(const Monomial& monomial);
  /// `monomial` must not point into the table.
  Id insert(const Word* monomial, std::uint64_t degree);
  Monomial unpack(Id id) const;

  Id product(Id a, Id b) {
    // Nearly all products are known and lie in their home bucket, which is found without storing them.
    const auto sum = [x = packed(a), y = packed(b)](std::size_t w) { return x[w] + y[w]; };
    if (const Id known = buckets_[home(sum)]; known != kEmpty && equals(known, sum)) return known;
    for (std::size_t w = 0; w < words_; ++w) scratch_[w] = sum(w);
    return insert(scratch_.data(), std::uint64_t{degree(a)} + degree(b));
  }
  Id quotient(Id a, Id b) {
    for (std::size_t w = 0; w < words_; ++w) scratch_[w] = packed(a)[w] - packed(b)[w];
    return insert(scratch_.data(), degree(a) - degree(b));
  }

  bool divides(const Word* a, const Word* b) const {
    // Two words at once fail nearly always, so the branch is predictable.
    const std::size_t last = words_ - 1;
    if ((((b[0] - a[0]) | (b[last] - a[last])) & guards_) != 0) return false;
    for (std::size_t w = 1; w < last; ++w) {
      if (((b[w] - a[w]) & guards_) != 0) return false;
    }
    return true;
  }

  /// Writes the least common multiple, and returns its degree.
  std::uint32_t lcm(const Word* a, const Word* b, Word* result) const {
    Word sums = 0;
    for (std::size_t w = 0; w < words_; ++w) {
      const Word a_wins = ((a[w] | guards_) - b[w]) & guards_;
      const Word mask = a_wins - (a_wins >> (bits_ - 1));
      result[w] = (a[w] & mask) | (b[w] & ~mask);
      sums += result[w];
    }
    return static_cast<std::uint32_t>((sums * (guards_ >> (bits_ - 1))) >> (64 - bits_));
  }

  bool less(Id a, Id b) const {
    if (!grevlex_) return order_.less(unpack(a), unpack(b));
    if (degree(a) != degree(b)) return degree(a) < degree(b);
    for (std::size_t w = words_; w-- > 0;) {
      if (packed(a)[w] != packed(b)[w]) return packed(a)[w] > packed(b)[w];
    }
    return false;
  }

 private:
  static constexpr Id kEmpty = ~Id{0};

  /// `word(w)` gives word w of a monomial.
  template <class Words>
  std::size_t home(Words word) const {
    Word hash = word(0);
    for (std::size_t w = 1; w < words_; ++w) hash = (hash ^ hash >> 29U) * 0x9E3779B97F4A7C15U + word(w);
    return (((hash ^ hash >> 29U) * 0xBF58476D1CE4E5B9U) >> 32U) & (buckets_.size() - 1);
  }
  template <class Words>
  bool equals(Id id, Words word) const {
    Word difference = packed(id)[0] ^ word(0);
    for (std::size_t w = 1; w < words_; ++w) difference |= packed(id)[w] ^ word(w);
    return difference == 0;
  }
  void grow();

  const Context* context_;
  std::size_t variable_count_;
  unsigned bits_;
  std::size_t words_;
  Word guards_ = 0;
  Order order_;
  bool grevlex_;
  std::vector<Word> packed_;
  std::vector<std::uint32_t> degrees_;
  std::vector<Id> buckets_;
  std::vector<Word> scratch_;
};

}  // namespace zerodim::core
