// Under a cap on memory that the dynamic loader only just fits, the subcommands would fail to register
// themselves before main, where nothing can catch the exception.
#include <unistd.h>

#include <cstdlib>
#include <string_view>

#include "common.hpp"
#include "watchdog.hpp"

namespace zerodim::cli {
namespace {

[[gnu::constructor(101)]] void stop_without_a_heap() {
  // Smaller than the blocks that malloc maps apart, so this sets up the heap itself.
  void* volatile block = std::malloc(64 << 10);
  if (block != nullptr) return std::free(block);
  for (const std::string_view text : {"zerodim: ", kOutOfMemory, "\n"}) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
  }
  _exit(kStopped);
}

}  // namespace
}  // namespace zerodim::cli
