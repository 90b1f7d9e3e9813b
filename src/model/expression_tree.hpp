// An equation as it was typed, before anything is multiplied out or cancels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "polynomial/polynomial.hpp"

namespace zerodim::core {

/// A tree whose nodes are stored in postfix order: add the operands, then the operation on them. So it is
/// compact, and no depth of nesting can overflow the call stack. A divisor is a power of -1.
class ExpressionTree {
 public:
  void add_number(Rational value) { add_with(Kind::number, numbers_, std::move(value)); }
  void add_unit() { nodes_.push_back({Kind::unit}); }
  void add_variable(std::size_t index) {
    nodes_.push_back({Kind::variable, static_cast<std::uint32_t>(index)});
  }
  void add_negation() { nodes_.push_back({Kind::negation}); }
  void add_power(long exponent) { add_with(Kind::power, exponents_, exponent); }
  void add_sum() { nodes_.push_back({Kind::sum}); }
  void add_product() { nodes_.push_back({Kind::product}); }

  std::size_t size() const { return nodes_.size(); }

  /// The value of a complete tree. `arithmetic` makes a `Value` by `number`, `unit` and `variable`, and
  /// changes its first argument by `negate`, `raise`, `add` and `multiply`.
  template <class Arithmetic>
  friend typename Arithmetic::Value evaluate(const ExpressionTree& tree, Arithmetic& arithmetic) {
    std::vector<typename Arithmetic::Value> stack;
    for (const auto& [kind, index] : tree.nodes_) {
      switch (kind) {
        case Kind::number:
          stack.push_back(arithmetic.number(tree.numbers_[index]));
          break;
        case Kind::unit:
          stack.push_back(arithmetic.unit());
          break;
        case Kind::variable:
          stack.push_back(arithmetic.variable(index));
          break;
        case Kind::negation:
          arithmetic.negate(stack.back());
          break;
        case Kind::power:
          arithmetic.raise(stack.back(), tree.exponents_[index]);
          break;
        case Kind::sum:
          arithmetic.add(stack.end()[-2], stack.back());
          stack.pop_back();
          break;
        case Kind::product:
          arithmetic.multiply(stack.end()[-2], stack.back());
          stack.pop_back();
          break;
      }
    }
    return std::move(stack.back());
  }

 private:
  enum class Kind : std::uint8_t { number, unit, variable, negation, power, sum, product };
  struct Node {
    Kind kind;
    std::uint32_t index = 0;  ///< Of the number, the variable or the exponent.
  };

  template <class Argument>
  void add_with(Kind kind, std::vector<Argument>& arguments, Argument argument) {
    nodes_.push_back({kind, static_cast<std::uint32_t>(arguments.size())});
    arguments.push_back(std::move(argument));
  }

  std::vector<Node> nodes_;
  std::vector<Rational> numbers_;
  std::vector<long> exponents_;
};

/// The value of an expanded polynomial in the same arithmetic.
template <class Arithmetic>
typename Arithmetic::Value evaluate(const Poly& polynomial, Arithmetic& arithmetic) {
  auto sum = arithmetic.number(0);
  for (const auto& [monomial, coefficient] : polynomial.terms()) {
    auto term = arithmetic.number(coefficient.re);
    if (!coefficient.is_real()) {
      auto imaginary = arithmetic.unit();
      arithmetic.multiply(imaginary, arithmetic.number(coefficient.im));
      arithmetic.add(term, imaginary);
    }
    for (std::size_t k = 0; k < monomial.size(); ++k) {
      if (monomial[k] == 0) continue;
      auto power = arithmetic.variable(k);
      if (monomial[k] > 1) arithmetic.raise(power, monomial[k]);
      arithmetic.multiply(term, power);
    }
    arithmetic.add(sum, term);
  }
  return sum;
}

}  // namespace zerodim::core
