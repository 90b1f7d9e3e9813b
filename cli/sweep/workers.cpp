#include "workers.hpp"

#include <utility>

namespace zerodim::cli {

Workers::Workers(const Family& family, const RowSettings& settings, std::size_t threads)
    : cancel_(settings.options.cancel) {
  threads_.reserve(threads);
  try {
    while (threads_.size() < threads) threads_.emplace_back(&Workers::work, this, family, settings);
  } catch (const std::exception&) {
    // Fewer threads give the same output.
  }
  if (threads_.empty()) own_solver_.emplace(family, settings);
}

void Workers::submit(Batch batch) {
  ++load_;
  const std::lock_guard lock(mutex_);
  waiting_.push_back(std::move(batch));
  has_work_.notify_one();
}

std::vector<Batch> Workers::collect(std::chrono::microseconds patience) {
  std::unique_lock lock(mutex_);
  if (own_solver_ && !waiting_.empty()) {
    solve_next(*own_solver_, lock);
  } else {
    has_result_.wait_for(lock, patience, [this] { return !solved_.empty() || failure_; });
  }
  if (failure_) std::rethrow_exception(failure_);
  load_ -= solved_.size();
  return std::exchange(solved_, {});
}

void Workers::solve_next(RowSolver& solver, std::unique_lock<std::mutex>& lock) {
  Batch batch = std::move(waiting_.front());
  waiting_.pop_front();
  lock.unlock();
  solver.solve(batch);
  lock.lock();
  if (cancel_.cancelled()) return;
  solved_.push_back(std::move(batch));
  has_result_.notify_one();
}

void Workers::work(const Family& family, const RowSettings& settings) {
  try {
    RowSolver solver(family, settings);
    std::unique_lock lock(mutex_);
    while (true) {
      has_work_.wait(lock, [this] { return !waiting_.empty() || cancel_.cancelled(); });
      if (cancel_.cancelled()) return;
      solve_next(solver, lock);
    }
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
    has_result_.notify_one();
  }
}

void Workers::stop() {
  {
    const std::lock_guard lock(mutex_);
    cancel_.cancel();
  }
  has_work_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

}  // namespace zerodim::cli
