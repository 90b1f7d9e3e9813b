// zerodim._core, the compiled half of the Python package. zerodim/_core.pyi describes it.
#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <limits>
#include <map>

#include "zerodim/family.hpp"
#include "zerodim/zerodim.hpp"

namespace py = pybind11;
using namespace pybind11::literals;

namespace zerodim {
namespace {

using Names = std::vector<std::string>;
using LimitValues = std::map<std::string, std::size_t>;
using Rows = py::array_t<double, py::array::c_style | py::array::forcecast>;

Limits limits_from(const LimitValues& values) {
  const std::map<std::string, std::size_t Limits::*> members{
      {"file_bytes", &Limits::file_bytes}, {"nesting", &Limits::nesting},
      {"variables", &Limits::variables},   {"degree", &Limits::degree},
      {"terms", &Limits::terms},           {"digits", &Limits::digits},
      {"roots", &Limits::roots},           {"memory_bytes", &Limits::memory_bytes}};
  Limits limits;
  for (const auto& [name, value] : values) {
    if (members.count(name) == 0) throw InputError("there is no limit named " + name);
    limits.*members.at(name) = value;
  }
  return limits;
}

Options make_options(int digits, const std::string& method, bool real_only, bool prove, bool exact,
                     int threads, double timeout, const LimitValues& limits) {
  for (const Method known : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
    if (method == to_string(known)) {
      return {digits, known, real_only, prove, exact, threads, timeout, {}, {}, limits_from(limits)};
    }
  }
  throw InputError("the method must be auto, eigen, shape or lex");
}

/// Runs work without the GIL, which it takes back now and then for Python's signal handlers and for the
/// caller's progress function. An exception from either cancels the work, and is raised after it.
class Interruptible {
 public:
  Interruptible(Options options, py::object progress)
      : options_(std::move(options)), progress_(std::move(progress)) {
    options_.cancel = {};
    options_.progress = [this](const Progress& now) { poll(now); };
  }
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible() = default;

  template <class Work>
  auto run(const Work& work) {
    try {
      const py::gil_scoped_release release;
      auto result = work(options_);
      if (!raised_) return result;
    } catch (const LimitError&) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

 private:
  void poll(const Progress& now) {
    if (raised_) return;
    const py::gil_scoped_acquire acquire;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (!progress_.is_none()) progress_(now.stage, now.done, now.total);
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
      options_.cancel.cancel();
    }
  }

  Options options_;
  py::object progress_;
  std::exception_ptr raised_;
};

bool has(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string joined(const std::string& start, const Names& names, const char* separator) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? start : separator) + name;
  return text + '\n';
}

/// The declarations follow the text, which has `lines` lines. In front they would hide the header of PHCpack
/// or msolve, and turn it into equations. At the end those formats skip them as a remark.
System parse_with_declarations(const std::string& text, std::size_t lines, const Names& unknowns,
                               const Names& parameters, const Limits& limits) {
  try {
    return parse_system(
        text + "\n\n\n" + joined("variables ", unknowns, ", ") + joined("parameters ", parameters, ", "),
        limits);
  } catch (const InputError& error) {
    if (error.line() > lines) throw InputError(error.cause());
    throw;
  }
}

/// The given names come before any others that the text has.
System parse_text(const std::string& text, std::size_t lines, Names unknowns, Names parameters,
                  const LimitValues& limits) {
  if (unknowns.empty() && parameters.empty()) return parse_system(text, limits_from(limits));
  const System system = parse_with_declarations(text, lines, unknowns, parameters, limits_from(limits));
  for (const std::string& name : system.parameters()) {
    if (!has(parameters, name)) parameters.push_back(name);
  }
  for (const std::string& name : system.variables()) {
    if (!has(unknowns, name) && !has(parameters, name)) unknowns.push_back(name);
  }
  return System(system.equations(), variables(unknowns), variables(parameters), system.modulus());
}

std::vector<Polynomial> parse_each(const Names& texts, const Names& declared, const Limits& limits) {
  std::vector<Polynomial> equations;
  for (const std::string& text : texts) {
    try {
      equations.push_back(parse_polynomial(text, declared, limits));
    } catch (const InputError& error) {
      throw InputError("equation " + std::to_string(equations.size() + 1) + ": " + error.what());
    }
  }
  return equations;
}

/// By first appearance. As in a file, `xy` beside `x` and `y` is refused, whichever equations hold them.
Names find_unknowns(const Names& texts, const Names& parameters, const Limits& limits) {
  Names unknowns;
  for (const Polynomial& equation : parse_each(texts, {}, limits)) {
    for (const std::string& name : equation.variables()) {
      if (!has(unknowns, name) && !has(parameters, name)) unknowns.push_back(name);
    }
  }
  if (unknowns.empty()) throw InputError("there is no variable to solve for");
  try {
    parse_system(joined("0 + ", unknowns, " + ") + joined("parameters ", parameters, ", "), limits);
  } catch (const InputError& error) {
    throw InputError(error.cause());
  }
  return unknowns;
}

System parse_equations(const Names& texts, Names unknowns, const Names& parameters,
                       const LimitValues& limits) {
  if (unknowns.empty()) unknowns = find_unknowns(texts, parameters, limits_from(limits));
  // Each equation is read knowing all the names: `2d+1` is no number if `d` is one of them.
  Names declared = unknowns;
  declared.insert(declared.end(), parameters.begin(), parameters.end());
  return System(parse_each(texts, declared, limits_from(limits)), variables(unknowns), variables(parameters));
}

py::dict solve_system(const System& system, const Options& options, const py::object& progress) {
  const Solution solution =
      Interruptible(options, progress).run([&](const Options& polled) { return solve(system, polled); });
  py::list roots;
  for (const Root& root : solution.roots) {
    py::list discs;
    for (const Disc& disc : root) {
      discs.append(py::make_tuple(disc.real_string(), disc.imag_string(), disc.radius_string()));
    }
    roots.append(py::make_tuple(discs, root.is_real(), root.multiplicity()));
  }
  return py::dict("status"_a = to_string(solution.status), "reason"_a = solution.reason,
                  "completeness"_a = to_string(solution.completeness), "count"_a = solution.count,
                  "dimension"_a = solution.dimension, "method"_a = to_string(solution.method),
                  "free_variables"_a = solution.free_variables, "roots"_a = roots);
}

Family make_family(const System& system, const Options& options, const py::object& progress) {
  return Interruptible(options, progress).run([&](const Options& polled) { return Family(system, polled); });
}

/// The answers for many rows, one after another.
struct Answers {
  std::vector<int> statuses, completeness, dimensions, fast, real;
  std::vector<std::size_t> counts, sizes, multiplicities;
  std::map<std::size_t, std::string> reasons;
  std::vector<std::complex<double>> centres, derivatives;
  std::vector<double> radii;

  void add(const Instance& instance) {
    if (!instance.reason().empty()) reasons[statuses.size()] = instance.reason();
    statuses.push_back(static_cast<int>(instance.status()));
    completeness.push_back(static_cast<int>(instance.completeness()));
    dimensions.push_back(instance.dimension());
    fast.push_back(instance.on_fast_path());
    counts.push_back(instance.count());
    sizes.push_back(instance.size());
    for (const InstanceRoot root : instance) {
      real.push_back(root.is_real());
      multiplicities.push_back(root.multiplicity());
      for (std::size_t k = 0; k < root.size(); ++k) {
        centres.push_back(root[k]);
        radii.push_back(root.radius(k));
      }
    }
  }

  void add_derivatives(Workspace& workspace, std::size_t entries) {
    constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
    for (std::size_t root = 0; root < sizes.back(); ++root) {
      try {
        const auto& values = workspace.derivative(root);
        derivatives.insert(derivatives.end(), values.begin(), values.end());
      } catch (const InputError&) {  // The root is singular.
        derivatives.resize(derivatives.size() + entries, {kNan, kNan});
      }
    }
  }
};

template <class Value>
py::array_t<Value> array_of(const std::vector<Value>& values) {
  return py::array_t<Value>(static_cast<py::ssize_t>(values.size()), values.data());
}

py::dict solve_rows(const Family& family, const Rows& rows, const Options& options,
                    const py::object& progress, bool fallback, bool derivatives) {
  const auto count = static_cast<std::size_t>(rows.shape(0));
  const auto width = static_cast<std::size_t>(rows.shape(1));
  const double* const values = rows.data();
  const Answers all = Interruptible(options, progress).run([&](const Options& polled) {
    Workspace workspace(family, polled);
    Answers answers;
    auto last_poll = std::chrono::steady_clock::now();
    for (std::size_t row = 0; row < count && !polled.cancel.cancelled(); ++row) {
      answers.add(workspace.solve(ParameterValues(values + row * width, width),
                                  fallback ? Fallback::allowed : Fallback::forbidden));
      if (derivatives) answers.add_derivatives(workspace, family.variables().size() * width);
      if (std::chrono::steady_clock::now() - last_poll < std::chrono::milliseconds(100)) continue;
      polled.progress({"rows", row + 1, count});
      last_poll = std::chrono::steady_clock::now();
    }
    return answers;
  });
  return py::dict("statuses"_a = array_of(all.statuses), "completeness"_a = array_of(all.completeness),
                  "dimensions"_a = array_of(all.dimensions), "fast"_a = array_of(all.fast),
                  "real"_a = array_of(all.real), "counts"_a = array_of(all.counts),
                  "sizes"_a = array_of(all.sizes), "multiplicities"_a = array_of(all.multiplicities),
                  "reasons"_a = all.reasons, "centres"_a = array_of(all.centres),
                  "derivatives"_a = array_of(all.derivatives), "radii"_a = array_of(all.radii));
}

void define(py::module_& module) {
  py::register_local_exception<InputError>(module, "InputError", PyExc_ValueError);
  py::register_local_exception<LimitError>(module, "LimitError", PyExc_RuntimeError);
  const auto without_gil = py::call_guard<py::gil_scoped_release>();

  py::class_<Options>(module, "Options", py::module_local()).def(py::init(&make_options));
  py::class_<System>(module, "System", py::module_local())
      .def_property_readonly("variables", &System::variables)
      .def_property_readonly("parameters", &System::parameters);
  py::class_<Family>(module, "Family", py::module_local())
      .def(py::init(&make_family))
      .def_property_readonly("generic_count", &Family::generic_count)
      .def_property_readonly("has_fast_path", &Family::has_fast_path)
      .def_property_readonly("reason", &Family::reason)
      .def("solve", &solve_rows);
  module.def("parse_text", &parse_text, without_gil);
  module.def("parse_equations", &parse_equations, without_gil);
  module.def("solve", &solve_system);
  module.def("version", &version);
}

}  // namespace
}  // namespace zerodim

PYBIND11_MODULE(_core, module) { zerodim::define(module); }
