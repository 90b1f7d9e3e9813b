#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "verify/float_proof.hpp"

namespace zerodim::core {

/// A disc with a centre in doubles.
struct ShortDisc {
  std::complex<double> centre;
  double radius = 0;
};

/// Holds `disc`. A part of the centre that is within the radius of zero becomes zero, instead of noise.
ShortDisc shorten(const FloatDisc& disc);

/// Whether the discs of two roots are proved disjoint in some coordinate.
bool are_apart(std::span<const ShortDisc> a, std::span<const ShortDisc> b);

/// The roots of one instance. It allocates nothing while it stays within its first capacity.
class ProvedRoots {
 public:
  ProvedRoots(std::size_t width, std::size_t capacity);

  /// Keeps the first `count` roots. Unless that is none, they must not have been sorted.
  void truncate(std::size_t count);
  /// Takes the first `width()` discs, or their conjugates. Those of a real root move onto the real axis.
  void add(const FloatDisc* discs, bool conjugate, bool real, std::size_t multiplicity = 1);
  /// Whether each root from number `first` on is apart from all before it.
  bool are_distinct(std::size_t first = 0) const;
  /// Puts real roots first, and each group in the order of its centres.
  void sort();

  std::size_t width() const { return width_; }
  std::size_t size() const { return roots_.size(); }
  bool is_real(std::size_t root) const { return roots_[root].real; }
  std::size_t multiplicity(std::size_t root) const { return roots_[root].multiplicity; }
  std::span<const FloatDisc> discs(std::size_t root) const { return {&discs_[roots_[root].first], width_}; }
  std::span<const ShortDisc> short_discs(std::size_t root) const {
    return {&short_discs_[roots_[root].first], width_};
  }

 private:
  struct Entry {
    std::size_t first;
    std::size_t multiplicity;
    bool real;
  };

  bool precedes(const Entry& a, const Entry& b) const;

  std::size_t width_;
  std::vector<Entry> roots_;
  std::vector<FloatDisc> discs_;
  std::vector<ShortDisc> short_discs_;
};

}  // namespace zerodim::core
