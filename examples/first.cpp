// Where does a circle meet a parabola?
#include <iostream>
#include <zerodim/zerodim.hpp>

int main() {
  const auto [x, y] = zerodim::variables("x", "y");
  const zerodim::System system({x * x + y * y - 3, y - x * x});

  zerodim::Options options;
  options.digits = 30;
  const zerodim::Solution solution = zerodim::solve(system, options);
  if (solution.status != zerodim::Status::solved) return 1;

  std::cout << solution.count << " complex roots; the real ones are\n";
  for (const zerodim::Root& root : solution.roots) {
    if (!root.is_real()) continue;
    std::cout << "x = " << root[0].real_string() << ", y = " << root[1].real_string() << '\n';
  }
}
