// Between the public algebra types and the internal ones.
#pragma once

#include <string>
#include <vector>

#include "algebra/reduced_basis.hpp"
#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "support/guest.hpp"
#include "zerodim/algebra.hpp"

namespace zerodim {

struct Basis::Data {
  core::ReducedBasis basis;
  std::vector<std::string> names;
};

namespace core {

struct AlgebraAccess {
  static const ReducedBasis& basis(const Basis& basis) { return basis.data_->basis; }
  static const std::vector<std::string>& names(const Basis& basis) { return basis.data_->names; }
  static Basis make(ReducedBasis basis, std::vector<std::string> names);
  /// Throws `InputError` if it does not fit that many variables.
  static Order order(const MonomialOrder& order, std::size_t variable_count);
};

/// What each public algebra function starts with. Its members throw `InputError` for unsuitable arguments.
class AlgebraCall {
 public:
  explicit AlgebraCall(const Options& options);

  const Context& context() const { return context_; }
  /// What a proof may cost.
  double work() const;

  static std::uint32_t modulus(const System& system) { return static_cast<std::uint32_t>(system.modulus()); }
  static Equations equations(const System& system);
  /// `polynomial` in the variables and the field of `basis`.
  static Poly element(const Polynomial& polynomial, const Basis& basis);
  const ReducedBasis& ideal(const Basis& basis) const;
  /// Throws `DimensionError` too.
  const ReducedBasis& finite_ideal(const Basis& basis) const;

 private:
  GuestScope guest_;
  Context context_;
  bool prove_;
};

inline Completeness completeness_of(bool proved) {
  return proved ? Completeness::proved : Completeness::probable;
}

}  // namespace core
}  // namespace zerodim
