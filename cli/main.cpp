// The only file that includes CLI11.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <csignal>
#include <limits>
#include <new>
#include <string_view>

#include "command.hpp"
#include "common.hpp"
#include "watchdog.hpp"
#include "zerodim/error.hpp"
#include "zerodim/status.hpp"

namespace zerodim::cli {
namespace {

/// NaN unless all of `text` is a number. CLI11's own reading takes 010 for 8.
double number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? value : std::nan("");
}

bool is_whole(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

constexpr const char* kFooter = R"(Examples:
  zerodim solve system.txt
  echo 'x^2 + y^2 = 2; y = x^2' | zerodim solve - --real --digits 50
  zerodim solve --help

Exit status: 0 done, 1 output failed, 2 bad input or options, 3 infinitely many solutions,
4 stopped at a limit, 5 a saved answer is refuted.)";

int run(int argc, char** argv) {
  CLI::App app("Finds every root of a system of polynomial equations, and proves each.", "zerodim");
  app.set_version_flag("--version", std::string("zerodim ") + version(), "Print the version and exit");
  app.require_subcommand(0, 1);
  app.footer(kFooter);

  std::vector<CommandEntry> entries = command_entries();
  const auto rank = [](std::string_view name) { return std::pair(name != "solve", name); };
  std::sort(entries.begin(), entries.end(),
            [&](const auto& a, const auto& b) { return rank(a.name) < rank(b.name); });
  std::string names;
  for (const CommandEntry& entry : entries) {
    Arguments arguments(
        *app.add_subcommand(entry.name, entry.summary)->footer(std::string("Examples:\n") + entry.examples));
    entry.instance().declare(arguments);
    names += (names.empty() ? "" : ", ") + std::string(entry.name);
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    write_output(text.str());
    return kSuccess;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    if (chosen.empty())
      throw InputError("'" + std::string(argv[1]) + "' is not a subcommand; use one of: " + names);
    throw InputError(std::string(error.what()) + "; see 'zerodim " + chosen[0]->get_name() + " --help'");
  }
  for (const CommandEntry& entry : entries) {
    if (app.got_subcommand(entry.name)) return entry.instance().run();
  }
  write_error(app.help());
  return kBadInput;
}

}  // namespace

std::vector<CommandEntry>& command_entries() {
  static std::vector<CommandEntry> entries;
  return entries;
}

void Arguments::positional(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option_function<std::string>(
          name, [&value](const std::string& text) { value = text; }, help)
      ->required()
      ->type_name("");
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag_callback(
          name, [&value] { value = true; }, help)
      ->group(group_);
}

void Arguments::option(const std::string& name, const std::string& kind,
                       const std::function<void(const std::string&)>& read, const std::string& help) {
  const auto checked = [name, read](const std::string& text) {
    try {
      read(text);
    } catch (const InputError& error) {
      throw InputError(name + " '" + text + "': " + error.cause());
    }
  };
  app_.add_option_function<std::string>(name, checked, help)->type_name(kind)->group(group_)->take_last();
}

void Arguments::text(const std::string& name, const std::string& kind, std::string& value,
                     const std::string& help) {
  const auto read = [&value](const std::string& text) {
    if (text.empty()) throw InputError("expected a value");
    value = text;
  };
  option(name, kind, read, help);
}

void Arguments::choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
                       const std::string& help) {
  std::string list;
  for (const std::string& word : choices) list += (list.empty() ? "" : "|") + word;
  const auto read = [&value, choices, list](const std::string& text) {
    if (std::find(choices.begin(), choices.end(), text) == choices.end())
      throw InputError("expected one of " + list);
    value = text;
  };
  option(name, list, read, help);
}

void Arguments::integer(const std::string& name, int& value, int least, const std::string& help) {
  const auto read = [&value, least](const std::string& text) {
    constexpr int kMost = std::numeric_limits<int>::max();
    if (!is_whole(number(text), least, kMost)) {
      throw InputError("expected a whole number from " + std::to_string(least) + " to " +
                       std::to_string(kMost));
    }
    value = static_cast<int>(number(text));
  };
  option(name, "N", read, help);
}

void Arguments::size(const std::string& name, std::size_t& value, const std::string& help) {
  const auto read = [&value](std::string_view text) {
    const std::size_t unit = text.empty() ? 0 : std::string_view("KMGT").find(text.back()) + 1;
    if (unit != 0) text.remove_suffix(1);
    const double count = std::ldexp(number(text), 10 * static_cast<int>(unit));
    if (!is_whole(count, 1, 1e18)) throw InputError("expected a positive count such as 5000, 1e6 or 2G");
    value = static_cast<std::size_t>(count);
  };
  option(name, "N", read, help);
}

void Arguments::seconds(const std::string& name, double& value, const std::string& help) {
  const auto read = [&value](const std::string& text) {
    value = number(text);
    if (!(value >= 0)) throw InputError("expected a number of seconds such as 60 or 0.5");
  };
  option(name, "SECONDS", read, help);
}

void Arguments::exclude(const std::string& first, const std::string& second) {
  app_.get_option(first)->excludes(app_.get_option(second));
}

}  // namespace zerodim::cli

int main(int argc, char** argv) {
  using namespace zerodim::cli;
  const auto fail = [](const char* cause, int status) {
    write_error(std::string("zerodim: ") + cause + '\n');
    return status;
  };
  // Past `ulimit -f`, a write then fails and is reported.
  std::signal(SIGXFSZ, SIG_IGN);
  stop_when_out_of_memory();
  try {
    return run(argc, argv);
  } catch (const zerodim::InputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const zerodim::LimitError& error) {
    return fail(error.what(), kStopped);
  } catch (const std::bad_alloc&) {
    return fail(kOutOfMemory, kStopped);
  } catch (const std::exception& error) {
    return fail(error.what(), kFailure);
  }
}
