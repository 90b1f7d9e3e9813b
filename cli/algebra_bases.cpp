// The subcommands whose result is a basis: basis, shape and eliminate.
#include "algebra_command.hpp"

namespace zerodim::cli {
namespace {

void report_matrices(const std::vector<F5Matrix>& matrices, AlgebraReport& report) {
  std::vector<std::string> items;
  F5Matrix total{};
  const auto costs = [](const F5Matrix& matrix) {
    return counted(matrix.multiplications, "multiplication") + ", " +
           counted(matrix.reductions_to_zero, "reduction") + " to zero\n";
  };
  const auto cost_members = [](const F5Matrix& matrix) {
    return Members{member("multiplications", std::to_string(matrix.multiplications)),
                   member("reductions_to_zero", std::to_string(matrix.reductions_to_zero))};
  };
  for (const F5Matrix& matrix : matrices) {
    report.text += "# degree " + std::to_string(matrix.degree) + ": " + with_commas(matrix.rows) + " x " +
                   with_commas(matrix.columns) + " matrix, " + costs(matrix);
    items.push_back(
        '{' +
        joined({member("degree", std::to_string(matrix.degree)), member("rows", std::to_string(matrix.rows)),
                member("columns", std::to_string(matrix.columns)), joined(cost_members(matrix))}) +
        '}');
    total.multiplications += matrix.multiplications;
    total.reductions_to_zero += matrix.reductions_to_zero;
  }
  report.text += "# matrix-F5 in all: " + costs(total);
  Members members = cost_members(total);
  members.push_back(member("matrices", json_lines(items)));
  report.members.push_back(member("f5", json_object(members)));
}

class BasisCommand : public AlgebraCommand {
  void declare_own(Arguments& arguments) override {
    arguments.choice("--order", {"grevlex", "grlex", "lex"}, order_, "The monomial order (default: grevlex)");
    arguments.choice("--algorithm", {"f4", "f5"}, algorithm_,
                     "For the grevlex basis that comes first (default: f4)");
    arguments.choice("--reduction", {"top", "full"}, reduction_, "Of the rows of matrix-F5 (default: full)");
  }

  Basis find_basis(const System& system, AlgebraReport& report) const {
    MonomialOrder order = MonomialOrder::grevlex();
    if (order_ == "grlex") order = MonomialOrder::grlex();
    if (order_ == "lex") order = MonomialOrder::lex();
    if (algorithm_ != "f5") {
      if (!reduction_.empty()) throw InputError("--reduction needs --algorithm f5");
      return groebner_basis(system, order, options());
    }
    const F5Result run = matrix_f5(system, reduction_ == "top" ? Reduction::top : Reduction::full, options());
    report_matrices(run.matrices, report);
    return change_order(run.basis, order, options());
  }

  AlgebraReport compute(const System& system) override {
    AlgebraReport report{"Reduced " + order_ + " basis", "", {member("order", json_string(order_))}};
    const Basis basis = report.use(find_basis(system, report));
    report.text += file_of(basis);
    report.members.push_back(member("basis", json_basis(basis)));
    return report;
  }

  std::string order_ = "grevlex";
  std::string algorithm_;
  std::string reduction_;
};

class ShapeCommand : public AlgebraCommand {
  static AlgebraReport in_shape(const ShapeForm& shape) {
    const std::string name = shape.basis.system().variables().back();
    const std::string form = shape.form.to_string();
    return {"Shape form in " + name + " = " + form,
            file_of(shape.basis),
            {member("shape", "true"), member("parameter", json_string(name)),
             member("form", json_string(form)), member("basis", json_basis(shape.basis))},
            shape.basis.completeness()};
  }

  /// A file cannot hold a union, so the sets go into comments above the lex basis.
  AlgebraReport in_triangular_sets(const Basis& basis) const {
    AlgebraReport report{"No linear form was found to give a shape form: triangular sets", "", {}};
    std::vector<std::string> items;
    for (const Basis& set : triangular_sets(basis, options())) {
      items.push_back(json_basis(report.use(set)));
      report.text += "# Set " + std::to_string(items.size()) + ":\n" + lines_of(set, "#   ");
    }
    const Basis lex = report.use(change_order(basis, MonomialOrder::lex(), options()));
    report.text +=
        "# Each root is a simple root of one set. The lex basis keeps the multiplicities:\n" + file_of(lex);
    report.members = {member("shape", "false"), member("triangular_sets", json_lines(items)),
                      member("basis", json_basis(lex))};
    return report;
  }

  AlgebraReport compute(const System& system) override {
    const Basis basis = grevlex_basis(system);
    const std::optional<ShapeForm> shape = shape_form(basis, options());
    return shape ? in_shape(*shape) : in_triangular_sets(basis);
  }
};

class EliminateCommand : public AlgebraCommand {
  void declare_own(Arguments& arguments) override {
    arguments.positional("EXPRESSION", expression_, "A variable, or any polynomial in the variables");
  }

  Polynomial element(const System& system) const {
    try {
      return parse_polynomial(expression_, system.variables(), options().limits);
    } catch (const InputError& error) {
      throw InputError(std::string("in the expression: ") + error.what());
    }
  }

  AlgebraReport compute(const System& system) override {
    const Polynomial expression = element(system);
    const Basis minimal = minimal_polynomial(expression, grevlex_basis(system), options());
    const std::string polynomial = minimal.to_strings().front();
    return {"Minimal polynomial of t = " + expression.to_string(),
            file_of(minimal),
            {member("expression", json_string(expression.to_string())),
             member("polynomial", json_string(polynomial))},
            minimal.completeness()};
  }

  std::string expression_;
};

const bool bases_registered =
    register_command<BasisCommand>("basis", "Compute the reduced Gröbner basis",
                                   "  zerodim basis system.txt --order lex --variables z,y,x\n"
                                   "  zerodim basis system.txt --mod 65521 --algorithm f5 --reduction top") &&
    register_command<ShapeCommand>(
        "shape", "Write each variable as a polynomial in one unknown, or give triangular sets",
        "  zerodim shape system.txt\n"
        "  zerodim shape system.txt | zerodim solve -") &&
    register_command<EliminateCommand>("eliminate",
                                       "Compute the minimal polynomial of a variable or an expression",
                                       "  zerodim eliminate system.txt x\n"
                                       "  zerodim eliminate system.txt 'x^2 + y' --prove\n"
                                       "  zerodim eliminate system.txt -- '-x + y'");

}  // namespace
}  // namespace zerodim::cli
