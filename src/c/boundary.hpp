// What the files of the C API share: its handles, and the wall that stops exceptions.
#pragma once

#include <string>

#include "zerodim/error.hpp"
#include "zerodim/options.hpp"
#include "zerodim/system.hpp"
#include "zerodim/zerodim.h"

struct zerodim_options {
  zerodim::Options value;
};

struct zerodim_system {
  zerodim::System value;
};

namespace zerodim::core {

/// Inside a handler: keeps the exception's message for `zerodim_last_error`, and returns its code.
int code_of_current_exception() noexcept;

template <class Work>
int guarded(const Work& work) noexcept {
  try {
    work();
    return ZERODIM_OK;
  } catch (...) {
    return code_of_current_exception();
  }
}

template <class Pointee>
Pointee* not_null(Pointee* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(std::string(name) + " is NULL");
  return pointer;
}

/// Sets `*handle` to a new handle around what `make` returns, or to null if it throws.
template <class Handle, class Make>
int create(Handle** handle, const Make& make) noexcept {
  return guarded([&] {
    *not_null(handle, "the place for the result") = nullptr;
    *handle = new Handle{make()};  // NOLINT(bugprone-unhandled-exception-at-new): `guarded` handles it
  });
}

inline Options or_defaults(const zerodim_options* options) {
  return options == nullptr ? Options() : options->value;
}

}  // namespace zerodim::core
