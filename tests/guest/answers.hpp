// A round of calls through every route and interface, whose whole output can be compared.
#pragma once

#include <string>

namespace zerodim::guest {

/// Every digit of the answers for a few small systems by each method, and for a few instances of a family.
std::string answers(int digits);

}  // namespace zerodim::guest
