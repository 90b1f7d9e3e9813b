#include "groebner/monomial_table.hpp"

#include <algorithm>
#include <utility>

#include "support/charged_growth.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kTablePurpose = "the monomials of the Gröbner basis";

}  // namespace

MonomialTable::MonomialTable(std::size_t variable_count, unsigned bits, Order order, const Context& context)
    : context_(&context),
      variable_count_(variable_count),
      bits_(bits),
      words_(std::max<std::size_t>(1, (variable_count * bits + 63) / 64)),
      order_(std::move(order)),
      grevlex_(order_.is_grevlex()),
      buckets_(256, kEmpty),
      scratch_(words_) {
  for (unsigned shift = bits - 1; shift < 64; shift += bits) guards_ |= Word{1} << shift;
  packed_.reserve(words_ * buckets_.size() / 2);
  degrees_.reserve(buckets_.size() / 2);
}

MonomialTable::Id MonomialTable::insert(const Word* monomial, std::uint64_t degree) {
  if (degree >> (bits_ - 1) != 0) throw ExponentOverflow();
  const auto word = [monomial](std::size_t w) { return monomial[w]; };
  std::size_t bucket = home(word);
  for (; buckets_[bucket] != kEmpty; bucket = (bucket + 1) & (buckets_.size() - 1)) {
    if (equals(buckets_[bucket], word)) return buckets_[bucket];
  }
  grow_charged(packed_, words_, *context_, kTablePurpose);
  grow_charged(degrees_, 1, *context_, kTablePurpose);
  const auto id = static_cast<Id>(size());
  buckets_[bucket] = id;
  packed_.insert(packed_.end(), monomial, monomial + words_);
  degrees_.push_back(static_cast<std::uint32_t>(degree));
  if (4 * size() > buckets_.size()) grow();
  return id;
}

void MonomialTable::grow() {
  // The hash has 32 bits.
  if (buckets_.size() >> 32U != 0) throw LimitError("the Gröbner basis involves too many monomials");
  context_->require_memory(static_cast<double>(4 * buckets_.size() * sizeof(Id)), kTablePurpose);
  buckets_.assign(4 * buckets_.size(), kEmpty);
  for (Id id = 0; id < size(); ++id) {
    std::size_t bucket = home([&](std::size_t w) { return packed(id)[w]; });
    while (buckets_[bucket] != kEmpty) bucket = (bucket + 1) & (buckets_.size() - 1);
    buckets_[bucket] = id;
  }
}

MonomialTable::Id MonomialTable::insert(const Monomial& monomial) {
  std::fill(scratch_.begin(), scratch_.end(), 0);
  for (std::size_t k = 0; k < variable_count_; ++k) {
    scratch_[k * bits_ / 64] |= Word{monomial[k]} << (k * bits_ % 64);
  }
  return insert(scratch_.data(), monomial.degree());
}

Monomial MonomialTable::unpack(Id id) const {
  Monomial monomial = Monomial::one(variable_count_);
  const Word mask = (Word{1} << bits_) - 1;
  for (std::size_t k = 0; k < variable_count_; ++k) {
    monomial[k] = static_cast<Exponent>((packed(id)[k * bits_ / 64] >> (k * bits_ % 64)) & mask);
  }
  return monomial;
}

}  // namespace zerodim::core
