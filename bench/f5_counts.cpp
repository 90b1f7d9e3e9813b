// Matrix-F5 on n generic equations in n unknowns modulo 65521: its multiplications beside Tables 2 and 3 of
// Bardet, Faugère and Salvy (2015), and its time beside F4's. Exits with 1 if a count passes N_F5, or is
// not within a factor of 4 of the paper's, or if a row reduces to zero.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>
#include <vector>

#include "zerodim/algebra.hpp"

namespace {

using namespace zerodim;

constexpr unsigned kPrime = 65521;

struct Published {
  int degree;
  std::size_t variables;
  double top;  ///< log2 of the multiplications.
  double full;
};

constexpr Published kPublished[] = {{2, 7, 19.83, 20.78},  {2, 8, 22.95, 23.14}, {2, 9, 26.19, 25.39},
                                    {2, 10, 29.38, 27.94}, {3, 5, 20.06, 22.01}, {3, 6, 24.93, 25.85}};

/// In the variables from `first` on.
Polynomial generic_form(const std::vector<Polynomial>& x, std::size_t first, int degree,
                        std::mt19937& random) {
  if (degree == 0) return 1 + random() % (kPrime - 1);
  Polynomial form;
  for (std::size_t k = first; k < x.size(); ++k) form += x[k] * generic_form(x, k, degree - 1, random);
  return form;
}

System generic_system(const Published& row) {
  std::mt19937 random(row.variables);
  const std::vector<Polynomial> unknowns = variables("x", row.variables);
  std::vector<Polynomial> x = unknowns;
  x.emplace_back(1);
  std::vector<Polynomial> forms;
  while (forms.size() < row.variables) forms.push_back(generic_form(x, 0, row.degree, random));
  return System(forms, unknowns, {}, kPrime);
}

/// The least processor time of a few runs.
template <class Work>
double seconds(Work work) {
  double least = HUGE_VAL;
  for (int run = 0; run < 3 && (run == 0 || least < 0.5); ++run) {
    const std::clock_t start = std::clock();
    work();
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  return least;
}

bool print_counts(const Published& row) {
  const System system = generic_system(row);
  const double bound = std::log2(analyze(system).f5_bound->convert_to<double>());
  std::printf("%6d %3zu", row.degree, row.variables);
  bool met = true;
  for (const Reduction reduction : {Reduction::top, Reduction::full}) {
    double multiplications = 0;
    for (const F5Matrix& matrix : matrix_f5(system, reduction).matrices) {
      multiplications += static_cast<double>(matrix.multiplications);
      met = met && matrix.reductions_to_zero == 0;
    }
    const double ours = std::log2(multiplications);
    const double paper = reduction == Reduction::top ? row.top : row.full;
    met = met && ours < bound && std::abs(ours - paper) <= 2;
    std::printf(" %8.2f %6.2f %6.2f", ours, paper, std::exp2(ours - paper));
  }
  std::printf(" %7.2f%s\n", bound, met ? "" : "  missed");
  return met;
}

void print_times(const Published& row) {
  const System system = generic_system(row);
  const double f4 = seconds([&] { groebner_basis(system); });
  const double f5 = seconds([&] { matrix_f5(system); });
  std::printf("%6d %3zu %9.4f %9.4f %7.1f\n", row.degree, row.variables, f4, f5, f5 / f4);
}

}  // namespace

int main() {
  std::printf(
      "log2 of the multiplications\ndegree   n      top  paper  ratio     full  paper  ratio    N_F5\n");
  bool met = true;
  for (const Published& row : kPublished) met = print_counts(row) && met;
  std::printf("\nseconds for the basis\ndegree   n        F4   full F5   F5/F4\n");
  for (const Published& row : kPublished) print_times(row);
  return met ? 0 : 1;
}
