// katsura N [digits]: Katsura's equations from magnetism, with N + 1 unknowns and 2^N roots.
#include <cstdlib>
#include <vector>
#include <zerodim/zerodim.hpp>

#include "run_benchmark_system.hpp"

zerodim::System katsura(int n) {
  const std::vector<zerodim::Polynomial> unknowns = zerodim::variables("u", n + 1);
  const auto u = [&](int k) { return std::abs(k) <= n ? unknowns[std::abs(k)] : 0; };

  std::vector<zerodim::Polynomial> equations(n + 1);
  for (int k = -n; k <= n; ++k) {
    for (int m = 0; m < n; ++m) equations[m] += u(k) * u(m - k);
    equations[n] += u(k);
  }
  for (int m = 0; m < n; ++m) equations[m] -= u(m);
  equations[n] -= 1;
  return zerodim::System(equations);
}

int main(int argc, char** argv) { return run_benchmark_system(argc, argv, katsura); }
