#pragma once

/// Marks the symbols that a shared library exports. All others are hidden.
#define ZERODIM_API __attribute__((visibility("default")))
