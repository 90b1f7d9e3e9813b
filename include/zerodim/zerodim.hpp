// All that is needed to state a system and solve it.
#pragma once

#include "zerodim/error.hpp"
#include "zerodim/family.hpp"
#include "zerodim/options.hpp"
#include "zerodim/polynomial.hpp"
#include "zerodim/solution.hpp"
#include "zerodim/solve.hpp"
#include "zerodim/status.hpp"
#include "zerodim/system.hpp"
