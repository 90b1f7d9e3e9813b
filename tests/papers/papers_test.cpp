// The published results that docs/algebra.md cites.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "systems.hpp"

namespace zerodim {
namespace {

namespace families = core::families;

System auxiliary_cyclic7() {
  const auto [a, b, c] = variables("a", "b", "c");
  const Polynomial p = a * b * c;
  return System({p * (a + b + c + 1) + a * b + a * c + b * c, p * (a * b + b * c + a + 1) + b * c + a + c,
                 p * (p + a * b + b + 1) + a * c + c + 1});
}

System caprasse() {
  const auto [x, y, z, t] = variables("x", "y", "z", "t");
  // The last two equations are the first two with (x, y) and (z, t) swapped.
  const auto cubic = [](auto p, auto q, auto r, auto s) { return q * q * r + 2 * p * q * s - 2 * p - r; };
  const auto quartic = [](auto p, auto q, auto r, auto s) {
    return (4 * q * q - p * p + 4) * p * r + (4 * p * p + 2 * q * q - 10) * q * s + 4 * p * p - 10 * q * q +
           2;
  };
  return System({cubic(x, y, z, t), quartic(x, y, z, t), cubic(z, t, x, y), quartic(z, t, x, y)});
}

System modified_cyclic5() {
  const auto u = variables("u", 5);
  std::vector<Polynomial> equations = as_system(families::cyclic(5)).equations();
  equations[3] += (1 - u[0]) * u[1] * u[2] * u[3];
  return System(equations, u);
}

/// Of the largest coefficient, once each polynomial has coprime integer ones.
std::size_t largest_digits(const Basis& basis) {
  const System system = basis.system();
  std::size_t digits = 0;
  for (const core::Poly& f : core::data_of(system).equations.polynomials) {
    core::Rational scale = 1;
    for (const core::Term& term : f.terms()) {
      fmpz_lcm(scale.numerator(), scale.numerator(), term.coefficient.re.denominator());
    }
    for (const core::Term& term : f.terms()) {
      const std::string text = to_string(term.coefficient.re * scale);
      digits = std::max(digits, text.size() - (text[0] == '-' ? 1 : 0));
    }
  }
  return digits;
}

// Where the paper's figures differ from these, Singular 4.3 agrees with these.
TEST(Fglm, Table1) {
  struct Column {
    System system;
    int roots;
    std::size_t grevlex, lex, degree, digits;
  };
  for (const Column& column :
       {Column{as_system(families::cyclic(5)), 70, 20, 11, 15, 6},
        Column{as_system(families::cyclic(6)), 156, 45, 17, 48, 23},
        Column{auxiliary_cyclic7(), 20, 15, 3, 20, 9}, Column{caprasse(), 56, 26, 7, 20, 9},
        Column{modified_cyclic5(), 64, 25, 8, 61, 212}}) {
    for (const std::uint64_t prime : {0, 1831}) {
      SCOPED_TRACE(std::to_string(column.roots) + " roots, modulus " + std::to_string(prime));
      const System system = modulo(column.system, prime);
      const Basis grevlex = groebner_basis(system);
      const Basis lex = change_order(grevlex, MonomialOrder::lex());
      EXPECT_EQ(analyze(system).degree, column.roots);
      EXPECT_EQ(grevlex.to_strings().size(), column.grevlex);
      EXPECT_EQ(lex.to_strings().size(), column.lex);
      std::size_t degree = 0;
      for (const Polynomial& f : lex.system().equations()) degree = std::max(degree, f.degree());
      EXPECT_EQ(degree, column.degree);
      EXPECT_TRUE(prime != 0 || largest_digits(lex) == column.digits);
      EXPECT_EQ(change_order(lex, MonomialOrder::grevlex()).to_strings(), grevlex.to_strings());
    }
  }
}

TEST(Moritsugu, WorkedExample) {
  const auto [x, y] = variables("x", "y");
  const Basis basis = groebner_basis(System({x * x + y * y - 2, x * x - y}));
  EXPECT_EQ(basis.to_strings(), (Texts{"y^2 + y - 2", "x^2 - y"}));
  EXPECT_EQ(minimal_polynomial(x, basis).to_strings(), Texts{"t^4 + t^2 - 2"});
  const ShapeForm shape = shape_form(basis).value();
  EXPECT_EQ(shape.form, x);
  EXPECT_EQ(shape.basis.to_strings(), (Texts{"t^4 + t^2 - 2", "y - t^2", "x - t"}));
}

/// With u0 as the least variable, as in the paper's appendix.
Texts katsura_shape(int n) {
  const auto u = variables("u", n + 1);
  const System system(as_system(families::katsura(n)).equations(), {u.rbegin(), u.rend()});
  const ShapeForm shape =
      shape_form(groebner_basis(system, MonomialOrder::grevlex(), proving()), proving()).value();
  EXPECT_EQ(shape.form, u[0]);
  return shape.basis.to_strings();
}

TEST(Moritsugu, KatsuraInShapeForm) {
  EXPECT_EQ(katsura_shape(1), (Texts{"t^2 - 4/3*t + 1/3", "u0 - t", "u1 + 1/2*t - 1/2"}));
  EXPECT_EQ(katsura_shape(2),
            (Texts{"t^4 - 46/21*t^3 + 34/21*t^2 - 10/21*t + 1/21", "u0 - t",
                   "u1 + 21/2*t^3 - 71/4*t^2 + 17/2*t - 5/4", "u2 - 21/2*t^3 + 71/4*t^2 - 8*t + 3/4"}));
  const Texts third = katsura_shape(3);
  EXPECT_EQ(third[0],
            "t^8 - 332/77*t^7 + 5492/693*t^6 - 151772/18711*t^5 + 25786/5103*t^4 - 109940/56133*t^3 + "
            "956/2079*t^2 - 3340/56133*t + 181/56133");
  EXPECT_EQ(third[2],
            "u1 + 51602265/3424*t^7 - 188085645/2996*t^6 + 2600257707/23968*t^5 - 300968973/2996*t^4 + "
            "1284187269/23968*t^3 - 49010579/2996*t^2 + 62902081/23968*t - 505167/2996");
}

TEST(Verschelde, Cyclic3) {
  const auto u = variables("u", 3);
  const Basis basis = groebner_basis(as_system(families::cyclic(3)));
  EXPECT_EQ(basis.to_strings(), (Texts{"u0 + u1 + u2", "u1^2 + u1*u2 + u2^2", "u2^3 - 1"}));
  const Basis reversed =
      change_variables(basis, {{"u2", u[2]}, {"u1", u[1]}, {"u0", u[0]}}, MonomialOrder::lex());
  EXPECT_EQ(reversed.to_strings(), (Texts{"u0^3 - 1", "u1^2 + u1*u0 + u0^2", "u2 + u1 + u0"}));
  const MultiplicationMatrices ring = multiplication_matrices(basis);
  EXPECT_EQ(ring.normal_set,
            (std::vector<Polynomial>{1, u[2], u[1], u[2] * u[2], u[1] * u[2], u[1] * u[2] * u[2]}));
  const MultiplicationMatrices::Matrix published{{0, -1, -1, 0, 0, 0}, {0, 0, 0, -1, -1, 0},
                                                 {0, 0, 0, 1, 0, 0},   {-1, 0, 0, 0, 0, -1},
                                                 {1, 0, 0, 0, 0, 0},   {0, 1, 0, 0, 0, 0}};
  EXPECT_EQ(ring.matrices[0], published);
}

TEST(Verschelde, CyclicCounts) {
  EXPECT_EQ(analyze(as_system(families::cyclic(3))).degree, 6);
  EXPECT_EQ(analyze(as_system(families::cyclic(4))).dimension, 1);
  EXPECT_EQ(analyze(as_system(families::cyclic(7), 65521)).degree, 924);
}

TEST(Lakshman, ComponentsIntersectToTheIdeal) {
  for (const System& system : {caprasse(), modulo(caprasse(), 1831), as_system(families::cyclic(5)),
                               as_system(families::cyclic(5), 5), as_system(families::cyclic(5), 2)}) {
    const Basis basis = groebner_basis(system, MonomialOrder::grevlex(), proving());
    std::vector<Basis> primes;
    std::vector<Basis> primaries;
    std::size_t roots = 0;
    for (const Component& component : decompose(basis, proving())) {
      primes.push_back(component.prime);
      primaries.push_back(component.primary);
      roots += component.degree * component.multiplicity;
    }
    EXPECT_EQ(analyze(system).degree, roots);
    EXPECT_EQ(intersect(primaries, MonomialOrder::grevlex(), proving()).to_strings(), basis.to_strings());
    EXPECT_EQ(intersect(primes).to_strings(), radical(basis, proving()).to_strings());
  }
}

System example1(std::size_t equations) {
  const auto [x, y, z, h] = variables("x", "y", "z", "h");
  std::vector<Polynomial> forms{pow(x - z, 2) + y * y - 2 * y * z + h * h,
                                x * x + x * y + y * z - z * z - 2 * h * h,
                                x * x - y * y + 2 * y * z - 2 * z * z};
  forms.resize(equations);
  return System(forms, {x, y, z, h});
}

TEST(BardetFaugereSalvy, Example1) {
  const Analysis two = analyze(example1(2));
  const Analysis three = analyze(example1(3));
  EXPECT_EQ(two.hilbert_numerator, (std::vector<Analysis::Integer>{1, 2, 1}));
  EXPECT_EQ(three.hilbert_numerator, (std::vector<Analysis::Integer>{1, 3, 3, 1}));
  EXPECT_EQ(std::pair(two.dimension, three.dimension), std::pair(2, 1));
  EXPECT_TRUE(three.regular && three.noether_position);
  EXPECT_EQ(three.macaulay_bound, 4);
  // Example 2.
  const Polynomial eliminant = groebner_basis(example1(2), MonomialOrder::lex()).system().equations()[0];
  EXPECT_EQ(2 * eliminant, parse_polynomial("2y^4 - 6y^3*z + 12y^2*z^2 + 7y^2*h^2 - 8y*z^3 - 20y*z*h^2 + "
                                            "4z^2*h^2 + 9h^4"));
}

TEST(BardetFaugereSalvy, MatrixF5OnExample1) {
  for (const Reduction reduction : {Reduction::top, Reduction::full}) {
    const F5Result run = matrix_f5(example1(3), reduction);
    std::vector<std::vector<std::size_t>> sizes;
    for (const F5Matrix& m : run.matrices)
      sizes.push_back({m.degree, m.rows, m.columns, m.reductions_to_zero});
    EXPECT_EQ(sizes, (std::vector<std::vector<std::size_t>>{{2, 3, 10, 0}, {3, 12, 20, 0}, {4, 27, 35, 0}}));
    const std::vector<Polynomial> basis = run.basis.system().equations();
    ASSERT_EQ(basis.size(), 6);
    EXPECT_EQ(2 * basis[0], parse_polynomial("2y^2 - 2x*z - 4y*z + 3z^2 + h^2"));
    EXPECT_EQ(3 * basis[3], parse_polynomial("3y*z^2 - 6z^3 + 11x*h^2 - 5y*h^2 - 3z*h^2"));
    EXPECT_EQ(3 * basis[5], parse_polynomial("3z^4 + 4x*z*h^2 + 12y*z*h^2 - 7z^2*h^2 - 12h^4"));
  }
}

std::pair<double, std::size_t> log2_multiplications_and_zeros(const F5Result& run) {
  double multiplications = 0;
  std::size_t zeros = 0;
  for (const F5Matrix& matrix : run.matrices) {
    multiplications += static_cast<double>(matrix.multiplications);
    zeros += matrix.reductions_to_zero;
  }
  return {std::log2(multiplications), zeros};
}

TEST(BardetFaugereSalvy, OnlyIrregularSequencesReduceToZero) {
  const auto zeros = [](const System& system) {
    const F5Result run = matrix_f5(system);
    EXPECT_EQ(run.basis.to_strings(), groebner_basis(system).to_strings());
    return log2_multiplications_and_zeros(run).second;
  };
  EXPECT_EQ(zeros(as_system(families::katsura(5))), 0);
  EXPECT_EQ(zeros(parse_system("x^3 + y*z - 1; y^2 + x - z; z^4 + x*y*w; w - x + 2")), 0);
  EXPECT_EQ(zeros(parse_system("x*y - z^2; x^3 - w^2*y")), 0);
  EXPECT_GT(zeros(as_system(families::cyclic(4))), 0);
}

TEST(BardetFaugereSalvy, Table2) {
  struct Row {
    int degree;
    std::size_t n;
    double top, full, bound;
  };
  core::Random random(1);
  for (const Row& row :
       {Row{2, 7, 19.83, 20.78, 25.6}, Row{2, 8, 22.95, 23.14, 29.7}, Row{2, 9, 26.19, 25.39, 33.9},
        Row{2, 10, 29.38, 27.94, 38.1}, Row{3, 5, 20.06, 22.01, 24.2}, Row{3, 6, 24.93, 25.85, 30.1}}) {
    const System system = as_system(families::dense(row.n, row.degree, random), 65521);
    const Analysis analysis = analyze(system);
    EXPECT_TRUE(analysis.noether_position);
    EXPECT_NEAR(std::log2(analysis.f5_bound.value().convert_to<double>()), row.bound, 0.05);
    if (row.top > 24) continue;  // bench/f5_counts has the rest.
    EXPECT_NEAR(log2_multiplications_and_zeros(matrix_f5(system, Reduction::top)).first, row.top, 2);
    EXPECT_NEAR(log2_multiplications_and_zeros(matrix_f5(system, Reduction::full)).first, row.full, 2);
  }
}

}  // namespace
}  // namespace zerodim
