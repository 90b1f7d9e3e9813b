#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "groebner/ideal.hpp"
#include "io/parse.hpp"
#include "quotient/staircase.hpp"

namespace zerodim::core {

/// A system with its basis, learned modulo the first of `forced` if there are any.
struct Prepared {
  explicit Prepared(const std::string& text, std::vector<std::uint32_t> forced = {})
      : equations(parse_system_data(text, {}).equations),
        primes(fingerprint(equations), std::move(forced)),
        ideal(equations, Order(), primes, context),
        staircase(ideal.supports(), context) {}

  Context context;
  Equations equations;
  Primes primes;
  Ideal ideal;
  Staircase staircase;
};

}  // namespace zerodim::core
