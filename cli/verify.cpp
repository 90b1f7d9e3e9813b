#include "zerodim/verify.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "columns.hpp"
#include "command.hpp"
#include "common.hpp"
#include "saved_answer.hpp"
#include "watchdog.hpp"

namespace zerodim::cli {
namespace {

constexpr int kRefuted = 5;

Verdict worst_of(const std::vector<Check>& checks) {
  return std::max_element(checks.begin(), checks.end(),
                          [](auto& a, auto& b) { return a.verdict < b.verdict; })
      ->verdict;
}

/// Counted from 1, as the table of `solve` does.
std::vector<std::string> root_numbers(const Check& check) {
  std::vector<std::string> numbers(check.roots.size());
  std::transform(check.roots.begin(), check.roots.end(), numbers.begin(),
                 [](std::size_t root) { return std::to_string(root + 1); });
  return numbers;
}

std::string statement(const std::string& name, const Claim& claim) {
  const std::string dimension = claim.status == Status::no_solutions ? "there are no solutions"
                                : claim.status == Status::solved
                                    ? "there are finitely many roots"
                                    : "the solutions have dimension " + std::to_string(claim.dimension);
  std::map<std::string, std::string> statements{
      {"existence", "each listed root lies in its discs"},
      {"zeros", "a centre is 0 exactly where the coordinate is"},
      {"reality", "the roots marked real are real, and no others"},
      {"multiplicities", "each multiplicity is right"},
      {"distinctness", "the listed roots are distinct"},
      {"digits", "each disc gives " + counted(claim.digits, "digit")},
      {"dimension", dimension},
      {"count", "the count is " + with_commas(claim.count)},
      {"completeness", claim.real_only ? "no real root is missing" : "no root is missing"},
      {"free_variables", "these variables are free: " + joined(claim.free_variables)},
      {"status", "there is an answer"}};
  return statements[name];
}

std::string remark(const Check& check) {
  constexpr std::size_t kMostShown = 8;
  std::vector<std::string> numbers = root_numbers(check);
  if (numbers.empty()) return check.detail;
  numbers.resize(std::min(numbers.size(), kMostShown));
  const std::size_t hidden = check.roots.size() - numbers.size();
  return (numbers.size() == 1 ? "root " : "roots ") + joined(numbers) +
         (hidden == 0 ? "" : " and " + with_commas(hidden) + " more") + (check.detail.empty() ? "" : ": ") +
         check.detail;
}

std::string text_report(const std::vector<Check>& checks, const Claim& claim) {
  constexpr std::array<const char*, 4> kHeadlines{
      "confirmed: all that the answer says is proved",
      "probable: the listed roots are proved, and the rest is very probably right (--prove makes sure)",
      "undecided: parts of the answer could not be confirmed",
      "refuted: the answer is wrong for this system"};
  Columns columns;
  for (const Check& check : checks) {
    columns.add(to_string(check.verdict));
    const std::string more = remark(check);
    columns.add(statement(check.name, claim) + (more.empty() ? "" : " (" + more + ')'));
    columns.end_row();
  }
  return kHeadlines.at(static_cast<std::size_t>(worst_of(checks))) + ("\n\n" + columns.text());
}

std::string json_report(const std::vector<Check>& checks) {
  std::vector<std::string> lines(checks.size());
  std::transform(checks.begin(), checks.end(), lines.begin(), [](const Check& check) {
    return "    {\"name\": " + json_string(check.name) +
           ", \"verdict\": " + json_string(to_string(check.verdict)) + ", \"roots\": [" +
           joined(root_numbers(check)) + "], \"detail\": " + json_string(check.detail) + '}';
  });
  return "{\n  \"format_version\": 1,\n  \"verdict\": " + json_string(to_string(worst_of(checks))) +
         ",\n  \"checks\": [\n" + joined(lines, ",\n") + "\n  ]\n}\n";
}

std::vector<Check> stopped(const std::string& reason) {
  return {{"status", Verdict::undecided, "stopped: " + reason, {}}};
}

class Verify : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("SYSTEM", system_path_, "The system; - for standard input");
    arguments.positional("ANSWER.json", answer_path_,
                         "What 'zerodim solve --json' wrote; - for standard input");
    arguments.flag("--prove", options_.prove, "Prove the count too where the answer only calls it probable");
    arguments.flag("--json", json_, "Write JSON instead of a list");
    declare_resources(arguments, options_);
  }

  int run() override {
    if (system_path_ == "-" && answer_path_ == "-") throw InputError("only one file can be standard input");
    const std::vector<Check> checks = check_watched();
    write_output(json_ ? json_report(checks) : text_report(checks, claim_));
    const Verdict verdict = worst_of(checks);
    if (verdict == Verdict::refuted) return kRefuted;
    return verdict == Verdict::undecided ? kStopped : kSuccess;
  }

 private:
  System load_first_file() const {
    try {
      return load_system(system_path_, options_.limits);
    } catch (const InputError& error) {
      if (!system_path_.ends_with(".json") || answer_path_.ends_with(".json")) throw;
      throw InputError(std::string(error.what()) + "\nHint: the system comes first, as in: zerodim verify " +
                       answer_path_ + ' ' + system_path_);
    }
  }

  std::vector<Check> check_watched() {
    Watchdog watchdog(
        options_, [this](const std::string& reason) { return json_ ? json_report(stopped(reason)) : ""; });
    try {
      const System system = load_first_file();
      claim_ = load_answer(answer_path_);
      return verify(system, claim_, watchdog.options());
    } catch (const LimitError& error) {
      if (!json_) throw;
      return stopped(error.what());
    }
  }

  std::string system_path_;
  std::string answer_path_;
  Options options_;
  bool json_ = false;
  Claim claim_;
};

const bool verify_registered = register_command<Verify>("verify", "Check a saved answer against its system",
                                                        R"(  zerodim solve system.txt --json > answer.json
  zerodim verify system.txt answer.json
  zerodim verify system.txt answer.json --prove --json

Exit status: 0 confirmed (or probable, where the answer claims no more), 2 bad input, 4 undecided,
5 refuted.)");

}  // namespace
}  // namespace zerodim::cli
