#include "verify/completeness.hpp"

#include <algorithm>
#include <cmath>

#include "groebner/f4.hpp"
#include "quotient/staircase.hpp"

namespace zerodim::core {

bool is_bezout_number(const Equations& equations, std::size_t count) {
  if (!equations.is_square()) return false;
  for (const Poly& f : equations.polynomials) {
    if (f.degree() == 0 || count % f.degree() != 0) return false;
    count /= f.degree();
  }
  return count == 1;
}

bool has_no_roots_at_infinity(const Ideal& ideal, const Context& context) {
  const Context::Stage stage(context, "completeness");
  // The prime divides no coefficient, so the forms modulo it are the images of the true forms.
  Supports forms = ideal.input().supports;
  ModularImage image = *faithful_image(ideal.input().coefficients, ideal.first_image().field);
  for (std::size_t f = 0; f < forms.size(); ++f) {
    std::uint64_t degree = 0;
    for (const std::uint32_t term : forms.terms[f]) degree = std::max(degree, forms.monomials[term].degree());
    std::size_t kept = 0;
    for (std::size_t k = 0; k < forms.terms[f].size(); ++k) {
      if (forms.monomials[forms.terms[f][k]].degree() < degree) continue;
      forms.terms[f][kept] = forms.terms[f][k];
      image.coefficients[f][kept++] = image.coefficients[f][k];
    }
    forms.terms[f].resize(kept);
    image.coefficients[f].resize(kept);
  }
  // Lower terms can end F4 early, as in {z - 1, z - 2, ...}, where the forms alone would run for hours.
  constexpr double kMostRuns = 16;
  const double work = spare_work(ideal, 0) + kMostRuns * ideal.trace().full_work;
  const std::optional<LearnedBasis> basis = try_f4(forms, image, Rows::screened, work, context);
  return basis && is_finite(basis->trace.basis);
}

double spare_work(const Ideal& ideal, std::size_t count) {
  return 4e6 + ideal.trace().full_work / 32 + std::pow(static_cast<double>(count), 3) / 16;
}

}  // namespace zerodim::core
