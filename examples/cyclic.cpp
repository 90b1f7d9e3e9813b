// cyclic N [digits]: the cyclic N-roots. There are 70 for N = 5, 156 for 6 and 924 for 7, and infinitely
// many when a square divides N.
#include <vector>
#include <zerodim/zerodim.hpp>

#include "run_benchmark_system.hpp"

zerodim::System cyclic(int n) {
  const std::vector<zerodim::Polynomial> x = zerodim::variables("x", n);

  // Equation k sums the products of k + 1 neighbours on a ring; the last one has a single product.
  std::vector<zerodim::Polynomial> equations(n);
  for (int start = 0; start < n; ++start) {
    zerodim::Polynomial product = 1;
    for (int k = 0; k < n; ++k) {
      product *= x[(start + k) % n];
      equations[k] = k + 1 < n ? equations[k] + product : product - 1;
    }
  }
  return zerodim::System(equations);
}

int main(int argc, char** argv) { return run_benchmark_system(argc, argv, cyclic); }
