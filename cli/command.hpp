// How a subcommand declares itself. CLI11 stays behind this header, since it is slow to compile.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace zerodim::cli {

/// The exit statuses.
enum Exit : int {
  kSuccess = 0,
  kFailure = 1,  ///< The output could not be written, or an internal error.
  kBadInput = 2,
  kInfinite = 3,
  kStopped = 4,
};

/// Binds the arguments of one subcommand to variables, which must outlive the parsing.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(app) {}

  /// Starts a heading in the help.
  void group(std::string heading) { group_ = std::move(heading); }

  void positional(const std::string& name, std::string& value, const std::string& help);
  void flag(const std::string& name, bool& value, const std::string& help);
  /// `kind` stands for the value in the help. `read` throws `InputError` to refuse it.
  void option(const std::string& name, const std::string& kind,
              const std::function<void(const std::string&)>& read, const std::string& help);
  void text(const std::string& name, const std::string& kind, std::string& value, const std::string& help);
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
              const std::string& help);
  void integer(const std::string& name, int& value, int least, const std::string& help);
  /// A positive count such as 5000, 1e6 or 2G.
  void size(const std::string& name, std::size_t& value, const std::string& help);
  void seconds(const std::string& name, double& value, const std::string& help);
  /// Forbids giving both.
  void exclude(const std::string& first, const std::string& second);

 private:
  CLI::App& app_;
  std::string group_ = "Options";
};

/// A subcommand. `main` reports an exception from `run`, and gives it its exit status.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(Arguments& arguments) = 0;
  virtual int run() = 0;
};

struct CommandEntry {
  const char* name;
  const char* summary;
  const char* examples;  ///< Whole lines, indented by two spaces.
  Command& (*instance)();
};

std::vector<CommandEntry>& command_entries();

/// Use it as `const bool solve_registered = register_command<Solve>("solve", ...);` beside the subcommand.
template <class Subcommand>
bool register_command(const char* name, const char* summary, const char* examples) {
  command_entries().push_back({name, summary, examples, []() -> Command& {
                                 static Subcommand command;
                                 return command;
                               }});
  return true;
}

}  // namespace zerodim::cli
