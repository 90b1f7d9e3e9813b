#pragma once

#include <string>

namespace zerodim {
class System;
struct Solution;
}  // namespace zerodim

namespace zerodim::cli {

/// Throws `InputError` if a picture cannot be written to `path`, or would replace the input or a file that
/// is no SVG.
void check_plot_path(const std::string& path, const std::string& input_path);

/// Draws each variable's values in the complex plane, and for two variables the real curves.
void write_plot(const std::string& path, const System& system, const Solution& solution,
                const std::string& verdict);

}  // namespace zerodim::cli
