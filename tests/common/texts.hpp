// Classic systems as text, for tests of the public interfaces.
#pragma once

#include <string>

namespace zerodim::texts {

/// 70 roots for n = 5. For n = 10 the basis takes far longer than a test waits.
inline std::string cyclic(int n) {
  std::string text;
  for (int length = 1; length <= n; ++length) {
    for (int start = 0; start < (length == n ? 1 : n); ++start) {
      for (int k = 0; k < length; ++k) text += (k == 0 ? " + x" : "*x") + std::to_string((start + k) % n);
    }
    text += length == n ? " = 1" : ";\n";
  }
  return text;
}

}  // namespace zerodim::texts
