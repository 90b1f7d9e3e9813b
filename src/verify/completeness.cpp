#include "verify/completeness.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/f4.hpp"
#include "algebra/staircase.hpp"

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
    const std::uint64_t degree = forms.leading(f).degree();
    std::erase_if(forms.terms[f],
                  [&](std::uint32_t term) { return forms.monomials[term].degree() < degree; });
    image.coefficients[f].resize(forms.terms[f].size());
  }
  return is_finite(run_f4(forms, image, context).trace.basis);
}

double spare_work(const Ideal& ideal, std::size_t count) {
  return 4e6 + ideal.trace().full_work / 32 + std::pow(static_cast<double>(count), 3) / 16;
}

}  // namespace zerodim::core
