#include "answers.hpp"

#include <cstdint>
#include <cstring>

#include "zerodim/family.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::guest {
namespace {

// These print bits, since printing decimals obeys the rounding mode.
std::string bits(double value) {
  std::uint64_t word = 0;
  std::memcpy(&word, &value, sizeof word);
  return std::to_string(word) + " ";
}

std::string bits(std::complex<double> value) { return bits(value.real()) + bits(value.imag()); }

std::string text_of(const Solution& solution) {
  std::string text = to_string(solution.status) + solution.reason + "\n";
  for (const Root& root : solution.roots) {
    for (const Disc& disc : root) {
      text += disc.real_string() + " " + disc.imag_string() + " " + disc.radius_string() + " ";
      text += bits(disc.to_complex()) + std::to_string(mpfr_get_prec(disc.real().backend().data())) + "\n";
    }
  }
  return text;
}

}  // namespace

std::string answers(int digits) {
  // All threads share these.
  static const std::vector<System> kSystems{
      parse_system("x^2 + 0.3 y^2 - x y = 2; y^3 - 0.7 x = 0.1"),
      parse_system("x^2 = 2e-600; y = 1e-10 x"),
      parse_system("(x^2 - 123456789012345678901234567890)^2; y^2 = x y"),
      parse_system("variables x, y\nx^2 = i y; y^2 + x = 3e200"),
  };
  static const Family kFamily(parse_system("parameters a\nx^3 - y = a; y = 3x"));

  Options options;
  options.digits = digits;
  std::string text;
  for (const Method method : {Method::automatic, Method::shape, Method::lex}) {
    options.method = method;
    for (const System& system : kSystems) text += text_of(solve(system, options));
  }
  text += text_of(solve(System({variables("x")[0] - 4e-320}), options));

  Workspace workspace(kFamily);
  for (const double a : {0.1, 2.0, 1e-305}) {
    for (const InstanceRoot root : workspace.solve({a})) text += bits(root[0]) + bits(root.radius(0));
  }
  workspace.solve({0.1});
  text += bits(workspace.derivative(0)[0]);
  return text + text_of(workspace.solve_decimals({"0.1"}, digits));
}

}  // namespace zerodim::guest
