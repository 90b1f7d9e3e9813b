#pragma once

#include <string>

#include "zerodim/verify.hpp"

namespace zerodim::cli {

/// Reads the JSON of `solve`, from standard input for "-". Throws `InputError`, naming the file.
Claim load_answer(const std::string& path);

}  // namespace zerodim::cli
