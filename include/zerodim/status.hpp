#pragma once

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"

namespace zerodim {

enum class Status {
  solved,
  no_solutions,
  positive_dimensional,  ///< Infinitely many complex solutions.
  stopped,               ///< At a limit, or cancelled. Nothing is claimed, and no roots are listed.
};

/// What is known about roots that are not listed. Every listed root is proved in all cases.
enum class Completeness {
  proved,    ///< The count, the multiplicities and the dimension are proved.
  probable,  ///< They rest on the agreement of independent random primes.
  isolated,  ///< Families only: these are all the isolated roots, given the probable generic count.
};

/// The spellings of the command line and of JSON.
ZERODIM_API const char* to_string(Status status);
ZERODIM_API const char* to_string(Completeness completeness);
ZERODIM_API const char* to_string(Method method);

/// The library's version, such as "0.2.0".
ZERODIM_API const char* version();

}  // namespace zerodim
