// Under `ulimit -v` and `ulimit -d`, the command and a linked program end with an answer or a refusal.
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <string>
#include <vector>

#include "../common/scratch_folder.hpp"
#include "../common/texts.hpp"

namespace zerodim {
namespace {

using testing::HasSubstr;

enum class Program { client, client_on_a_thread, command };

const std::vector<Program> kPrograms {
  Program::client,
#if defined(ZERODIM_COMMAND)
      Program::command,
#endif
};

/// One solve, to be run in a process of its own under various caps.
class CappedSolve {
 public:
  CappedSolve(Program program, const std::string& system, int roots, const std::string& method, int threads,
              int digits = 16)
      : answer_(std::to_string(roots) + " root") {
    folder_.write("/system.txt", system);
    line_ = "'" ZERODIM_CLIENT "' system.txt " + method + " " + std::to_string(threads) + " " +
            std::to_string(digits);
    if (program == Program::client_on_a_thread) line_ += " on-a-thread";
    if (program != Program::command) return;
#if defined(ZERODIM_COMMAND)
    line_ = "'" ZERODIM_COMMAND "' solve system.txt --method " + method + " --threads " +
            std::to_string(threads) + " --digits " + std::to_string(digits);
#endif
  }

  /// Whether it answers under `ulimit FLAG KIBIBYTES`. All but a refusal fails the test otherwise.
  bool answers(const std::string& flag, int kibibytes) const {
    const int status = run(flag, kibibytes);
    SCOPED_TRACE("ulimit " + flag + " " + std::to_string(kibibytes) + "; " + line_);
    EXPECT_THAT(status, testing::AnyOf(0, 4));
    EXPECT_THAT(folder_.read("/output"), HasSubstr(status == 0 ? answer_ : "memory"));
    return status == 0;
  }

  /// A cap a little above the least under which the dynamic loader can start the program.
  int least_cap(const std::string& flag) const {
    constexpr int kLoaderFailed = 127;
    constexpr int kStep = 256;
    int low = flag == "-v" ? 4096 : 512;
    int high = 1 << 17;
    while (high - low > kStep) {
      const int middle = (low + high) / 2;
      const int status = run(flag, middle, "--version");
      (status >= kLoaderFailed ? low : high) = middle;
    }
    return high + kStep;
  }

 private:
  /// A hang gives the status 137, and a signal 128 or more.
  int run(const std::string& flag, int kibibytes, const std::string& instead = "") const {
    const std::string line = instead.empty() ? line_ : line_.substr(0, line_.find("' ") + 2) + instead;
    const std::string script = "cd '" + folder_.path() + "' && timeout -s KILL 60 sh -c 'ulimit " + flag +
                               " " + std::to_string(kibibytes) + " && exec \"$@\"' sh " + line +
                               " >output 2>&1";
    const int status = std::system(script.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }

  ScratchFolder folder_;
  std::string line_;
  std::string answer_;
};

/// Raises the cap in steps, from `above` the least at which the program starts, up to the first answer.
void raise_until_answered(const CappedSolve& solve, const std::string& flag, int step, int above = 0) {
  const int least = solve.least_cap(flag) + above;
  for (int cap = least; !solve.answers(flag, cap) && !testing::Test::HasFailure(); cap += step)
    ASSERT_LT(cap, least + 100 * step);
}

TEST(Memory, EveryMethodEndsUnderTightCaps) {
  for (const Program program : kPrograms) {
    for (const char* flag : {"-v", "-d"}) {
      for (const char* method : {"auto", "eigen", "shape", "lex"})
        raise_until_answered({program, "x^5 + y = 1; y^4 - x*y = 3", 20, method, 2, 5000}, flag, 400);
    }
  }
}

TEST(Memory, AThreadWithoutAHeapOfItsOwnEndsUnderTightCaps) {
  raise_until_answered({Program::client_on_a_thread, texts::cyclic(5), 70, "auto", 1}, "-v", 2000, 1000);
}

TEST(Memory, TheDivisionOfLongPolynomialsIsCharged) {
  raise_until_answered({Program::client, "(x^20 - 1)^3 * (x^50 - 3^60000)", 110, "shape", 1}, "-v", 1500,
                       4000);
}

TEST(Memory, LongNumbersAreChargedWhileParsing) {
  raise_until_answered({Program::client, "x = 3^60000", 1, "auto", 1}, "-v", 100);
  raise_until_answered({Program::client, "x = 1 + 0 * " + std::string(990000, '7'), 1, "auto", 1}, "-v", 400);
}

TEST(Memory, EigenvectorsAreFoundWhetherOrNotLapackAndThreadsFit) {
  for (const Program program : kPrograms) {
    const CappedSolve real(program, texts::cyclic(5), 70, "eigen", 1);
    const CappedSolve complex(program, "variables x, y\nx^7 + I*y = 3; y^7 - x*y + 1", 49, "eigen", 2);
    for (const char* flag : {"-v", "-d"}) {
      for (int cap = 74000; cap < 700000; cap += 40000) {
        ASSERT_TRUE(real.answers(flag, cap));
        ASSERT_TRUE(complex.answers(flag, cap));
      }
    }
  }
}

TEST(Memory, FourComplexRootsNeedLittle) {
  for (const Program program : kPrograms) {
    const CappedSolve solve(program, "variables x, y\nx^2 + I*y = 3; y^2 - x*y + 1", 4, "auto", 1);
    EXPECT_TRUE(solve.answers("-v", solve.least_cap("-v") + 8192));
  }
}

}  // namespace
}  // namespace zerodim
