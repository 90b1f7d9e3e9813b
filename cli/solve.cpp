#include "zerodim/solve.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <new>
#include <optional>

#include "command.hpp"
#include "common.hpp"
#include "plot.hpp"
#include "report.hpp"
#include "stats.hpp"
#include "watchdog.hpp"

namespace zerodim::cli {
namespace {

std::size_t output_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : 120;
}

class Solve : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("FILE", path_,
                         "The system, in zerodim's, PHCpack's or msolve's format; - for standard input");
    arguments.integer("--digits", options_.digits, 1, "Correct digits in every coordinate (default: 16)");
    arguments.flag("--real", options_.real_only, "List only the real roots");
    arguments.flag("--prove", options_.prove, "Prove that no other root exists, whatever it costs");
    arguments.flag("--exact", options_.exact, "Take everything from the exact basis over the rationals");
    arguments.choice("--method", {"auto", "eigen", "shape", "lex"}, method_,
                     "Run this route alone (default: auto)");
    arguments.group("Output");
    arguments.flag("--json", json_, "Write JSON instead of a table");
    arguments.flag("--csv", csv_, "Write CSV instead of a table");
    arguments.exclude("--json", "--csv");
    arguments.text("--plot", "FILE.svg", plot_path_, "Draw the roots, and for two variables the real curves");
    arguments.flag("--stats", wants_stats_, "Show the route, the time of each stage and the peak memory");
    declare_resources(arguments, options_);
  }

  int run() override {
    for (const Method method : {Method::eigen, Method::shape, Method::lex}) {
      if (method_ == to_string(method)) options_.method = method;
    }
    if (!plot_path_.empty()) check_plot_path(plot_path_, path_);
    if (wants_stats_) stats_.emplace(json_);
    Solution solution = solve_watched();
    const std::string line = verdict(solution, options_);
    if (options_.real_only) std::erase_if(solution.roots, [](const Root& root) { return !root.is_real(); });
    write(solution, line);
    if (!plot_path_.empty() && solution.status != Status::stopped)
      write_plot(plot_path_, *system_, solution, line);
    return exit_status(solution.status);
  }

 private:
  Solution stopped(const std::string& reason) const {
    Solution solution;
    solution.reason = reason;
    if (system_) solution.variables = system_->variables();
    return solution;
  }

  /// With all roots, since the verdict speaks of them even under --real.
  Solution solve_watched() {
    const auto answer = [this](const std::string& reason) {
      return json_ ? json(stopped(reason), options_) : "";
    };
    Watchdog watchdog(options_, answer, stats_ ? &*stats_ : nullptr);
    try {
      system_ = load_system(path_, options_.limits);
      if (stats_) stats_->end_reading();
      watchdog.set_answer(answer);
      Options options = watchdog.options();
      options.real_only = false;
      Solution solution = solve(*system_, options);
      if (solution.status == Status::stopped && Watchdog::interrupted()) solution.reason = "interrupted";
      if (solution.status == Status::stopped && solution.reason.find("limit of") != std::string::npos)
        solution.reason += kHowToRaiseLimits;
      return solution;
    } catch (const InputError& error) {
      if (!system_) throw;
      throw InputError(display_name(path_) + (error.line() == 0 ? ": " : ", ") + error.what());
    } catch (const LimitError& error) {
      return stopped(error.what());
    } catch (const std::bad_alloc&) {
      return stopped(kOutOfMemory);
    }
  }

  static std::string for_people(const Solution& solution, const std::string& line) {
    constexpr std::ptrdiff_t kScreenLines = 40;
    const std::string text = line + table(solution, output_width());
    const bool scrolls_away =
        isatty(STDOUT_FILENO) != 0 && std::count(text.begin(), text.end(), '\n') > kScreenLines;
    return scrolls_away ? text + '\n' + line : text;
  }

  void write(const Solution& solution, const std::string& line) const {
    Stats::Buffer buffer;
    const std::string_view stats = stats_ ? stats_->report(&solution, buffer) : "";
    const bool is_stopped = solution.status == Status::stopped;
    if (json_) {
      write_output(json(solution, options_, stats));
    } else if (!is_stopped) {
      write_output(csv_ ? csv(solution) : for_people(solution, line));
    }
    if (is_stopped || csv_) write_error("zerodim: " + line);
    if (!json_) write_error(stats);
  }

  std::string path_;
  std::string method_;
  std::string plot_path_;
  Options options_;
  bool json_ = false;
  bool csv_ = false;
  bool wants_stats_ = false;

  std::optional<System> system_;
  std::optional<Stats> stats_;
};

const bool solve_registered =
    register_command<Solve>("solve", "Find and verify every complex root of a system",
                            R"(  zerodim solve system.txt
  zerodim solve system.txt --real --digits 100
  zerodim solve system.txt --json --prove --timeout 60 > roots.json
  echo 'x^2 + y^2 = 2; y = x^2' | zerodim solve - --plot roots.svg

A system file:
  # A circle meets a parabola.
  variables x, y
  x^2 + y^2 = 2
  y = x^2)");

}  // namespace
}  // namespace zerodim::cli
