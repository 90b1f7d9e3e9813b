// The command line and the output that `katsura` and `cyclic` share.
#pragma once

#include <charconv>
#include <iostream>
#include <string_view>
#include <zerodim/zerodim.hpp>

/// 0 unless `text` is a whole number.
inline int whole_number(std::string_view text) {
  int value = 0;
  return std::from_chars(text.data(), text.data() + text.size(), value).ptr == text.data() + text.size()
             ? value
             : 0;
}

inline void print_roots(const zerodim::Solution& solution) {
  for (const zerodim::Root& root : solution.roots) {
    std::cout << '\n';
    for (std::size_t k = 0; k < root.size(); ++k) {
      std::cout << solution.variables[k] << " = " << root[k].real_string();
      const std::string& imag = root[k].imag_string();
      if (imag != "0") std::cout << (imag[0] == '-' ? " - " + imag.substr(1) : " + " + imag) << 'i';
      std::cout << '\n';
    }
  }
}

/// Solves `make(N)` for the arguments "N [digits]", and returns the exit status.
inline int run_benchmark_system(int argc, char** argv, zerodim::System (*make)(int)) try {
  zerodim::Options options;
  options.threads = 0;
  const int n = argc > 1 ? whole_number(argv[1]) : 0;
  if (argc > 2) options.digits = whole_number(argv[2]);
  if (argc > 3 || n < 1 || n > 30 || options.digits < 1) {
    std::cerr << "usage: " << argv[0] << " N [digits], with N from 1 to 30\n";
    return 2;
  }
  const zerodim::Solution solution = zerodim::solve(make(n), options);
  if (solution.status == zerodim::Status::positive_dimensional) {
    std::cout << "infinitely many solutions: a set of dimension " << solution.dimension << '\n';
    return 3;
  }
  if (solution.status == zerodim::Status::stopped) {
    std::cerr << "stopped: " << solution.reason << '\n';
    return 4;
  }
  std::size_t real = 0;
  for (const zerodim::Root& root : solution.roots) real += root.is_real() ? 1 : 0;
  std::cout << solution.count << " roots, " << real << " real, all verified to " << options.digits
            << " digits; completeness: " << to_string(solution.completeness) << '\n';
  print_roots(solution);
  return 0;
} catch (const zerodim::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
