// A solution as text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "zerodim/options.hpp"

namespace zerodim {
struct Solution;
}

namespace zerodim::cli {

/// As "4 roots, 2 real, all verified to 16 digits; no others exist", with any hints on further lines.
/// `solution` must have all its roots, even under `real_only`: those that are not real may be multiple.
std::string verdict(const Solution& solution, const Options& options);

/// The roots for people, in lines of `width` columns where they fit.
std::string table(const Solution& solution, std::size_t width);

std::string csv(const Solution& solution);

/// One object, with a line for each member and for each root. `stats` is JSON, or empty for none.
std::string json(const Solution& solution, const Options& options, std::string_view stats = {});

}  // namespace zerodim::cli
