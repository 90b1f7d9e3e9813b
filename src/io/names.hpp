#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/layout.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

/// The variables of a text, followed by its parameters. The strings that it was made from must outlive it.
class Names {
 public:
  /// Collects the names of `layout`, after those in `given`, which count as declared. Refuses each use of
  /// a name in the body that is undeclared or ambiguous.
  Names(const Source& source, const Layout& layout, const std::vector<std::string>& given,
        const Limits& limits);

  const std::vector<std::string>& list() const { return list_; }
  /// Nothing, for a name in the body, means the imaginary unit.
  std::optional<std::size_t> find(std::string_view name) const;

 private:
  void add(std::string_view name);
  void collect(const Source& source, const Layout& layout, const Limits& limits);
  void check_declared(const Source& source, const std::vector<Token>& body) const;
  void check_undeclared(const Source& source, const Layout& layout) const;
  void check_fortran_numbers(const Source& source, const std::vector<Token>& body) const;
  /// "x*y" for "xy" when x and y are names; else empty.
  std::string as_product(std::string_view name) const;

  std::vector<std::string> list_;
  std::unordered_map<std::string_view, std::size_t> index_;
};

}  // namespace zerodim::core
