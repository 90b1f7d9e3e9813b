#include "support/context.hpp"

#include <algorithm>
#include <cstring>

#include "support/threads.hpp"

namespace zerodim::core {
namespace {

using Seconds = std::chrono::duration<double>;

}  // namespace

Context::Context(Options options, Isa isa, Memory memory)
    : options_(std::move(options)),
      isa_(isa),
      threads_(usable_threads(static_cast<std::size_t>(options_.threads))),
      memory_(memory),
      memory_watch_(options_.limits.memory_bytes, threads_) {
  if (options_.digits < 1) throw InputError("digits must be at least 1");
  if (options_.threads < 0) throw InputError("threads must not be negative");
  if (!(options_.timeout >= 0)) throw InputError("timeout must not be negative");
}

void Context::check() const {
  if (options_.cancel.cancelled()) throw LimitError("cancelled");
  if (options_.timeout == 0 && !options_.progress && memory_ == Memory::unwatched) return;
  const Clock::time_point now = Clock::now();
  if (memory_ == Memory::watched) memory_watch_.poll(now);
  if (options_.timeout > 0 && Seconds(now - start_).count() > options_.timeout) {
    throw LimitError("the time limit was reached");
  }
  if (options_.progress && on_calling_thread() && Seconds(now - last_progress_).count() > 0.1) {
    last_progress_ = now;
    options_.progress({stages_[stage_].first, progress_.first, progress_.second});
  }
}

void Context::report(std::size_t done, std::size_t total) const {
  if (on_calling_thread()) progress_ = {done, total};
  check();
}

void Context::require_memory(double bytes, const char* purpose) const {
  memory_watch_.require(bytes, purpose);
}

void Context::require_precision(long bits) const {
  // Working precision runs ahead of the digits that it delivers, by doubling and by guard bits.
  constexpr double kBitsPerDigit = 4 * 3.33;
  if (static_cast<double>(bits) <= kBitsPerDigit * static_cast<double>(limits().digits) + 1024) return;
  throw LimitError("the roots need more than the limit of " + std::to_string(limits().digits) + " digits");
}

void Context::parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) const {
  const auto polled = [&](std::size_t k) {
    check();
    work(k);
  };
  // A call that is over in a few milliseconds would only lose by starting threads.
  const auto is_young = [&] { return Clock::now() - start_ < std::chrono::milliseconds(4); };
  if (threads_ == 1 || count < 2 || !on_calling_thread() || in_parallel_ || is_young()) {
    for (std::size_t k = 0; k < count; ++k) polled(k);
    return;
  }
  in_parallel_ = true;
  try {
    run_on_threads(threads_, count, polled);
  } catch (...) {
    in_parallel_ = false;
    throw;
  }
  in_parallel_ = false;
}

void Context::switch_stage(std::size_t stage) const {
  const Clock::time_point now = Clock::now();
  stages_[stage_].second += Seconds(now - stage_start_).count();
  stage_start_ = now;
  stage_ = stage;
  progress_ = {0, 0};
}

std::vector<std::pair<const char*, double>> Context::stage_times() const {
  switch_stage(stage_);
  auto times = stages_;
  std::rotate(times.begin(), times.begin() + 1, times.end());
  return times;
}

Context::Stage::Stage(const Context& context, const char* name) {
  if (!context.on_calling_thread() || context.in_parallel_) return;
  context_ = &context;
  outer_ = context.stage_;
  auto& stages = context.stages_;
  std::size_t stage = 0;
  while (stage < stages.size() && std::strcmp(stages[stage].first, name) != 0) ++stage;
  if (stage == stages.size()) stages.emplace_back(name, 0.0);
  context.switch_stage(stage);
}

Context::Stage::~Stage() {
  if (context_ != nullptr) context_->switch_stage(outer_);
}

}  // namespace zerodim::core
