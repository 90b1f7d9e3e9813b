#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "zerodim/error.hpp"
#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/polynomial.hpp"

namespace zerodim {

namespace core {
struct SystemAccess;
struct SystemData;
}  // namespace core

/// Polynomials that are all to vanish. It is immutable: copies are cheap, and threads may share it.
class ZERODIM_API System {
 public:
  /// `variables` fixes the unknowns and their order. Left empty, they are the names in `equations` other
  /// than the `parameters`, in the order in which `zerodim::variables` declared them. A prime `modulus`
  /// makes it a system over that field.
  ///
  /// Throws `InputError` if there is no unknown, a name is repeated or missing, or the modulus is not prime.
  explicit System(const std::vector<Polynomial>& equations, const std::vector<Polynomial>& variables = {},
                  const std::vector<Polynomial>& parameters = {}, std::uint64_t modulus = 0);

  // Without moves, no `System` is ever empty.
  System(const System&) = default;
  System& operator=(const System&) = default;
  ~System() = default;

  std::vector<Polynomial> equations() const;
  const std::vector<std::string>& variables() const;
  const std::vector<std::string>& parameters() const;
  /// 0 over the complex numbers.
  std::uint64_t modulus() const;

  /// A system file that `parse_system` reads back as the same system.
  std::string to_string() const;

 private:
  friend struct core::SystemAccess;
  System() = default;

  std::shared_ptr<const core::SystemData> data_;
};

ZERODIM_API std::ostream& operator<<(std::ostream& stream, const System& system);

/// Reads a system in zerodim's, PHCpack's or msolve's format, in any encoding of docs/input.md.
/// Throws `InputError` for malformed or ambiguous text, and `LimitError` past a limit.
ZERODIM_API System parse_system(std::string_view text, const Limits& limits = {});

/// `parse_system` on a file. Throws `InputError` too if it cannot be read.
ZERODIM_API System read_system(const std::string& path, const Limits& limits = {});

/// Reads one polynomial or equation. `variables`, unless empty, acts as a `variables` line.
ZERODIM_API Polynomial parse_polynomial(std::string_view text, const std::vector<std::string>& variables = {},
                                        const Limits& limits = {});

}  // namespace zerodim
