// The exact half of the check against the typed equations: see docs/proofs.md.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/expression_tree.hpp"

namespace zerodim::core {

/// The value of an expression modulo a 62-bit prime, at a point that depends on the names of the variables
/// alone. Equal expressions always have equal checksums, and others next to never.
class Checksum {
 public:
  /// Of zero.
  Checksum() = default;
  explicit Checksum(const Rational& number);
  static Checksum of_unit();
  static Checksum of_variable(std::string_view name);

  Checksum& operator+=(const Checksum& other);
  Checksum& operator*=(const Checksum& other);
  Checksum operator-() const;
  Checksum pow(long long exponent) const;
  friend bool operator==(const Checksum& a, const Checksum& b);

 private:
  Checksum(std::uint64_t top, std::uint64_t bottom) : top_(top), bottom_(bottom) {}

  // A fraction needs no inverse, and stays sound where the prime divides a denominator.
  std::uint64_t top_ = 0;
  std::uint64_t bottom_ = 1;
};

/// Checksums of expressions in the variables `names`.
class Checksums {
 public:
  explicit Checksums(const std::vector<std::string>& names);

  Checksum operator()(const ExpressionTree& tree) const;
  Checksum operator()(const Poly& polynomial) const;

  /// Fails internally unless `expanded` has the checksum of the expression that it came from.
  void require_same(const Checksum& typed, const Poly& expanded) const;

 private:
  std::vector<Checksum> variables_;
};

}  // namespace zerodim::core
