#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "model/checksum.hpp"
#include "polynomial/polynomial.hpp"
#include "zerodim/polynomial.hpp"

namespace zerodim {

struct Polynomial::Data {
  using NameList = std::shared_ptr<const std::vector<std::string>>;

  /// Whole declarations, so that y - x still knows that x comes first.
  NameList names = std::make_shared<const std::vector<std::string>>();
  std::vector<bool> mentioned = {};  ///< Which of `names` it was built from.
  /// The value is their sum. Each is over twice as long as the next, so n times `+=` costs n log n.
  std::vector<std::shared_ptr<const core::Poly>> parts = {};
  bool has_decimals = false;
  /// Follows the caller's operations, and never looks at their results. A tree of them could grow for ever.
  core::Checksum checksum = {};

  void add(std::shared_ptr<const core::Poly> part);
  void set(core::Poly value);
  core::Poly value() const;
};

namespace core {

struct PolynomialAccess {
  using Data = Polynomial::Data;

  static const Data& data(const Polynomial& polynomial) {
    static const Data zero;
    return polynomial.data_ ? *polynomial.data_ : zero;
  }
  static Polynomial make(Data data) {
    Polynomial polynomial;
    polynomial.data_ = std::make_shared<const Data>(std::move(data));
    return polynomial;
  }
};

}  // namespace core
}  // namespace zerodim
