// The C API's errors, options and systems.
#include <array>
#include <cstdio>
#include <new>
#include <vector>

#include "c/boundary.hpp"
#include "zerodim/status.hpp"

using zerodim::InputError;
using zerodim::Limits;
using zerodim::Options;
using zerodim::core::create;
using zerodim::core::not_null;
using zerodim::core::or_defaults;

namespace {

// Of a fixed size, so that a lack of memory can be reported too.
thread_local std::array<char, 1024> last_error{};

int fail(int code, const char* message) noexcept {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return code;
}

template <class Change>
int set(zerodim_options* options, bool valid, const char* complaint, const Change& change) noexcept {
  return zerodim::core::guarded([&] {
    if (!valid) throw InputError(complaint);
    change(not_null(options, "options")->value);
  });
}

const char* name_at(const std::vector<std::string>& names, size_t index) {
  return index < names.size() ? names[index].c_str() : nullptr;
}

}  // namespace

int zerodim::core::code_of_current_exception() noexcept {
  try {
    throw;
  } catch (const InputError& error) {
    return fail(ZERODIM_ERROR_INPUT, error.what());
  } catch (const LimitError& error) {
    return fail(ZERODIM_ERROR_LIMIT, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ZERODIM_ERROR_LIMIT, "the memory ran out");
  } catch (const std::exception& error) {
    return fail(ZERODIM_ERROR_INTERNAL, error.what());
  } catch (...) {
    return fail(ZERODIM_ERROR_INTERNAL, "an exception of unknown type");
  }
}

const char* zerodim_version() { return zerodim::version(); }

const char* zerodim_last_error() { return last_error.data(); }

int zerodim_options_create(zerodim_options** options) {
  return create(options, [] { return Options(); });
}

void zerodim_options_free(zerodim_options* options) { delete options; }

int zerodim_options_set_digits(zerodim_options* options, int digits) {
  return set(options, digits >= 1, "digits must be at least 1", [&](Options& to) { to.digits = digits; });
}

int zerodim_options_set_method(zerodim_options* options, int method) {
  using zerodim::Method;
  static constexpr std::array kMethods{Method::automatic, Method::eigen, Method::shape, Method::lex};
  const auto index = static_cast<size_t>(method);
  return set(options, index < kMethods.size(), "there is no such method",
             [&](Options& to) { to.method = kMethods[index]; });
}

int zerodim_options_set_flags(zerodim_options* options, int flags) {
  constexpr int kAll = ZERODIM_REAL_ONLY | ZERODIM_PROVE | ZERODIM_EXACT;
  return set(options, (flags & ~kAll) == 0, "there is no such flag", [&](Options& to) {
    to.real_only = (flags & ZERODIM_REAL_ONLY) != 0;
    to.prove = (flags & ZERODIM_PROVE) != 0;
    to.exact = (flags & ZERODIM_EXACT) != 0;
  });
}

int zerodim_options_set_threads(zerodim_options* options, int threads) {
  return set(options, threads >= 0, "threads must not be negative",
             [&](Options& to) { to.threads = threads; });
}

int zerodim_options_set_timeout(zerodim_options* options, double seconds) {
  return set(options, seconds >= 0, "timeout must not be negative",
             [&](Options& to) { to.timeout = seconds; });
}

int zerodim_options_set_limit(zerodim_options* options, int limit, size_t value) {
  static constexpr std::array kLimits{&Limits::file_bytes, &Limits::nesting,     &Limits::variables,
                                      &Limits::degree,     &Limits::terms,       &Limits::digits,
                                      &Limits::roots,      &Limits::memory_bytes};
  const auto index = static_cast<size_t>(limit);
  return set(options, index < kLimits.size(), "there is no such limit",
             [&](Options& to) { to.limits.*kLimits[index] = value; });
}

int zerodim_options_set_progress(zerodim_options* options, zerodim_progress progress, void* data) {
  return zerodim::core::guarded([&] {
    auto& callback = not_null(options, "options")->value.progress;
    callback = nullptr;
    if (progress == nullptr) return;
    callback = [=](const zerodim::Progress& now) { progress(now.stage, now.done, now.total, data); };
  });
}

void zerodim_options_cancel(const zerodim_options* options) {
  if (options != nullptr) options->value.cancel.cancel();
}

int zerodim_system_parse(const char* text, const zerodim_options* options, zerodim_system** system) {
  return create(system,
                [&] { return zerodim::parse_system(not_null(text, "text"), or_defaults(options).limits); });
}

int zerodim_system_read(const char* path, const zerodim_options* options, zerodim_system** system) {
  return create(system,
                [&] { return zerodim::read_system(not_null(path, "path"), or_defaults(options).limits); });
}

void zerodim_system_free(zerodim_system* system) { delete system; }

size_t zerodim_system_variable_count(const zerodim_system* system) {
  return system == nullptr ? 0 : system->value.variables().size();
}

size_t zerodim_system_parameter_count(const zerodim_system* system) {
  return system == nullptr ? 0 : system->value.parameters().size();
}

const char* zerodim_system_variable(const zerodim_system* system, size_t variable) {
  return system == nullptr ? nullptr : name_at(system->value.variables(), variable);
}

const char* zerodim_system_parameter(const zerodim_system* system, size_t parameter) {
  return system == nullptr ? nullptr : name_at(system->value.parameters(), parameter);
}
