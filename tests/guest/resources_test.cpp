// Calls stop when told to, stay within their limits, and give their memory back.
#include <gmock/gmock.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <future>
#include <thread>

#include "../common/texts.hpp"
#include "answers.hpp"
#include "zerodim/family.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::guest {
namespace {

using testing::HasSubstr;

void expect_stopped(const Solution& solution, const std::string& reason) {
  EXPECT_EQ(solution.status, Status::stopped);
  EXPECT_THAT(solution.reason, HasSubstr(reason));
  EXPECT_TRUE(solution.roots.empty());
}

/// Each spends far longer than a test waits, in the basis, the refinement and the isolation of roots.
std::vector<std::pair<System, Options>> long_calls() {
  std::vector<std::pair<System, Options>> calls;
  for (const Method method : {Method::automatic, Method::shape, Method::lex}) {
    Options options;
    options.method = method;
    calls.emplace_back(parse_system(texts::cyclic(10)), options);
    if (method != Method::automatic) calls.emplace_back(parse_system("x^9000 + 3x^7 = 5"), options);
    options.digits = 200000;
    calls.emplace_back(parse_system(texts::cyclic(5)), options);
  }
  return calls;
}

TEST(Stopping, AtTheTimeLimit) {
  for (auto [system, options] : long_calls()) {
    options.timeout = 0.1;
    expect_stopped(solve(system, options), "time limit");
  }
}

TEST(Stopping, WhenAnotherThreadCancels) {
  for (const int threads : {1, 2}) {
    Options options;
    options.threads = threads;
    std::promise<void> started;
    std::once_flag once;
    options.progress = [&](const Progress&) { std::call_once(once, [&] { started.set_value(); }); };
    auto solving =
        std::async(std::launch::async, [&] { return solve(parse_system(texts::cyclic(10)), options); });
    started.get_future().wait();
    options.cancel.cancel();
    expect_stopped(solving.get(), "cancelled");
  }
}

TEST(Stopping, ProgressComesOnTheCallingThreadAndMayCancel) {
  for (auto [system, options] : long_calls()) {
    const std::thread::id caller = std::this_thread::get_id();
    const CancelToken cancel = options.cancel = {};
    options.threads = 2;
    options.progress = [&](const Progress& now) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      EXPECT_STRNE(now.stage, "");
      cancel.cancel();
    };
    expect_stopped(solve(system, options), "cancelled");
  }
}

TEST(Stopping, TheAnalysisOfAFamily) {
  Options options;
  options.timeout = 0.1;
  EXPECT_THROW(Family(parse_system("parameters a\n" + texts::cyclic(10) + " + a"), options), LimitError);
}

TEST(Limits, AreStatusesAndCanBeRaised) {
  const System system = parse_system(texts::cyclic(5));
  Options options;
  options.limits.roots = 69;
  expect_stopped(solve(system, options), "limit");
  options.limits.roots = 70;
  options.limits.digits = 15;
  expect_stopped(solve(system, options), "limit");
  options.limits.digits = 100;
  EXPECT_EQ(solve(system, options).count, 70);
  options.limits.roots = 20000;
  options.limits.memory_bytes = 1U << 20U;
  expect_stopped(solve(parse_system("x^100 + y = 1; y^100 + x = 2"), options), "memory");
}

// The sanitizers have their own allocator and a vast address space, so CI leaves the Memory tests out there.

std::size_t heap_bytes() { return mallinfo2().uordblks + mallinfo2().hblkhd; }

TEST(Memory, HundredThousandSolvesDoNotGrowTheHeap) {
  const auto [x, y] = variables("x", "y");
  std::size_t warm = 0;
  for (int k = -1000; k < 100000; ++k) {
    if (k == 0) warm = heap_bytes();
    ASSERT_EQ(solve(System({x * x - y, y - 2000 - k})).count, 2);
    if (k % 1000 == 0) answers(30);
  }
  EXPECT_LT(heap_bytes(), warm + 100000);  // A byte a solve.
}

TEST(Memory, ThreadsLeaveNothingBehind) {
  std::size_t warm = 0;
  for (int k = -3; k < 20; ++k) {
    if (k == 0) warm = heap_bytes();
    std::thread(answers, 30).join();
  }
  EXPECT_LT(heap_bytes(), warm + 100000);
}

/// As `ulimit -v` does. Exits with 0 if the call gives an answer or says that memory is short.
[[noreturn]] void solve_with_spare_address_space(const std::string& text, Options options, rlim_t mebibytes) {
  const System system = parse_system(text);
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t bytes = pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (mebibytes << 20U);
  const rlimit limit{bytes, bytes};
  if (setrlimit(RLIMIT_AS, &limit) != 0) _exit(2);
  options.timeout = 60;
  const Solution solution = solve(system, options);
  std::cerr << solution.reason;
  _exit(solution.status == Status::solved || solution.reason.find("memory") != std::string::npos ? 0 : 1);
}

TEST(Memory, ALackOfAddressSpaceIsAStatus) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto survives = testing::ExitedWithCode(0);
  for (const Method method : {Method::automatic, Method::shape, Method::lex}) {
    SCOPED_TRACE(to_string(method));
    Options options;
    options.method = method;
    EXPECT_EXIT(solve_with_spare_address_space(texts::cyclic(10), options, 8), survives, "");
    EXPECT_EXIT(solve_with_spare_address_space(texts::cyclic(5), options, 16), survives, "");
    options.digits = 1000000;
    EXPECT_EXIT(solve_with_spare_address_space(texts::cyclic(5), options, 8), survives, "");
  }
}

}  // namespace
}  // namespace zerodim::guest
