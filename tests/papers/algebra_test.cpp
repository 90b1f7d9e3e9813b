// The public algebra beyond the papers' examples: orders, small fields, edge cases and refusals.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "algebra/groebner.hpp"
#include "algebra/hilbert.hpp"
#include "api/algebra_access.hpp"
#include "systems.hpp"

namespace zerodim {
namespace {

using Structure = std::vector<std::pair<std::size_t, std::size_t>>;

Structure structure_of(const std::string& text) {
  Structure structure;
  for (const Component& c : decompose(basis_of(text), proving())) {
    EXPECT_EQ(c.prime.completeness(), Completeness::proved);
    EXPECT_EQ(c.primary.completeness(), Completeness::proved);
    structure.emplace_back(c.degree, c.multiplicity);
  }
  return structure;
}

TEST(Orders, EliminateAndWeigh) {
  const std::string cusp = "variables s, x, y\nx - s^2; y - s^3";
  EXPECT_EQ(basis_of(cusp, MonomialOrder::blocks({1, 2})).to_strings(),
            (Texts{"x^3 - y^2", "s*y - x^2", "s*x - y", "s^2 - x"}));
  EXPECT_EQ(basis_of(cusp, MonomialOrder::weighted({1, 5, 9})).to_strings(), (Texts{"x - s^2", "y - s^3"}));
  EXPECT_EQ(basis_of("variables x, y, z\nx*z - y^2", MonomialOrder::grlex()).to_strings(),
            Texts{"x*z - y^2"});
  EXPECT_EQ(basis_of("variables x, y, z, w\nx*z - y^2 + w^9", MonomialOrder::blocks({3, 1})).to_strings(),
            Texts{"y^2 - x*z - w^9"});
  EXPECT_THROW(basis_of(cusp, MonomialOrder::blocks({1, 1})), InputError);
  EXPECT_THROW(basis_of(cusp, MonomialOrder::weighted({1, 1})), InputError);
}

/// Sparse and of low degree, so that every dimension occurs.
core::Equations random_equations(core::Random& random) {
  core::Equations equations{3, {}};
  for (std::size_t count = 2 + random.below(2); count > 0; --count) {
    std::vector<core::Term> terms;
    for (int k = 0; k < 4; ++k) {
      terms.push_back({core::Monomial::one(3), static_cast<long>(random.below(7)) - 3});
      for (std::size_t degree = random.below(3); degree > 0; --degree)
        ++terms.back().monomial[random.below(3)];
    }
    equations.polynomials.emplace_back(terms);
  }
  return equations;
}

TEST(Orders, ConversionsAndF5AgreeWithF4InThatOrder) {
  const std::vector orders{MonomialOrder::lex(), MonomialOrder::grlex(), MonomialOrder::weighted({0, 3, 1}),
                           MonomialOrder::blocks({2, 1}), MonomialOrder::grevlex()};
  core::Random random(3);
  for (int trial = 0; trial < 90; ++trial) {
    const std::uint32_t prime = std::vector{0, 2, 2147483647}[trial % 3];
    const System system = as_system(random_equations(random), prime);
    SCOPED_TRACE(system.to_string());
    Basis basis = matrix_f5(system, trial % 2 == 0 ? Reduction::top : Reduction::full, proving()).basis;
    for (const MonomialOrder& order : orders) {
      basis = change_order(basis, order, proving());
      const core::ReducedBasis direct = basis_by_f4(core::AlgebraCall::equations(system), prime,
                                                    core::AlgebraAccess::order(order, 3), 0, core::Context());
      EXPECT_EQ(basis.to_strings(), core::AlgebraAccess::make(direct, system.variables()).to_strings());
      EXPECT_EQ(basis.completeness(), Completeness::proved);
      for (const Polynomial& f : system.equations()) EXPECT_TRUE(normal_form(f, basis).is_zero());
    }
  }
}

TEST(NormalForm, ReducesInAnyDimensionAndField) {
  const auto [x, y] = variables("x", "y");
  EXPECT_EQ(normal_form(pow(x, 4) / 3, basis_of("x^2 + y^2 - 1")), pow(1 - y * y, 2) / 3);
  EXPECT_EQ(normal_form(pow(x, 4) / 3 - y, basis_of("variables x, y\nmodulus 7\nx^2 + 1")), 6 * y + 5);
  EXPECT_THROW(normal_form(x / 7, basis_of("modulus 7\nx^2 + 1")), InputError);
  EXPECT_THROW(normal_form(y, basis_of("x^2 + 1")), InputError);
}

TEST(ChangeOfVariables, FindsAllRelations) {
  const auto [x, y] = variables("x", "y");
  const Basis basis = basis_of("x^2 - 2; y^2 - 3");
  EXPECT_EQ(minimal_polynomial(x + y, basis).to_strings(), Texts{"t^4 - 10*t^2 + 1"});
  EXPECT_EQ(minimal_polynomial(x * y, basis).to_strings(), Texts{"t^2 - 6"});
  EXPECT_EQ(minimal_polynomial(Polynomial(0), basis).to_strings(), Texts{"t"});
  EXPECT_EQ(change_variables(basis, {{"p", x * y}, {"s", x + y}}, MonomialOrder::lex()).to_strings(),
            (Texts{"s^4 - 10*s^2 + 1", "p - 1/2*s^2 + 5/2"}));
  EXPECT_THROW(change_variables(basis, {{"p", x}, {"p", y}}), InputError);
}

TEST(Shape, UsesALinearFormAndAFreshName) {
  const Basis basis = basis_of("s^2 - 2; t^2 - 2");
  const ShapeForm shape = shape_form(basis, proving()).value();
  EXPECT_EQ(shape.basis.system().variables(), (Texts{"s", "t", "t_1"}));
  EXPECT_EQ(shape.basis.system().equations()[0].degree(), 4);
  EXPECT_TRUE(normal_form(shape.form - variables("t_1")[0], shape.basis).is_zero());
  for (const Polynomial& f : basis.system().equations()) EXPECT_TRUE(normal_form(f, shape.basis).is_zero());
}

TEST(Shape, KeepsMultiplicitiesOrGivesWayToTriangularSets) {
  EXPECT_EQ(shape_form(basis_of("x - y^2; y^3")).value().basis.to_strings(),
            (Texts{"t^3", "y - t", "x - t^2"}));
  const Basis fat = basis_of("variables x, y\nx^2*(x - 1); x*y; y^2*(y - 1)");
  EXPECT_FALSE(shape_form(fat));
  EXPECT_TRUE(shape_form(radical(fat)));
  std::vector<Texts> sets;
  for (const Basis& set : triangular_sets(fat, proving())) sets.push_back(set.to_strings());
  std::sort(sets.begin(), sets.end());
  EXPECT_EQ(sets, (std::vector<Texts>{{"y", "x^2 - x"}, {"y - 1", "x"}}));
}

TEST(Decomposition, SplitsWhatNoVariableSplits) {
  EXPECT_EQ(structure_of("x^2 - 2; y^2 - 2"), (Structure{{2, 1}, {2, 1}}));
  EXPECT_EQ(structure_of("x^2 - 2; y^2 - 3"), (Structure{{4, 1}}));
  EXPECT_EQ(structure_of("(x^2 - 2)^2; (y^2 - 2)^3*y"), (Structure{{2, 2}, {2, 6}, {2, 6}}));
}

TEST(SmallFields, NeedNoSeparatingForm) {
  // Four points, and only two values for a form.
  const std::string plane = "modulus 2\nx^2 + x; y^2 + y";
  EXPECT_FALSE(shape_form(basis_of(plane)));
  EXPECT_EQ(structure_of(plane), Structure(4, {1, 1}));
  EXPECT_EQ(structure_of("modulus 2\nx^2 + x + 1; y^2 + y + 1; z^2 + z + 1"), Structure(4, {2, 1}));
}

TEST(SmallFields, SurviveVanishingDerivatives) {
  EXPECT_EQ(radical(basis_of("modulus 3\nx^9 - 1; y^6 + 1")).to_strings(), (Texts{"x + 2", "y^2 + 1"}));
  EXPECT_EQ(structure_of("modulus 3\nx^9 - 1; y^6 + 1"), (Structure{{2, 27}}));
  EXPECT_EQ(basis_of("modulus 3\n3*x^2 + x - 1/2; 6*x").to_strings(), Texts{"x + 1"});
}

TEST(Intersection, TakesOverlappingIdealsInAnyOrders) {
  const Basis a = basis_of("variables x, y\nx^2; y", MonomialOrder::lex());
  const Basis b = basis_of("variables x, y\nx; y^2");
  EXPECT_EQ(intersect({a, b, a, basis_of("variables x, y\n1")}).to_strings(), (Texts{"y^2", "x*y", "x^2"}));
  EXPECT_THROW(intersect({}), InputError);
  EXPECT_THROW(intersect({a, basis_of("variables y, x\nx; y")}), InputError);
  EXPECT_THROW(intersect({a, basis_of("variables x, y\nmodulus 5\nx; y")}), InputError);
}

TEST(Extremes, NoRootsCountAsFinitelyMany) {
  const Basis unit = basis_of("x*y - 1; x");
  EXPECT_EQ(matrix_f5(parse_system("x^2 - 1; 3")).basis.to_strings(), Texts{"1"});
  EXPECT_EQ(minimal_polynomial(variables("x")[0], unit).to_strings(), Texts{"1"});
  EXPECT_EQ(shape_form(unit).value().basis.to_strings(), Texts{"1"});
  EXPECT_EQ(radical(unit).to_strings(), Texts{"1"});
  EXPECT_TRUE(decompose(unit).empty() && triangular_sets(unit).empty());
  EXPECT_TRUE(multiplication_matrices(unit).normal_set.empty());
  EXPECT_EQ(analyze(unit.system()).dimension, -1);
}

TEST(Extremes, TheZeroIdeal) {
  const System system = parse_system("variables x, y\n0");
  EXPECT_TRUE(groebner_basis(system, MonomialOrder::lex()).to_strings().empty());
  EXPECT_TRUE(matrix_f5(system).basis.to_strings().empty());
  EXPECT_EQ(analyze(system).dimension, 2);
  try {
    decompose(groebner_basis(system));
    ADD_FAILURE();
  } catch (const DimensionError& error) {
    EXPECT_EQ(error.dimension(), 2);
  }
}

TEST(Analysis, TellsRegularityFromNoetherPosition) {
  const Analysis swapped = analyze(parse_system("variables x, y\ny^2 - x; x^3 - 1"));
  EXPECT_TRUE(swapped.regular);
  EXPECT_FALSE(swapped.noether_position);
  const Analysis at_infinity = analyze(parse_system("x*y - 1; x^2 - 2"), proving());
  EXPECT_FALSE(at_infinity.regular);
  EXPECT_EQ(at_infinity.degree, 2);
  EXPECT_EQ(at_infinity.bezout_bound, 4);
  EXPECT_EQ(at_infinity.completeness, Completeness::proved);
  const Analysis over = analyze(parse_system("x^2; x*y; y^3"));
  EXPECT_FALSE(over.regular || over.f5_bound);
  EXPECT_EQ(over.bezout_bound, 6);
}

TEST(Analysis, HilbertSeriesCountsNormalMonomials) {
  constexpr core::Exponent kDegrees = 16;
  core::Random random(9);
  const auto draw = [&] { return static_cast<core::Exponent>(random.below(5)); };
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<core::Monomial> ideal(1 + random.below(7));
    for (core::Monomial& m : ideal) m = {draw(), draw(), draw()};
    std::vector<long> series(kDegrees);
    const core::IntegerPolynomial numerator = hilbert_numerator(ideal, core::Context());
    for (slong k = 0; k < kDegrees; ++k) series[k] = fmpz_poly_get_coeff_si(numerator.get(), k);
    for (int pole = 0; pole < 3; ++pole) std::partial_sum(series.begin(), series.end(), series.begin());
    std::vector<long> counted(kDegrees);
    for (core::Exponent k = 0; k < kDegrees * kDegrees * kDegrees; ++k) {
      const core::Monomial m{k % kDegrees, k / kDegrees % kDegrees, k / kDegrees / kDegrees};
      const auto divides = [&](const core::Monomial& g) { return g.divides(m); };
      if (m.degree() < kDegrees && std::none_of(ideal.begin(), ideal.end(), divides)) ++counted[m.degree()];
    }
    EXPECT_EQ(series, counted);
  }
}

TEST(Refusals, UnsuitableInput) {
  EXPECT_THROW(basis_of("variables x\nx^2 - i"), InputError);
  EXPECT_THROW(basis_of("parameters a\nx^2 - a"), InputError);
  EXPECT_THROW(basis_of("modulus 2147483659\nx^2 - 1"), InputError);
}

TEST(Refusals, NothingIsProvedFromAProbableBasis) {
  const Basis proved = basis_of("x^2 - 2; y^2 - x");
  core::ReducedBasis doubted = core::AlgebraAccess::basis(proved);
  doubted.proved = false;
  const Basis probable = core::AlgebraAccess::make(doubted, {"x", "y"});
  EXPECT_EQ(change_order(probable, MonomialOrder::lex()).completeness(), Completeness::probable);
  EXPECT_EQ(decompose(probable).at(0).prime.completeness(), Completeness::probable);
  EXPECT_EQ(triangular_sets(probable).at(0).completeness(), Completeness::probable);
  EXPECT_EQ(intersect({proved, probable}).completeness(), Completeness::probable);
  EXPECT_THROW(radical(probable, proving()), InputError);
}

TEST(Refusals, Limits) {
  const System system = as_system(core::families::katsura(4));
  Options options;
  options.limits.roots = 15;
  EXPECT_THROW(groebner_basis(system, MonomialOrder::lex(), options), LimitError);
  options = {};
  options.limits.memory_bytes = 1;
  EXPECT_THROW(matrix_f5(as_system(core::families::katsura(9), 65521), Reduction::top, options), LimitError);
  options = {};
  options.cancel.cancel();
  EXPECT_THROW(analyze(system, options), LimitError);
}

TEST(Threads, ChangeNothing) {
  const System system = as_system(core::families::katsura(4));
  Options options;
  options.threads = 2;
  EXPECT_EQ(groebner_basis(system, MonomialOrder::lex(), options).to_strings(),
            groebner_basis(system, MonomialOrder::lex()).to_strings());
}

}  // namespace
}  // namespace zerodim
