#pragma once

#include <memory>
#include <vector>

#include "groebner/primes.hpp"
#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "verify/root_set.hpp"
#include "zerodim/status.hpp"

namespace zerodim::core {

/// How much to spend on proving that the answer is complete.
enum class Proof { none, if_cheap, always };

struct Request {
  Method method = Method::automatic;
  Proof proof = Proof::if_cheap;
  bool exact = false;
};

struct Answer {
  Status status = Status::no_solutions;
  bool proved = false;
  Method method = Method::automatic;
  std::size_t count = 0;
  std::vector<std::size_t> free_variables;
  std::unique_ptr<RootSet> roots;  ///< When solved; zeros and reality are decided.
};

/// Picks a route and runs it. `equations` must have a variable and no zero polynomial. Throws `LimitError`.
Answer find_roots(const Equations& equations, const Request& request, Primes& primes, const Context& context);

}  // namespace zerodim::core
