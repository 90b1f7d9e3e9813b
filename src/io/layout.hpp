#pragma once

#include <optional>
#include <vector>

#include "io/source.hpp"

namespace zerodim::core {

enum class Format { plain, phcpack, msolve };

/// The parts of a system file, not yet interpreted.
struct Layout {
  Format format = Format::plain;
  std::vector<Token> variables;
  std::vector<Token> parameters;
  std::optional<Token> modulus;
  std::optional<Token> variable_count;  ///< The second number of a PHCpack header.
  /// The equations, each with balanced brackets and followed by an `end`.
  std::vector<Token> body;
};

/// Recognises the format, and finds the declarations and the equations.
Layout read_layout(const Source& source);

/// Cuts `tokens`, which close with an `end`, into a `Layout::body` by the rules of `format`.
std::vector<Token> split_equations(const Source& source, std::vector<Token> tokens, Format format);

}  // namespace zerodim::core
