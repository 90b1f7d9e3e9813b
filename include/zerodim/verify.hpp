// Checks an answer that was saved earlier, or that another program gave.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/status.hpp"

namespace zerodim {

class System;

/// What an answer says, with the meanings that `Solution` gives. None of it is trusted.
struct Claim {
  /// Exact decimals, such as "-1.25e-3". A centre of 0 claims that the coordinate is zero.
  struct Disc {
    std::string real;
    std::string imag;
    std::string radius;
  };
  struct Root {
    std::vector<Disc> values;
    std::size_t multiplicity = 1;
    bool real = false;
  };

  Status status = Status::solved;
  std::vector<std::string> variables;  ///< The system's, in the order of each root's discs.
  int dimension = 0;
  std::size_t count = 0;
  Completeness completeness = Completeness::probable;
  std::vector<Root> roots;
  std::vector<std::string> free_variables;  ///< Empty claims nothing.
  int digits = 0;                           ///< 0 claims nothing.
  bool real_only = false;                   ///< `roots` lists the real roots alone.
};

/// From best to worst.
enum class Verdict {
  confirmed,  ///< Proved.
  probable,   ///< It agrees with a count that rests on independent random primes, and claims no more.
  undecided,  ///< Neither confirmed nor refuted.
  refuted,    ///< Proved false.
};

ZERODIM_API const char* to_string(Verdict verdict);

/// The outcome for one part of a claim.
struct Check {
  /// "existence", "zeros", "reality", "multiplicities", "digits", "distinctness", "count", "completeness",
  /// "dimension", "free_variables" or "status".
  std::string name;
  Verdict verdict = Verdict::undecided;
  std::string detail;              ///< For people; the wording may change.
  std::vector<std::size_t> roots;  ///< Those that it refutes or leaves undecided, counted from 0.
};

/// Checks each part of `claim` that applies to its status. The claim is as good as the worst verdict, and
/// there is always one. docs/verify.md gives the argument behind each.
///
/// `options.prove` leaves nothing `probable`; the digits, the method and `real_only` are not used. At a limit
/// of `options`, what is left is `undecided`. Throws `InputError` as `solve` does, and for a claim with other
/// variables than the system's or a malformed disc. Throws `LimitError` for a claim past the limits.
ZERODIM_API std::vector<Check> verify(const System& system, const Claim& claim, const Options& options = {});

}  // namespace zerodim
