#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "batch.hpp"
#include "row_solver.hpp"

namespace zerodim::cli {

/// Threads that solve batches; with none, `collect` solves them itself. Ending it cancels the token of the
/// settings.
class Workers {
 public:
  Workers(const Family& family, const RowSettings& settings, std::size_t threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() { stop(); }

  std::size_t threads() const { return std::max<std::size_t>(threads_.size(), 1); }
  /// Batches that were submitted and not yet collected.
  std::size_t load() const { return load_; }
  void submit(Batch batch);
  /// The solved batches, in any order, after waiting this long at most for one. Throws what a thread threw.
  std::vector<Batch> collect(std::chrono::microseconds patience);

 private:
  void work(const Family& family, const RowSettings& settings);
  void solve_next(RowSolver& solver, std::unique_lock<std::mutex>& lock);
  void stop();

  CancelToken cancel_;
  std::size_t load_ = 0;
  std::vector<std::thread> threads_;
  std::optional<RowSolver> own_solver_;

  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_result_;
  std::deque<Batch> waiting_;
  std::vector<Batch> solved_;
  std::exception_ptr failure_;
};

}  // namespace zerodim::cli
