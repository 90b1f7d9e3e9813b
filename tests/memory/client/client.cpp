// client FILE METHOD THREADS DIGITS [on-a-thread]
// A program that is linked to the library and leaves GMP's and FLINT's allocators alone. Like the command, it
// prints the count of roots and exits with 0, or gives a reason and exits with 4.
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <new>
#include <string>
#include <system_error>
#include <thread>

#include "zerodim/zerodim.hpp"

namespace {

int stop(const char* reason) {
  std::fprintf(stderr, "stopped: %s\n", reason);
  return 4;
}

int run(char** arguments) {
  using zerodim::Method;
  zerodim::Options options;
  for (const Method method : {Method::eigen, Method::shape, Method::lex}) {
    if (std::string(arguments[2]) == to_string(method)) options.method = method;
  }
  options.threads = std::atoi(arguments[3]);
  options.digits = std::atoi(arguments[4]);
  std::ifstream file(arguments[1]);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  const zerodim::Solution solution = solve(zerodim::parse_system(text), options);
  if (solution.status == zerodim::Status::stopped) return stop(solution.reason.c_str());
  std::printf("%zu roots\n", solution.count);
  return 0;
}

int run_to_a_status(char** arguments) {
  try {
    return run(arguments);
  } catch (const zerodim::LimitError& error) {
    return stop(error.what());
  } catch (const std::bad_alloc&) {
    return stop("the memory ran out");
  }
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 5 && count != 6) return 2;
  // Without any heap, the C++ runtime cannot even throw.
  void* volatile block = std::malloc(1);
  if (block == nullptr) return stop("there is no memory for a heap");
  std::free(block);
  if (count == 5) return run_to_a_status(arguments);
  int status = 0;
  try {
    std::thread([&] { status = run_to_a_status(arguments); }).join();
  } catch (const std::system_error&) {
    return stop("there is no memory for a thread");
  }
  return status;
}
