#pragma once

#include <vector>

#include "io/names.hpp"
#include "io/source.hpp"
#include "model/expression_tree.hpp"
#include "polynomial/polynomial.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

struct Expressions {
  std::vector<Poly> polynomials;      ///< Left side less right side.
  std::vector<ExpressionTree> trees;  ///< The same, as they were typed.
  std::vector<Token> starts;          ///< The first token of each.
  bool has_decimals = false;
};

/// Parses and expands each equation of a `Layout::body`.
Expressions read_expressions(const Source& source, const std::vector<Token>& body, const Names& names,
                             const Limits& limits);

}  // namespace zerodim::core
