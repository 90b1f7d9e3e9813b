#include "report.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "columns.hpp"
#include "common.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::cli {
namespace {

using Roots = std::span<const Root>;

std::size_t real_count(Roots roots) {
  return std::count_if(roots.begin(), roots.end(), [](const Root& root) { return root.is_real(); });
}

bool has_multiple(Roots roots) {
  return std::any_of(roots.begin(), roots.end(), [](const Root& root) { return root.multiplicity() > 1; });
}

std::string solved_verdict(const Solution& solution, const Options& options) {
  const std::size_t real = real_count(solution.roots);
  const std::size_t listed = options.real_only ? real : solution.roots.size();
  const bool multiple = has_multiple(solution.roots);
  std::string text = counted(solution.count, "root");
  if (multiple) text += " with multiplicity";
  if (multiple && !options.real_only) text += ", " + with_commas(listed) + " distinct";
  text += ", " + (real == 0 ? "none" : with_commas(real)) +
          (multiple && options.real_only && real != 0 ? " distinct real" : " real");
  const char* which = options.real_only ? ", listed and" : listed > 1 ? ", all" : ",";
  if (listed != 0) text += which + (" verified to " + counted(options.digits, "digit"));
  if (solution.completeness == Completeness::proved) return text + "; no others exist";
  if (solution.completeness == Completeness::isolated) return text + "; no other isolated roots exist";
  return text + "; very probably no others exist (--prove makes sure)";
}

/// Orders the decimal strings of radii, which may lie beyond the range of a double.
std::pair<long, double> radius_size(const std::string& text) {
  const std::size_t mark = text.find('e');
  const double mantissa = std::strtod(text.substr(0, mark).c_str(), nullptr);
  if (mantissa == 0) return {std::numeric_limits<long>::min(), 0};
  const double shift = std::floor(std::log10(mantissa));
  return {(mark == std::string::npos ? 0 : std::stol(text.substr(mark + 1))) + std::lround(shift),
          mantissa / std::pow(10, shift)};
}

const std::string& largest_radius(const Root& root) {
  return std::max_element(root.begin(), root.end(),
                          [](const Disc& a, const Disc& b) {
                            return radius_size(a.radius_string()) < radius_size(b.radius_string());
                          })
      ->radius_string();
}

void add_value(Columns& columns, const Disc& disc, bool complex) {
  const std::string& real = disc.real_string();
  const std::string& imag = disc.imag_string();
  columns.add_number(real);
  if (!complex) return;
  const bool negative = imag.starts_with('-');
  columns.add(imag == "0" ? "" : (negative ? "- " : "+ ") + imag.substr(negative ? 1 : 0) + 'i', 1);
}

/// A line for each root.
Columns as_rows(Roots roots, std::size_t number, const std::vector<std::string>& variables) {
  const bool complex = !roots[0].is_real();
  const bool multiple = has_multiple(roots);
  Columns columns;
  columns.add_number("#");
  for (const std::string& name : variables) {
    columns.add_heading(name);
    if (complex) columns.add("", 1);
  }
  columns.add("radius");
  if (multiple) columns.add("multiplicity");
  columns.end_row();
  for (const Root& root : roots) {
    columns.add_number(std::to_string(++number));
    for (const Disc& disc : root) add_value(columns, disc, complex);
    columns.add(largest_radius(root));
    if (multiple) columns.add(std::to_string(root.multiplicity()));
    columns.end_row();
  }
  return columns;
}

/// A line for each coordinate.
Columns as_blocks(Roots roots, std::size_t number, const std::vector<std::string>& variables) {
  Columns columns;
  for (const Root& root : roots) {
    if (&root != roots.data() && root.size() > 1) columns.end_row();
    ++number;
    for (std::size_t k = 0; k < root.size(); ++k) {
      columns.add_number(k == 0 ? std::to_string(number) : "");
      columns.add(variables[k]);
      columns.add("=", 1);
      add_value(columns, root[k], !root.is_real());
      columns.add("+/- " + root[k].radius_string());
      if (k == 0 && root.multiplicity() > 1)
        columns.add("multiplicity " + std::to_string(root.multiplicity()));
      columns.end_row();
    }
  }
  return columns;
}

std::string section(const char* title, Roots roots, std::size_t number, const Solution& solution,
                    std::size_t width) {
  if (roots.empty()) return "";
  const Columns rows = as_rows(roots, number, solution.variables);
  return '\n' + std::string(title) + '\n' +
         (rows.width() <= width ? rows.text() : as_blocks(roots, number, solution.variables).text());
}

void append_json(std::string& text, const Root& root) {
  text.append("{\"multiplicity\": ").append(std::to_string(root.multiplicity()));
  text.append(", \"real\": ").append(root.is_real() ? "true" : "false").append(", \"values\": [");
  for (const Disc& disc : root) {
    text.append(&disc == &root[0] ? "" : ", ").append(R"({"re": ")").append(disc.real_string());
    text.append(R"(", "im": ")").append(disc.imag_string());
    text.append(R"(", "radius": ")").append(disc.radius_string()).append("\"}");
  }
  text += "]}";
}

}  // namespace

std::string verdict(const Solution& solution, const Options& options) {
  const std::string doubt =
      solution.completeness == Completeness::proved ? "" : ", very probably (--prove makes sure)";
  const std::string hint = solution.reason.empty() ? "" : "Hint: " + solution.reason + '\n';
  switch (solution.status) {
    case Status::solved:
      return solved_verdict(solution, options) + '\n' + hint;
    case Status::no_solutions:
      return "no solutions, real or complex" + doubt + '\n' + hint;
    case Status::positive_dimensional:
      return "infinitely many complex solutions: a set of dimension " + std::to_string(solution.dimension) +
             doubt + '\n' +
             (solution.free_variables.empty() ? ""
                                              : "Free variables: " + joined(solution.free_variables) + '\n') +
             hint;
    case Status::stopped:
      break;
  }
  return "stopped: " + solution.reason + '\n';
}

std::string table(const Solution& solution, std::size_t width) {
  const Roots roots = solution.roots;
  const std::size_t real = real_count(roots);
  return section("Real roots", roots.first(real), 0, solution, width) +
         section("Complex roots", roots.subspan(real), real, solution, width);
}

std::string csv(const Solution& solution) {
  std::string text = "root,multiplicity,real";
  for (const std::string& name : solution.variables) {
    for (const char* part : {"_re", "_im", "_radius"}) text.append(",").append(name).append(part);
  }
  std::size_t number = 0;
  for (const Root& root : solution.roots) {
    text += '\n' + std::to_string(++number) + ',' + std::to_string(root.multiplicity()) +
            (root.is_real() ? ",true" : ",false");
    for (const Disc& disc : root) {
      text.append(",").append(disc.real_string()).append(",").append(disc.imag_string());
      text.append(",").append(disc.radius_string());
    }
  }
  text += '\n';
  return text;
}

std::string json(const Solution& solution, const Options& options, std::string_view stats) {
  std::string text = "{\n  \"format_version\": 1";
  const auto member = [&text](const char* key, const std::string& value) {
    text.append(",\n  \"").append(key).append("\": ").append(value);
  };
  member("status", json_string(to_string(solution.status)));
  member("reason", json_string(solution.reason));
  member("dimension", std::to_string(solution.dimension));
  member("variables", json_strings(solution.variables));
  member("free_variables", json_strings(solution.free_variables));
  member("count", std::to_string(solution.count));
  member("completeness", json_string(to_string(solution.completeness)));
  member("method", json_string(to_string(solution.method)));
  member("digits", std::to_string(options.digits));
  member("real_only", options.real_only ? "true" : "false");
  if (!stats.empty()) member("stats", std::string(stats));
  member("roots", "[");
  for (const Root& root : solution.roots) {
    text += &root == solution.roots.data() ? "\n    " : ",\n    ";
    append_json(text, root);
  }
  text += solution.roots.empty() ? "]\n}\n" : "\n  ]\n}\n";
  return text;
}

}  // namespace zerodim::cli
