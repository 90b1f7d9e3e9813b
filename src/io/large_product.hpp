// FLINT's multiplication, which repays the conversion from some hundred operations on.
#pragma once

#include <cstdint>

#include "polynomial/polynomial.hpp"

namespace zerodim::core {

/// Neither factor may be constant.
Poly large_product(const Poly& a, const Poly& b);

/// `base` must be real and not constant.
Poly large_power(const Poly& base, std::uint64_t exponent);

}  // namespace zerodim::core
