#include "groebner/pair_set.hpp"

#include <algorithm>
#include <limits>

#include "support/charged_growth.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kPairsPurpose = "the critical pairs of the Gröbner basis";

}  // namespace

void PairSet::add(Element element) {
  if (table_->degree(element.leading) == 0) {
    pairs_.clear();
    minimal_ = {element};
    return;
  }
  drop_chained_pairs(element);
  add_pairs(element);
  const MonomialTable::Word* leading = table_->packed(element.leading);
  std::erase_if(minimal_, [&](Element old) { return table_->divides(leading, table_->packed(old.leading)); });
  minimal_.push_back(element);
}

void PairSet::drop_chained_pairs(Element element) {
  const MonomialTable& table = *table_;
  const MonomialTable::Word* leading = table.packed(element.leading);
  lcms_.resize(table.words());
  std::erase_if(pairs_, [&](const Pair& pair) {
    // Both new lcms divide the pair's, so a lower degree means a proper divisor.
    const auto is_lower = [&](Element old) {
      return table.lcm(leading, table.packed(old.leading), lcms_.data()) < table.degree(pair.lcm);
    };
    return table.divides(leading, table.packed(pair.lcm)) && is_lower(pair.first) && is_lower(pair.second);
  });
}

void PairSet::add_pairs(Element element) {
  MonomialTable& table = *table_;
  const std::size_t words = table.words();
  const auto lcm = [&](std::uint32_t k) { return lcms_.data() + k * words; };
  const auto is_beaten = [&](std::uint32_t k) {
    return std::any_of(survivors_.begin(), survivors_.end(),
                       [&](std::uint32_t s) { return table.divides(lcm(s), lcm(k)); });
  };
  grow_charged(pairs_, minimal_.size(), *context_, kPairsPurpose);
  lcms_.clear();
  grow_charged(lcms_, minimal_.size() * words, *context_, kPairsPurpose);
  lcms_.resize(minimal_.size() * words);

  // Sorted by degree, with coprime pairs first among equals: they beat the others and are then dropped.
  constexpr std::uint64_t kShared = std::uint64_t{1} << 31U;
  keys_.clear();
  for (std::uint32_t k = 0; k < minimal_.size(); ++k) {
    const MonomialTable::Id old = minimal_[k].leading;
    const std::uint64_t degree = table.lcm(table.packed(element.leading), table.packed(old), lcm(k));
    const bool coprime = degree == std::uint64_t{table.degree(old)} + table.degree(element.leading);
    keys_.push_back(degree << 32U | (coprime ? 0 : kShared) | k);
  }
  const auto index = [](std::uint64_t key) { return static_cast<std::uint32_t>(key & (kShared - 1)); };

  survivors_.clear();
  while (!keys_.empty()) {
    // The lowest degree beats nearly all the rest, which then need no sorting.
    const std::uint64_t degree = *std::min_element(keys_.begin(), keys_.end()) >> 32U;
    const auto lowest =
        std::partition(keys_.begin(), keys_.end(), [&](std::uint64_t key) { return key >> 32U != degree; });
    std::sort(lowest, keys_.end());
    for (auto key = lowest; key != keys_.end(); ++key) {
      const std::uint32_t k = index(*key);
      if (is_beaten(k)) continue;
      survivors_.push_back(k);
      if ((*key & kShared) != 0) pairs_.push_back({minimal_[k], element, table.insert(lcm(k), degree)});
    }
    keys_.erase(lowest, keys_.end());
    std::erase_if(keys_, [&](std::uint64_t key) { return is_beaten(index(key)); });
    survivors_.clear();
  }
}

std::uint32_t PairSet::least_degree() const {
  std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
  for (const Pair& pair : pairs_) least = std::min(least, table_->degree(pair.lcm));
  return least;
}

std::vector<PairSet::Pair> PairSet::take(std::uint32_t degree) {
  std::vector<Pair> taken;
  std::erase_if(pairs_, [&](const Pair& pair) {
    if (table_->degree(pair.lcm) != degree) return false;
    grow_charged(taken, 1, *context_, kPairsPurpose);
    taken.push_back(pair);
    return true;
  });
  return taken;
}

}  // namespace zerodim::core
