#include "row_solver.hpp"

#include <algorithm>
#include <chrono>

#include "../common.hpp"
#include "../report.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::cli {
namespace {

std::string_view unpack(std::string_view& text) {
  const std::string_view field = text.substr(0, text.find('\0'));
  text.remove_prefix(field.size() + 1);
  return field;
}

/// A negative number stays a number.
std::string copied_cell(std::string_view cell) {
  const bool is_plain =
      cell.find_first_not_of("0123456789.eE+-") == std::string_view::npos && !cell.ends_with('-');
  return is_plain && !read_number(cell).by_point.empty() ? std::string(cell) : text_cell(cell);
}

}  // namespace

void pack(const Row& row, std::string& text) {
  text.append(row.error) += '\0';
  for (const std::string& value : row.values) text.append(value) += '\0';
  for (const std::string& cell : row.kept) text.append(cell) += '\0';
}

std::string output_header(const Family& family, const RowSettings& settings) {
  if (settings.json) return "";
  std::vector<std::string> names{"row", "status", "completeness", "count", "root", "multiplicity", "real"};
  for (const std::string& variable : family.variables()) {
    for (const char* part : {"_re", "_im", "_radius"}) names.push_back(variable + part);
  }
  names.emplace_back("reason");
  std::size_t place = 0;
  for (const auto* list : {&settings.kept, &family.parameters()}) {
    for (std::string name : *list) {
      while (std::count(names.begin(), names.end(), name) != 0) name += '_';
      names.insert(names.begin() + ++place, name);
    }
  }
  std::transform(names.begin(), names.end(), names.begin(), text_cell);
  return joined(names, ",") + '\n';
}

RowSolver::RowSolver(const Family& family, const RowSettings& settings)
    : settings_(settings),
      variables_(family.variables()),
      workspace_(family, settings.options),
      values_(family.parameters().size()),
      kept_(settings.kept.size()) {}

void RowSolver::solve(Batch& batch) {
  const auto start = std::chrono::steady_clock::now();
  Tally& tally = batch.label.tally;
  std::string output;
  output.reserve(last_size_ + last_size_ / 4);
  for (std::string_view rest = batch.text; !rest.empty() && !settings_.options.cancel.cancelled();) {
    std::string error(unpack(rest));
    for (std::string_view& value : values_) value = unpack(rest);
    for (std::string_view& cell : kept_) cell = unpack(rest);
    const Solution solution = solve_row(error, tally);
    const char* status = error.empty() ? to_string(solution.status) : "error";
    const std::uint64_t row = batch.label.first_row + tally.rows++;
    settings_.json ? write_json(solution, status, row, output) : write_csv(solution, status, row, output);
  }
  last_size_ = output.size();
  batch.text = std::move(output);
  batch.label.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Solution RowSolver::solve_row(std::string& error, Tally& tally) {
  Solution solution;
  try {
    if (error.empty()) {
      solution = workspace_.solve_decimals(values_, settings_.options.digits);
      if (workspace_.on_fast_path()) ++tally.fast;
    }
  } catch (const InputError& refusal) {
    error = refusal.what();
  } catch (const LimitError& limit) {
    solution.reason = limit.what();
  }
  if (solution.variables.empty()) solution.variables = variables_;
  if (!error.empty()) solution.reason = error;
  if (solution.status == Status::stopped) ++(error.empty() ? tally.stopped : tally.bad);
  if (solution.status == Status::positive_dimensional) ++tally.infinite;
  return solution;
}

void RowSolver::write_csv(const Solution& solution, const char* status, std::uint64_t row,
                          std::string& text) const {
  std::string start = std::to_string(row) + ',';
  for (const std::string_view cell : kept_) start.append(copied_cell(cell)) += ',';
  for (const std::string_view value : values_) start.append(value) += ',';
  start.append(status) += ',';
  const bool is_answered = solution.status != Status::stopped;
  start.append(is_answered ? to_string(solution.completeness) : "") += ',';
  const bool is_finite = is_answered && solution.status != Status::positive_dimensional;
  start.append(is_finite ? std::to_string(solution.count) : "") += ',';
  const std::string end = text_cell(solution.reason) + '\n';

  if (solution.roots.empty()) text.append(start).append(3 + 3 * variables_.size(), ',').append(end);
  std::size_t number = 0;
  for (const Root& root : solution.roots) {
    text.append(start).append(std::to_string(++number)) += ',';
    text.append(std::to_string(root.multiplicity())).append(root.is_real() ? ",true," : ",false,");
    for (const Disc& disc : root) {
      for (const auto* part : {&disc.real_string(), &disc.imag_string(), &disc.radius_string()})
        text.append(*part) += ',';
    }
    text += end;
  }
}

void RowSolver::write_json(const Solution& solution, const char* status, std::uint64_t row,
                           std::string& text) const {
  text.append("{\"row\": ").append(std::to_string(row)) += ',';
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    text.append(k == 0 ? " \"columns\": {" : " ").append(json_string(settings_.kept[k])).append(": ");
    text.append(json_string(kept_[k])).append(k + 1 == kept_.size() ? "}," : ",");
  }
  std::string object = json(solution, settings_.options);
  const std::string_view usual = to_string(solution.status);
  object.replace(object.find(usual), usual.size(), status);
  // Strings hold no line ends, so all of them are layout.
  for (std::size_t end = object.find('\n'); end + 1 < object.size();) {
    const std::size_t start = object.find_first_not_of(' ', end + 1);
    end = object.find('\n', start);
    if (text.back() == ',') text += ' ';
    text.append(object, start, end - start);
  }
  text += '\n';
}

}  // namespace zerodim::cli
