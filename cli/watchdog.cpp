#include "watchdog.hpp"

#include <gmp.h>
// GMP comes first.
#include <flint/flint.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <deque>
#include <string_view>

#include "common.hpp"

namespace zerodim::cli {
namespace {

enum Cause { kTime, kInterrupt, kMemory };
constexpr std::array<const char*, 3> kReasons{"the time limit was reached", "interrupted", kOutOfMemory};
using Answers = std::array<std::string, kReasons.size()>;

constexpr double kGraceSeconds = 0.25;
constexpr std::string_view kClearLine = "\r\033[K";

// What the signal handlers share with the program.
std::atomic<const CancelToken*> token = nullptr;
std::atomic<const Answers*> answers = nullptr;
std::atomic<const Stats*> run_stats = nullptr;
std::atomic<bool> was_interrupted = false;
std::atomic<bool> progress_shown = false;
std::atomic<bool> ending = false;

void set_alarm(double seconds) {
  const auto microseconds = static_cast<long>(std::min(seconds, 1e8) * 1e6);
  const itimerval timer{{0, 0}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void write_raw(int file, std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(file, text.data(), text.size());
}

/// Writes a JSON object, if there is one, with one more member.
void write_with_stats(std::string_view object, std::string_view stats) {
  const std::size_t end = object.rfind("\n}");
  if (end == std::string_view::npos) return;
  for (const std::string_view part : {object.substr(0, end), {",\n  \"stats\": "}, stats, object.substr(end)})
    write_raw(STDOUT_FILENO, part);
}

[[noreturn]] void wait_for_exit() {
  while (true) pause();
}

/// Safe in a signal handler. It returns only if another call is ending the process.
void end_process(Cause cause, const Answers* prepared) {
  if (ending.exchange(true)) return;
  if (progress_shown) write_raw(STDERR_FILENO, kClearLine);
  const std::string_view answer = prepared != nullptr ? std::string_view((*prepared)[cause]) : "";
  const Stats* stats = run_stats;
  Stats::Buffer buffer;
  const std::string_view report = stats != nullptr ? stats->report(nullptr, buffer) : "";
  if (stats != nullptr && stats->as_json()) {
    write_with_stats(answer, report);
  } else {
    write_raw(STDOUT_FILENO, answer);
  }
  for (const char* text : {"zerodim: stopped: ", kReasons[cause], "\n"}) write_raw(STDERR_FILENO, text);
  if (stats != nullptr && !stats->as_json()) write_raw(STDERR_FILENO, report);
  _exit(kStopped);
}

void on_alarm(int /*signal*/) {
  if (const Answers* prepared = answers.exchange(nullptr))
    end_process(was_interrupted ? kInterrupt : kTime, prepared);
}

void on_interrupt(int /*signal*/) {
  if (was_interrupted.exchange(true)) return;
  if (const CancelToken* cancel = token) cancel->cancel();
  set_alarm(kGraceSeconds);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void* checked(void* memory) {
  if (memory != nullptr) return memory;
  end_process(kMemory, answers.exchange(nullptr));
  wait_for_exit();
}

void* allocate(std::size_t size) { return checked(std::malloc(std::max<std::size_t>(size, 1))); }

void* reallocate(void* memory, std::size_t size) {
  return checked(std::realloc(memory, std::max<std::size_t>(size, 1)));
}

/// A handler on another thread may still read a value after it was replaced, so none is ever dropped.
template <class Value>
const Value* keep(Value value) {
  static std::deque<Value> kept;
  return &kept.emplace_back(std::move(value));
}

const Answers* prepare(const Watchdog::Answer& answer) {
  Answers texts;
  for (std::size_t k = 0; answer && k < texts.size(); ++k) texts[k] = answer(kReasons[k]);
  return keep(std::move(texts));
}

}  // namespace

Watchdog::Watchdog(const Options& options, const Answer& answer, const Stats* stats) : options_(options) {
  run_stats = stats;
  token = keep(options.cancel);
  answers = prepare(answer);
  handle(SIGALRM, on_alarm);
  handle(SIGINT, on_interrupt);
  handle(SIGTERM, on_interrupt);
  if (options.timeout > 0) set_alarm(options.timeout + kGraceSeconds);
}

Watchdog::~Watchdog() {
  // Whoever takes the answers decides how the command ends.
  if (answers.exchange(nullptr) == nullptr) wait_for_exit();
  run_stats = nullptr;
  handle(SIGINT, SIG_DFL);
  handle(SIGTERM, SIG_DFL);
  set_alarm(0);
  if (progress_shown.exchange(false)) write_error(kClearLine);
}

void Watchdog::set_answer(const Answer& answer) {  // NOLINT(readability-convert-member-functions-to-static)
  if (answers.exchange(prepare(answer)) == nullptr) wait_for_exit();
}

Options Watchdog::options() {
  Options options = options_;
  if (options.timeout > 0) options.timeout = std::max(options.timeout - elapsed(), 1e-9);
  const char* terminal = std::getenv("TERM");
  if (isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb")) {
    options.progress = [this](const Progress& progress) { show(progress); };
  }
  return options;
}

bool Watchdog::interrupted() { return was_interrupted; }

double Watchdog::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Watchdog::show(const Progress& progress) const {
  if (elapsed() < 0.5) return;
  std::string line = std::string(kClearLine) + formatted("%.1f s  ", elapsed()) + progress.stage;
  if (progress.done != 0 || progress.total != 0) line += ": " + with_commas(progress.done);
  if (progress.total != 0) line += " of " + with_commas(progress.total);
  progress_shown = true;
  write_error(line);
}

void stop_when_out_of_memory() {
  mp_set_memory_functions(
      allocate, [](void* memory, std::size_t, std::size_t size) { return reallocate(memory, size); },
      nullptr);
  const auto allocate_zeros = [](std::size_t count, std::size_t size) {
    return checked(std::calloc(std::max<std::size_t>(count, 1), std::max<std::size_t>(size, 1)));
  };
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
}

}  // namespace zerodim::cli
