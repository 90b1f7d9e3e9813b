// A solution as text.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "zerodim/options.hpp"

namespace zerodim {
struct Solution;
}

namespace zerodim::cli {

/// What --stats adds to the solution's own times.
struct Stats {
  double reading_seconds = 0;
  double total_seconds = 0;
  std::size_t peak_bytes = 0;
};

/// As "4 roots, 2 real, all verified to 16 digits; no others exist", with any hints on further lines.
std::string verdict(const Solution& solution, const Options& options);

/// The roots for people, in lines of `width` columns where they fit.
std::string table(const Solution& solution, std::size_t width);

std::string csv(const Solution& solution);

/// One object, with a line for each member and for each root.
std::string json(const Solution& solution, const Options& options, const std::optional<Stats>& stats = {});

std::string stats_text(const Solution& solution, const Stats& stats);

}  // namespace zerodim::cli
