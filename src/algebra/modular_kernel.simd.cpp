#include "support/simd_begin.hpp"
#include "support/simd_end.hpp"
