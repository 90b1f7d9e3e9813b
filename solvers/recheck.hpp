#pragma once

#include <vector>

#include "groebner/primes.hpp"
#include "polynomial/system_data.hpp"
#include "support/context.hpp"
#include "verify/claimed_root.hpp"
#include "zerodim/verify.hpp"

namespace zerodim::core {

/// Checks a claim that was not stopped: near its discs where that suffices, and else against a fresh solve.
/// `roots` are the claim's, in the order of the system's variables. docs/verify.md has the arguments.
std::vector<Check> recheck(const SystemData& system, const Claim& claim,
                           const std::vector<ClaimedRoot>& roots, const Options& options, Primes& primes,
                           const Context& context);

}  // namespace zerodim::core
