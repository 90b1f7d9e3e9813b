// The subcommands that describe the quotient ring: matrices, decompose and analyze.
#include <cmath>

#include "algebra_command.hpp"
#include "columns.hpp"

namespace zerodim::cli {
namespace {

template <class Number>
std::vector<std::string> decimals(const std::vector<Number>& numbers) {
  std::vector<std::string> texts;
  texts.reserve(numbers.size());
  for (const Number& number : numbers) texts.push_back(number.str());
  return texts;
}

class MatricesCommand : public AlgebraCommand {
  AlgebraReport compute(const System& system) override {
    const Basis basis = grevlex_basis(system);
    const MultiplicationMatrices ring = multiplication_matrices(basis, options());
    const std::vector<std::string> normal_set = strings_of(ring.normal_set);
    std::string text = "normal set: " + (normal_set.empty() ? "empty" : joined(normal_set)) + '\n';
    Members matrices;
    for (const std::string& name : system.variables()) {
      Columns table;
      table.add(name + " times", 0);
      for (const std::string& monomial : normal_set) table.add_number(monomial);
      std::vector<std::string> rows;
      for (const auto& row : ring.matrices[matrices.size()]) {
        table.end_row();
        table.add(normal_set[rows.size()], 0);
        const std::vector<std::string> entries = decimals(row);
        for (const std::string& entry : entries) table.add_number(entry);
        rows.push_back(json_strings(entries));
      }
      table.end_row();
      if (!rows.empty()) text += '\n' + table.text();
      matrices.push_back(member(name, json_lines(rows)));
    }
    return {"Multiplication matrices on the grevlex normal set",
            text,
            {member("normal_set", json_strings(normal_set)), member("matrices", json_object(matrices))},
            basis.completeness()};
  }
};

class DecomposeCommand : public AlgebraCommand {
  AlgebraReport compute(const System& system) override {
    const Basis basis = grevlex_basis(system);
    AlgebraReport report;
    const Basis reduced = report.use(radical(basis, options()));
    report.text = "radical:\n" + lines_of(reduced, "  ");
    std::vector<std::string> items;
    for (const Component& component : decompose(basis, options())) {
      const std::string degree = std::to_string(component.degree);
      const std::string multiplicity = std::to_string(component.multiplicity);
      items.push_back(json_object({member("degree", degree), member("multiplicity", multiplicity),
                                   member("prime", json_basis(report.use(component.prime))),
                                   member("primary", json_basis(report.use(component.primary)))}));
      report.text += "\ncomponent " + std::to_string(items.size()) + ": degree " + degree;
      report.text += ", multiplicity " + multiplicity + "\n  prime:\n" + lines_of(component.prime, "    ");
      if (component.multiplicity > 1) report.text += "  primary:\n" + lines_of(component.primary, "    ");
    }
    report.title = counted(items.size(), "primary component") + " in grevlex";
    report.members = {member("radical", json_basis(reduced)), member("components", json_lines(items))};
    return report;
  }
};

std::string series_text(const Analysis& analysis) {
  std::string text;
  std::size_t terms = 0;
  for (std::size_t k = 0; k < analysis.hilbert_numerator.size(); ++k) {
    const Analysis::Integer& coefficient = analysis.hilbert_numerator[k];
    if (coefficient == 0) continue;
    // A proper ideal's series starts with 1.
    if (terms++ > 0) text += coefficient < 0 ? " - " : " + ";
    const std::string size = coefficient.str().substr(coefficient < 0 ? 1 : 0);
    if (k == 0 || size != "1") text += size + (k == 0 ? "" : "*");
    if (k > 0) text += k == 1 ? "z" : "z^" + std::to_string(k);
  }
  if (analysis.dimension <= 0) return text.empty() ? "0" : text;
  return (terms > 1 ? '(' + text + ')' : text) + "/(1 - z)" +
         (analysis.dimension > 1 ? '^' + std::to_string(analysis.dimension) : "");
}

/// Of a positive number, which may be beyond the range of a double.
std::string log2_text(const Analysis::Integer& x) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, x.backend().data());
  return formatted("%.2f", std::log2(mantissa) + static_cast<double>(exponent));
}

class AnalyzeCommand : public AlgebraCommand {
  AlgebraReport compute(const System& system) override {
    const Analysis analysis = analyze(system, options());
    Columns table;
    Members members;
    const auto add = [&](const char* label, const char* name, const std::string& text,
                         const std::string& json) {
      table.add(label, 0);
      table.add(text);
      table.end_row();
      members.push_back(member(name, json));
    };
    const auto add_number = [&](const char* label, const char* name, const std::string& number) {
      add(label, name, number, number);
    };
    const auto add_answer = [&](const char* label, const char* name, bool yes) {
      add(label, name, yes ? "yes" : "no", yes ? "true" : "false");
    };
    const std::string dimension = std::to_string(analysis.dimension);
    add("dimension", "dimension", dimension + (analysis.dimension < 0 ? " (no solutions)" : ""), dimension);
    add_number("degree", "degree", analysis.degree.str());
    const std::string series = series_text(analysis);
    add("Hilbert series", "hilbert_series", series, json_string(series));
    members.push_back(member("hilbert_numerator", '[' + joined(decimals(analysis.hilbert_numerator)) + ']'));
    add_number("Bézout bound", "bezout_bound", analysis.bezout_bound.str());
    add_number("Macaulay bound", "macaulay_bound", std::to_string(analysis.macaulay_bound));
    add_answer("regular top-degree forms", "regular", analysis.regular);
    add_answer("simultaneous Noether position", "noether_position", analysis.noether_position);
    const bool has_bound = analysis.f5_bound && *analysis.f5_bound > 0;
    const std::string bound = has_bound ? analysis.f5_bound->str() : "null";
    const std::string log2 = has_bound ? log2_text(*analysis.f5_bound) : "null";
    const char* caveat = analysis.noether_position ? "" : ", a bound only in that position";
    add("N_F5", "f5_bound", has_bound ? bound + " = 2^" + log2 + caveat : "does not apply", bound);
    members.push_back(member("f5_bound_log2", log2));
    return {"Analysis", table.text(), members, analysis.completeness};
  }
};

const bool structure_registered =
    register_command<MatricesCommand>("matrices", "Show the normal set and the exact multiplication matrices",
                                      "  zerodim matrices system.txt\n"
                                      "  zerodim matrices system.txt --mod 101 --json") &&
    register_command<DecomposeCommand>("decompose", "Compute the radical and the primary decomposition",
                                       "  zerodim decompose system.txt\n"
                                       "  zerodim decompose system.txt --prove --json") &&
    register_command<AnalyzeCommand>("analyze", "Show the dimension, degree, Hilbert series and cost bounds",
                                     "  zerodim analyze system.txt");

}  // namespace
}  // namespace zerodim::cli
