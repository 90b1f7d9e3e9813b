#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "quotient/quotient.hpp"

namespace zerodim::core {

/// A linear map from a quotient ring to its prime field, as its values on the normal set.
using ModularFunctional = std::vector<Residue>;

/// The transposed multiplication matrix of a linear form t. A row is dense only where a product leaves the
/// normal set, so the last variable's costs a fraction of a full matrix.
class ModularShift {
 public:
  /// `quotient` must outlive it. Threads must not share one.
  ModularShift(const Quotient<PrimeField>& quotient, std::span<const long> form, const Context& context);
  ModularShift(const ModularShift&) = delete;
  ModularShift& operator=(const ModularShift&) = delete;
  ~ModularShift() = default;

  /// The map f -> w(t f).
  ModularFunctional operator()(const ModularFunctional& w) const;

 private:
  struct Entry {
    std::uint32_t row;
    Staircase::Place column;
    Residue weight;
  };

  PrimeField field_;
  Isa isa_;
  std::vector<Entry> entries_;
  std::vector<std::span<const Residue>> dense_;
  std::vector<std::vector<Residue>> combined_;  ///< The dense rows that are not the quotient's own.
  mutable bool backwards_ = false;
};

/// The linear maps on a quotient ring modulo a prime, for `trace_functional`.
class ModularDual {
 public:
  using Functional = ModularFunctional;

  /// The arguments must outlive it.
  ModularDual(const Quotient<PrimeField>& quotient, const Context& context);

  const ModularShift& shift(std::size_t variable);
  void add_unit(Functional& sum, std::size_t normal) const;
  void add_shifted(Functional& sum, std::size_t variable, const Functional& w);
  /// w(x) for a variable x.
  Residue at_variable(const Functional& w, std::size_t variable) const;

 private:
  const Quotient<PrimeField>* quotient_;
  const Context* context_;
  std::vector<std::optional<ModularShift>> shifts_;
};

}  // namespace zerodim::core
