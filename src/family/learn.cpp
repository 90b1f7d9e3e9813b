#include <algorithm>
#include <utility>

#include "family/decimals.hpp"
#include "family/family_data.hpp"
#include "family/fast_path.hpp"
#include "family/syzygies.hpp"
#include "groebner/floating_replay.hpp"
#include "groebner/ideal.hpp"
#include "model/typed_equations.hpp"
#include "quotient/quotient.hpp"
#include "support/internal_error.hpp"
// After support/flint.hpp.
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

namespace zerodim::core {
namespace {

/// Real equations with the unknowns first. The unknown that stands for i is the last of them.
Equations real_equations(const SystemData& system) {
  Equations equations = without_repeats(system.equations);
  if (equations.is_real()) return equations;
  equations = adjoin_unit(equations);
  for (Poly& f : equations.polynomials) {
    std::vector<Term> terms = f.terms();
    for (Term& term : terms) {
      Exponent* const end = &term.monomial[0] + term.monomial.size();
      std::rotate(&term.monomial[system.variables.size()], end - 1, end);
    }
    f = Poly(std::move(terms));
  }
  return equations;
}

/// An instance at random integers, in which no coefficient vanishes.
Equations generic_instance(const Equations& equations, const ParametricPolynomials& layout, Random& random,
                           const Context& context) {
  std::vector<Rational> values(equations.variable_count - layout.plan.variable_count);
  for (Retries retries("parameters at which no coefficient vanishes");; retries.count_failure()) {
    for (Rational& value : values) value = static_cast<long>(random.next() >> 16U);
    Equations instance = substitute(equations, values, context);
    const auto is_whole = [](const Poly& f, const auto& support) {
      return f.terms().size() == support.size();
    };
    const auto& polynomials = instance.polynomials;
    if (std::equal(polynomials.begin(), polynomials.end(), layout.supports.begin(), is_whole))
      return instance;
  }
}

/// Whether a random linear form takes as many values as there are roots.
bool has_simple_roots(const Ideal& ideal, const Staircase& staircase, Random& random,
                      const Context& context) {
  const ModularImage& image = ideal.first_image();
  const Quotient<PrimeField> quotient(image.field, staircase, ideal.supports(), image.coefficients, context);
  std::vector<Residue> form(staircase.variable_count());
  for (Residue& weight : form) weight = image.field.reduce(random.next());
  const auto rows = quotient.matrix(form);

  const auto size = static_cast<long>(staircase.size());
  nmod_mat_t matrix;
  nmod_poly_t characteristic;
  nmod_mat_init(matrix, size, size, image.field.prime());
  nmod_poly_init(characteristic, image.field.prime());
  for (long i = 0; i < size; ++i) std::copy(rows[i].begin(), rows[i].end(), &nmod_mat_entry(matrix, i, 0));
  nmod_mat_charpoly(characteristic, matrix);
  const bool simple = nmod_poly_is_squarefree(characteristic) != 0;
  nmod_poly_clear(characteristic);
  nmod_mat_clear(matrix);
  return simple;
}

[[noreturn]] void refuse_curves(const SystemData& system, const std::vector<std::size_t>& free) {
  std::string names;
  for (const std::size_t variable : free) names += (names.empty() ? "" : ", ") + system.variables[variable];
  throw InputError("almost every instance of the family has infinitely many solutions, of dimension " +
                   std::to_string(free.size()) + "; add equations, or make parameters of: " + names);
}

/// Counts the roots and compiles the replay. Returns why there can be no fast path, or nothing.
const char* learn_replay(FamilyData& family, Ideal& ideal, Random& random, const Context& context) {
  ideal.confirm();
  if (is_unit(ideal.supports())) return "almost every instance has no solution";
  if (const auto free = free_variables(ideal.supports(), context); !free.empty()) {
    refuse_curves(family.system, free);
  }
  const Staircase staircase(ideal.supports(), context);
  family.generic_count = staircase.size() / (family.is_complex() ? 2 : 1);
  auto replay = compile_replay(ideal.trace(), staircase, context);
  if (!replay) return "the family is too large for hardware floats";
  if (!has_simple_roots(ideal, staircase, random, context))
    return "almost every instance has a multiple root";
  family.replay = std::move(*replay);
  return "";
}

/// The product of the degrees in the system's own unknowns.
double bezout_number(const FamilyData& family) {
  const std::size_t n = family.system.variables.size();
  double product = 1;
  for (std::size_t f = 0; f < n; ++f) {
    std::uint64_t degree = 0;
    for (const Monomial& monomial : family.equations.supports[f]) {
      degree = std::max(degree, std::accumulate(monomial.begin(), monomial.begin() + n, std::uint64_t{0}));
    }
    product *= static_cast<double>(degree);
  }
  return product;
}

/// The parameters of the first of a few random instances that `path` proves, if there is one.
std::optional<std::vector<Rational>> solve_random_instance(FastPath& path, Random& random,
                                                           const Context& context) {
  for (int attempt = 0; attempt < 4; ++attempt) {
    context.check();
    std::vector<Rational> values;
    for (LongReal& parameter : path.parameters()) {
      const double value = random.symmetric();
      parameter = LongReal(value);
      values.push_back(exact_value(value));
    }
    if (path.solve() == nullptr) return values;
  }
  return std::nullopt;
}

/// Sets the roots of one instance against the typed equations. Later instances run the same compiled
/// programs, and have neither the time nor the memory for balls.
void check_as_typed(const FamilyData& family, Random& random, const Context& context) {
  FastPath path(family, context.isa());
  std::optional<std::vector<Rational>> values = solve_random_instance(path, random, context);
  if (!values) return;
  const TypedEquations typed(family.system, std::move(*values));
  for (const std::size_t root : {std::size_t{0}, path.roots().size() - 1})
    typed.require_root(box_of(path.roots(), root), kDoubleDoubleBits, context);
}

/// Adds syzygies of rising degree until they are enough.
bool learn_surplus(FamilyData& family, const Equations& equations, SumBuilder& builder, Random& random,
                   const Context& context) {
  const Context::Stage stage(context, "syzygies");
  const std::size_t count = equations.polynomials.size();
  std::vector<Register> weights(family.unknowns() * count);
  for (Register& weight : weights) weight = builder.input();
  const ParametricPolynomials combinations = compile_combinations(family.equations, weights, builder);
  for (SyzygySearch search(equations, family.unknowns(), context); search.find_more();) {
    if (search.found().size() + family.unknowns() < count) continue;
    SparseLayout layout{count, {}, {0}};
    std::vector<Poly> entries;
    for (const Syzygy& syzygy : search.found()) {
      for (std::uint32_t f = 0; f < count; ++f) {
        if (syzygy[f].is_zero()) continue;
        entries.push_back(syzygy[f]);
        layout.columns.push_back(f);
      }
      layout.starts.push_back(static_cast<std::uint32_t>(entries.size()));
    }
    ParametricPolynomials syzygies = compile_polynomials(entries, family.unknowns(), builder);
    // It shares sums with earlier rounds.
    syzygies.sums.first = combinations.sums.end;
    family.surplus = {weights, combinations, std::move(syzygies), std::move(layout)};
    FastPath path(family, context.isa());
    if (solve_random_instance(path, random, context)) return true;
  }
  family.surplus.reset();
  return false;
}

}  // namespace

std::unique_ptr<FamilyData> learn_family(const SystemData& system, const Context& context) {
  if (system.modulus != 0)
    throw InputError("a family is solved over the complex numbers: remove the modulus");
  const Equations equations = real_equations(system);
  const std::size_t unknowns = equations.variable_count - system.parameters.size();
  auto family = std::make_unique<FamilyData>(FamilyData{
      system, {}, {{}, EvaluationPlan(Equations{}), {}, {}}, 0, {}, {}, {}, Completeness::probable});
  SumBuilder builder(family->program, system.parameters.size(), context);
  family->equations = compile_polynomials(equations.polynomials, unknowns, builder);

  Primes primes(fingerprint(equations));
  Random& random = primes.random();
  const Equations instance = generic_instance(equations, family->equations, random, context);
  family->reason = with_lucky_ideal(instance, Order(), primes, context, [&](Ideal& ideal) {
    return learn_replay(*family, ideal, random, context);
  });
  if (!family->has_fast_path()) return family;

  if (instance.is_square()) {
    const bool meets_bound = bezout_number(*family) == static_cast<double>(family->generic_count);
    family->completeness = meets_bound ? Completeness::proved : Completeness::isolated;
  } else if (learn_surplus(*family, equations, builder, random, context)) {
    family->completeness = family->replay.trusts_cancellation ? Completeness::probable : Completeness::proved;
  } else {
    family->reason = "the surplus equations could not be proved by syzygies of low degree";
  }
  if (family->has_fast_path()) check_as_typed(*family, random, context);
  return family;
}

}  // namespace zerodim::core
