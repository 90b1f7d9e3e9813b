// A root as a saved answer states it, and what its discs alone decide. docs/verify.md has the arguments.
#pragma once

#include <cstddef>
#include <vector>

#include "polynomial/rational.hpp"

namespace zerodim::core {

/// Closed, with a radius that is not negative.
struct ExactDisc {
  Gaussian centre;
  Rational radius;
};

enum class Place { inside, outside, unknown };

class ClaimedRoot {
 public:
  ClaimedRoot(std::vector<ExactDisc> discs, std::size_t multiplicity, bool real);

  std::size_t multiplicity() const { return multiplicity_; }
  bool is_real() const { return real_; }
  /// Holds the discs, and is little larger.
  const BallVector& box() const { return box_; }
  /// Enough to tell the centres from the rims.
  long bits() const { return bits_; }

  /// Where all points of `enclosure` lie: in every disc, or outside one of them.
  Place locate(const BallVector& enclosure) const;
  /// Whether `enclosure` proves that the coordinates with a centre of 0 are zero, and the others are not.
  bool has_zeros_of(const BallVector& enclosure) const;
  /// Whether `enclosure` proves what is claimed about reality. A real root needs real centres too.
  bool has_reality_of(const BallVector& enclosure) const;

  bool has_digits(unsigned long digits) const;
  /// Whether their discs have a common point in every coordinate.
  bool meets(const ClaimedRoot& other) const;

 private:
  std::vector<ExactDisc> discs_;
  std::size_t multiplicity_;
  bool real_;
  BallVector box_;
  long bits_ = 64;
};

bool is_proved_real(const BallVector& enclosure);

}  // namespace zerodim::core
