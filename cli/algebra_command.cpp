#include "algebra_command.hpp"

#include <algorithm>
#include <charconv>
#include <new>
#include <sstream>

namespace zerodim::cli {
namespace {

std::uint64_t read_modulus(const std::string& text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 2) {
    throw InputError("expected a prime below 2^31");
  }
  return value;
}

std::vector<std::string> read_names(std::string list, const std::vector<std::string>& declared) {
  std::replace(list.begin(), list.end(), ',', ' ');
  std::istringstream words(list);
  std::vector<std::string> names;
  for (std::string name; words >> name;) names.push_back(name);
  if (!std::is_permutation(names.begin(), names.end(), declared.begin(), declared.end())) {
    throw InputError("--variables must list each of the system's variables once: " + joined(declared));
  }
  return names;
}

std::string indented(const std::string& text) {
  std::string result;
  for (const char c : text) {
    result += c;
    if (c == '\n') result += "  ";
  }
  return result;
}

std::string enclosed(char open, const std::vector<std::string>& items, char close) {
  if (items.empty()) return {open, close};
  return open + indented('\n' + joined(items, ",\n")) + '\n' + close;
}

}  // namespace

std::string member(const std::string& name, const std::string& value) {
  return json_string(name) + ": " + value;
}

std::string json_object(const Members& members) { return enclosed('{', members, '}'); }

std::string json_lines(const std::vector<std::string>& items) { return enclosed('[', items, ']'); }

std::string json_basis(const Basis& basis) {
  std::vector<std::string> items = basis.to_strings();
  for (std::string& item : items) item = json_string(item);
  return json_lines(items);
}

std::string lines_of(const Basis& basis, const std::string& prefix) {
  std::string text;
  for (const std::string& polynomial : basis.to_strings()) text.append(prefix).append(polynomial) += '\n';
  return text.empty() ? prefix + "0\n" : text;
}

std::string file_of(const Basis& basis) {
  const System system = basis.system();
  return "variables " + joined(system.variables()) + '\n' +
         (system.modulus() == 0 ? "" : "modulus " + std::to_string(system.modulus()) + '\n') +
         lines_of(basis);
}

std::vector<std::string> strings_of(const std::vector<Polynomial>& polynomials) {
  std::vector<std::string> texts;
  texts.reserve(polynomials.size());
  for (const Polynomial& polynomial : polynomials) texts.push_back(polynomial.to_string());
  return texts;
}

const Basis& AlgebraReport::use(const Basis& basis) {
  if (basis.completeness() != Completeness::proved) completeness = basis.completeness();
  return basis;
}

void AlgebraCommand::declare(Arguments& arguments) {
  arguments.positional("FILE", path_, "The system; - for standard input");
  declare_own(arguments);
  arguments.option(
      "--mod", "P", [this](const std::string& text) { modulus_ = read_modulus(text); },
      "Work modulo this prime, below 2^31, instead of over the rationals");
  arguments.text("--variables", "z,y,x", variable_list_, "The variables in another order, the largest first");
  arguments.flag("--prove", options_.prove, "Prove the result, whatever it costs");
  arguments.flag("--json", json_, "Write JSON instead of text");
  declare_resources(arguments, options_);
}

System AlgebraCommand::load() const {
  System system = load_system(path_, options_.limits);
  if (modulus_ == 0 && variable_list_.empty()) return system;
  if (modulus_ != 0 && system.modulus() != 0 && modulus_ != system.modulus()) {
    throw InputError("--mod disagrees with the modulus " + std::to_string(system.modulus()) + " of " +
                     display_name(path_));
  }
  const auto names =
      variable_list_.empty() ? system.variables() : read_names(variable_list_, system.variables());
  return System(system.equations(), variables(names), variables(system.parameters()),
                std::max(modulus_, system.modulus()));
}

std::string AlgebraCommand::json(const std::string& status, const Members& members) const {
  Members all{member("status", json_string(status)), member("variables", json_strings(variables_)),
              member("modulus", std::to_string(modulus_))};
  all.insert(all.end(), members.begin(), members.end());
  return json_object(all) + '\n';
}

std::string AlgebraCommand::json_stopped(const std::string& reason) const {
  return json_ ? json("stopped", {member("reason", json_string(reason))}) : "";
}

std::string AlgebraCommand::answer() {
  const auto stopped = [this](const std::string& reason) { return json_stopped(reason); };
  Watchdog watchdog(options_, stopped);
  watchdog_ = &watchdog;
  const System system = load();
  variables_ = system.variables();
  modulus_ = system.modulus();
  watchdog.set_answer(stopped);
  AlgebraReport report = compute(system);
  const std::string completeness = to_string(report.completeness);
  if (json_) {
    report.members.insert(report.members.begin(), member("completeness", json_string(completeness)));
    return json("solved", report.members);
  }
  return "# " + report.title + (modulus_ == 0 ? ", over Q" : ", modulo " + std::to_string(modulus_)) + "; " +
         completeness + '\n' + report.text;
}

int AlgebraCommand::run() {
  const auto fail = [](const std::string& output, const std::string& reason, Exit status) {
    write_output(output);
    write_error("zerodim: " + reason + '\n');
    return status;
  };
  try {
    write_output(answer());
    return kSuccess;
  } catch (const DimensionError& error) {
    const Members members{member("completeness", json_string(to_string(error.completeness()))),
                          member("dimension", std::to_string(error.dimension())),
                          member("reason", json_string(error.what()))};
    return fail(json_ ? json("positive_dimensional", members) : "", error.what(), kInfinite);
  } catch (const LimitError& error) {
    const std::string reason = Watchdog::interrupted() ? "interrupted" : error.what();
    return fail(json_stopped(reason), reason, kStopped);
  } catch (const std::bad_alloc&) {
    return fail(json_stopped(kOutOfMemory), kOutOfMemory, kStopped);
  }
}

}  // namespace zerodim::cli
