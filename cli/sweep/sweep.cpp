#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "../command.hpp"
#include "../common.hpp"
#include "../watchdog.hpp"
#include "dispatcher.hpp"

namespace zerodim::cli {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

std::size_t usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1U, std::thread::hardware_concurrency());
}

Exit exit_status(const Tally& tally) {
  if (tally.bad != 0) return kBadInput;
  if (tally.stopped != 0) return kStopped;
  return tally.infinite != 0 ? kInfinite : kSuccess;
}

/// Empty if there is nothing to tell, and nobody is watching.
std::string summary(const Tally& tally, std::uint64_t resumed, const Table& table) {
  if (exit_status(tally) == kSuccess && table.warnings().empty() && isatty(STDERR_FILENO) == 0) return "";
  std::string text = counted(tally.rows, "row") + ", " + with_commas(tally.fast) + " on the fast path";
  if (tally.bad != 0) text += ", " + with_commas(tally.bad) + " with an error";
  if (tally.stopped != 0) text += ", " + with_commas(tally.stopped) + " stopped at a limit";
  if (tally.infinite != 0) text += ", " + with_commas(tally.infinite) + " with infinitely many solutions";
  if (resumed != 0) text += "; resumed after row " + with_commas(resumed);
  if (!table.first_error().empty()) text += "; first error at " + table.first_error();
  return text + table.warnings();
}

class Sweep : public Command {
 public:
  void declare(Arguments& arguments) override {
    options_.digits = 10;
    arguments.positional("SYSTEM", system_path_, "A system with a 'parameters' line");
    arguments.positional("PARAMETERS.csv", table_path_, "A column for each parameter; - for standard input");
    arguments.integer("--digits", options_.digits, 1, "Correct digits in every coordinate (default: 10)");
    arguments.flag("--real", options_.real_only, "List only the real roots");
    arguments.flag("--prove", options_.prove,
                   "Prove for each row that no other root exists, whatever it costs");
    arguments.choice("--decimal", {"point", "comma"}, decimal_,
                     "The decimal mark of the cells (default: as they show)");
    arguments.group("Output");
    arguments.flag("--json", settings_.json, "Write a line of JSON for each row instead of CSV");
    arguments.text("--output", "FILE", output_path_,
                   "Write to this file, or resume it; nothing is overwritten");
    arguments.text("--keep", "NAME,...", kept_, "Copy these other columns to the output");
    declare_resources(arguments, options_);
    arguments.seconds("--row-timeout", row_timeout_, "Give up on a row after this time, and go on");
    arguments.flag("--no-mpi", no_mpi_, "Work alone, even under mpirun");
  }

  int run() override {
    std::unique_ptr<Link> link = no_mpi_ ? nullptr : join_ranks();
    prepare_settings(link != nullptr);
    if (link && link->rank() != 0) {
      serve(*link, settings_, threads_);
      return kSuccess;
    }
    Ranks ranks(std::move(link));
    const auto [message, status] = lead(ranks);
    if (!message.empty()) write_error("zerodim: " + message + '\n');
    return status;
  }

 private:
  void prepare_settings(bool has_ranks) {
    // A launcher starts a rank for each core.
    threads_ = options_.threads != 0 ? options_.threads : has_ranks ? 1 : usable_cores();
    threads_ = std::min(threads_, 4 * usable_cores());
    settings_.options = options_;
    settings_.options.threads = 1;
    settings_.options.timeout = row_timeout_;
    for (std::size_t start = 0; start < kept_.size();) {
      const std::size_t end = std::min(kept_.find(',', start), kept_.size());
      const std::string name(trimmed(kept_.substr(start, end - start)));
      if (std::count(settings_.kept.begin(), settings_.kept.end(), name) == 0) settings_.kept.push_back(name);
      start = end + 1;
    }
  }

  /// Of all that can change the output. The limits on time and memory may be raised for a second run.
  Hash options_hash() const {
    // A part of checkpoint format 1, and not the running version: a later release must resume the sweep.
    constexpr std::string_view kFirstRelease = "0.1.0";
    const Limits& limits = options_.limits;
    Hash hash;
    hash.add(kFirstRelease).add(json_strings(settings_.kept));
    for (const bool flag : {options_.real_only, options_.prove, settings_.json}) hash.add(flag ? "+" : "-");
    for (const std::size_t number : {std::size_t(options_.digits), limits.digits, limits.roots})
      hash.add(std::to_string(number) + ' ');
    return hash;
  }

  void require_family(const System& system) const {
    if (system.parameters().empty()) {
      throw InputError(display_name(system_path_) +
                       " has no parameters; name the columns to sweep in a line such as 'parameters a, b'");
    }
    if (static_cast<std::size_t>(options_.digits) > options_.limits.digits)
      throw LimitError("more digits were asked for than the limit of " +
                       std::to_string(options_.limits.digits));
  }

  /// Returns the last word and the exit status.
  std::pair<std::string, Exit> lead(Ranks& ranks) {
    if (system_path_ == "-" && table_path_ == "-") throw InputError("only one file can be standard input");
    Watchdog watchdog(options_);
    const std::string system_text = read_bytes(system_path_, options_.limits.file_bytes);
    const System system = parse_system_file(system_text, system_path_, options_.limits);
    require_family(system);
    Table table(table_path_, system.parameters(), settings_.kept,
                decimal_.empty()      ? '\0'
                : decimal_ == "point" ? '.'
                                      : ',');
    const Family family(system, watchdog.options());
    ranks.start(system_text);

    Output output(output_path_, Hash().add(system.to_string()), options_hash());
    if (output.done().bytes == 0) output.write(output_header(family, settings_), {});
    const std::uint64_t resumed = output.done().tally.rows;
    const bool finished = write_rows(family, table, ranks, output, watchdog.options());
    const Tally& tally = output.done().tally;
    if (finished) return {summary(tally, resumed, table), exit_status(tally)};
    return {std::string("stopped: ") +
                (Watchdog::interrupted() ? "interrupted" : "the time limit was reached") + " after " +
                counted(tally.rows, "row") + (output.can_resume() ? "; the same command resumes" : ""),
            kStopped};
  }

  /// False if it was stopped.
  bool write_rows(const Family& family, Table& table, Ranks& ranks, Output& output,
                  const Options& watched) const {
    const Clock::time_point start = Clock::now();
    // Ranks must not wait while this thread solves.
    Workers workers(family, settings_, threads_ == 1 && ranks.size() == 0 ? 0 : threads_);
    Dispatcher dispatcher(table, workers, ranks, output);
    // Rows on the terminal are their own progress.
    const bool shows_progress = watched.progress && (output.can_resume() || isatty(STDOUT_FILENO) == 0);
    for (double next_report = 0; dispatcher.step();) {
      const double elapsed = seconds_since(start);
      if (watched.cancel.cancelled() || (watched.timeout > 0 && elapsed > watched.timeout)) return false;
      if (!shows_progress || elapsed < next_report) continue;
      next_report = elapsed + 0.1;
      const std::string share =
          table.fraction() == 0 ? "" : formatted(", %.0f%% read", 100 * table.fraction());
      watched.progress({(counted(output.done().tally.rows, "row") + share).c_str(), 0, 0});
    }
    output.finish();
    return true;
  }

  std::string system_path_;
  std::string table_path_;
  std::string output_path_;
  std::string decimal_;
  std::string kept_;
  double row_timeout_ = 0;
  bool no_mpi_ = false;
  Options options_;

  RowSettings settings_;
  std::size_t threads_ = 1;
};

const bool sweep_registered =
    register_command<Sweep>("sweep", "Solve a system for each row of a CSV file of parameters",
                            R"(  zerodim sweep system.txt values.csv > roots.csv
  zerodim sweep system.txt values.csv --real --keep label --output roots.csv
  mpirun -n 4 zerodim sweep system.txt values.csv --json --output roots.jsonl

A system file, and its values:
  parameters r, c        r,c
  x^2 + y^2 = r^2        1.5,0
  y = x^2 + c            2,-0.25

Exit status: 2 if a row has an error, else 4 if one stopped, else 3 if one has infinitely many solutions.)");

}  // namespace
}  // namespace zerodim::cli
