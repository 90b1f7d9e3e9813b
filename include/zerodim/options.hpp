#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>

namespace zerodim {

/// The route from the Gröbner basis to the roots. All routes give the same guarantees.
enum class Method {
  automatic,  ///< Picks a route, and falls back to the others by itself.
  eigen,      ///< Eigenvectors of multiplication matrices, Newton's method and Krawczyk's test.
  shape,      ///< The roots of one univariate polynomial.
  lex,        ///< Back-substitution in triangular sets.
};

/// Sizes past which zerodim refuses at once, instead of running out of time or memory.
struct Limits {
  std::size_t file_bytes = std::size_t{1} << 26U;  ///< Of a system's text.
  std::size_t nesting = 200;                       ///< Depth of parentheses.
  std::size_t variables = 1000;                    ///< Unknowns and parameters together.
  std::size_t degree = 100000;                     ///< Of one equation.
  std::size_t terms = 1000000;                     ///< Of one expanded equation.
  std::size_t digits = 1000000;                    ///< Typed or asked for. It also caps the precision.
  std::size_t roots = 20000;                       ///< With multiplicity.
  std::size_t memory_bytes = 0;                    ///< 0 means what the process can get.
};

/// Stops a call from another thread or from a signal handler. Copies share one flag.
class CancelToken {
 public:
  void cancel() const noexcept { flag_->store(true); }
  bool cancelled() const noexcept { return flag_->load(std::memory_order_relaxed); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

struct Progress {
  const char* stage;  ///< For people; the wording may change.
  std::size_t done;   ///< Units of the stage's own: rows, primes or roots.
  std::size_t total;  ///< 0 when unknown.
};

struct Options {
  int digits = 16;  ///< Correct significant digits in every coordinate.
  Method method = Method::automatic;
  bool real_only = false;  ///< List only the real roots; the count still covers all.
  bool prove = false;      ///< Insist on `Completeness::proved`, whatever it costs.
  bool exact = false;      ///< Take everything from the exact basis, with no floating replay.
  int threads = 1;         ///< 0 means all of the machine's. The answer does not depend on it.
  double timeout = 0;      ///< In seconds; 0 means none.
  CancelToken cancel;
  /// Called on the calling thread, about ten times a second during long work. It may cancel.
  std::function<void(const Progress&)> progress;
  Limits limits;
};

}  // namespace zerodim
