#include <algorithm>
#include <optional>
#include <utility>

#include "groebner/lift.hpp"
#include "polynomial/dense_arithmetic.hpp"
#include "shape/gcd_memory.hpp"
#include "shape/modular_shape.hpp"
#include "shape/shape_form.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

/// The multiplicity and the degree of each factor. All lucky primes agree on it.
using Pattern = std::vector<std::pair<std::size_t, std::size_t>>;

Pattern pattern_of(const ShapeImage& image) {
  Pattern pattern;
  for (std::size_t k = 0; k < image.factors.size(); ++k) {
    pattern.emplace_back(image.multiplicities[k], nmod_poly_degree(image.factors[k].get()));
  }
  return pattern;
}

/// The highest coefficients go first, since they tend to have the shortest denominators.
ModularImage flatten(const PrimeField& field, const ShapeImage& image) {
  ModularImage lists{field, {}};
  std::size_t degree = 0;
  for (const ModularPolynomial& factor : image.factors) {
    lists.coefficients.push_back(factor.coefficients(nmod_poly_length(factor.get())));
    degree += lists.coefficients.back().size() - 1;
  }
  for (const ModularPolynomial& v : image.numerators) lists.coefficients.push_back(v.coefficients(degree));
  for (auto& list : lists.coefficients) std::reverse(list.begin(), list.end());
  return lists;
}

void multiply_out(ShapeForm& shape) {
  fmpq_poly_one(shape.eliminant.get());
  for (const ShapeFactor& factor : shape.factors) {
    shape.eliminant = product_of(shape.eliminant, factor.polynomial);
  }
}

ShapeForm assemble(std::vector<long> form, const Pattern& pattern, Coefficients<Rational> lists,
                   const Context& context) {
  ShapeForm shape;
  shape.form = std::move(form);
  for (std::size_t k = 0; k < lists.size(); ++k) {
    context.check();
    std::reverse(lists[k].begin(), lists[k].end());
    if (k < pattern.size()) {
      shape.factors.push_back({from_coefficients(lists[k]), pattern[k].first});
    } else {
      shape.numerators.push_back(from_coefficients(lists[k]));
    }
  }
  multiply_out(shape);
  return shape;
}

/// Linear forms in the order in which they are tried: the variables from the last, then random forms whose
/// weights come from a growing range. The sequence is fixed, so the form does not depend on the primes.
class Forms {
 public:
  explicit Forms(const Staircase& staircase) : count_(staircase.variable_count()) {
    // The others are functions of these, and would add nothing to a form but length.
    for (std::size_t variable = 0; variable < count_; ++variable) {
      if (staircase.product(variable, 0) < staircase.size()) independent_.push_back(variable);
    }
  }

  std::vector<long> next() {
    std::vector<long> form(count_);
    if (tried_ < count_) {
      form[count_ - ++tried_] = 1;
      return form;
    }
    range_ = std::min(range_ + 1 + range_ / 3, kWidestRange);
    for (const std::size_t variable : independent_) {
      const long weight = 1 + static_cast<long>(random_.below(range_));
      form[variable] = random_.below(2) == 0 ? weight : -weight;
    }
    if (!independent_.empty()) form[independent_.back()] = 1;
    return form;
  }

  /// True once so many have failed that the prime must be to blame.
  bool exhausted() const { return range_ == kWidestRange; }

 private:
  static constexpr std::uint64_t kWidestRange = std::uint64_t{1} << 40U;

  std::size_t count_;
  std::vector<std::size_t> independent_;
  std::size_t tried_ = 0;
  std::uint64_t range_ = 1;
  Random random_{0};
};

class ShapeLifter {
 public:
  ShapeLifter(Ideal& ideal, const Staircase& staircase, const Context& context)
      : ideal_(ideal), staircase_(staircase), context_(context), lifter_(context) {}

  /// Takes the form and the pattern from `first`. Nothing if later primes outvote it.
  std::optional<ShapeForm> run(const ModularImage& first) {
    if (first.field.prime() <= staircase_.size() || !choose_form(first)) return std::nullopt;
    for (std::size_t dissent = 0; dissent <= lifter_.primes();) {
      context_.report(lifter_.primes(), 0);
      const std::vector<ModularImage> bases = ideal_.next_images(lifter_.wanted());
      std::vector<std::optional<ModularImage>> images(bases.size());
      context_.parallel_for(bases.size(), [&](std::size_t k) { images[k] = image_modulo(bases[k]); });
      for (auto& image : images) {
        if (image) {
          lifter_.add(std::move(*image));
        } else {
          ++dissent;
        }
      }
      if (auto lists = lifter_.reconstruct()) return assemble(form_, pattern_, std::move(*lists), context_);
    }
    return std::nullopt;
  }

 private:
  bool choose_form(const ModularImage& basis) {
    ModularShape finder(staircase_, ideal_.supports(), basis, context_);
    Forms forms(staircase_);
    form_ = forms.next();
    std::optional<ShapeImage> image = finder.by_recurrence(form_);
    if (!image) image = finder.by_traces(form_);
    while (!image) {
      if (forms.exhausted()) return false;
      form_ = forms.next();
      image = finder.by_traces(form_);
    }
    pattern_ = pattern_of(*image);
    sparse_ = pattern_.back().first == 1 && separating_variable(form_).has_value();
    lifter_.add(flatten(basis.field, *image));
    return true;
  }

  std::optional<ModularImage> image_modulo(const ModularImage& basis) const {
    if (basis.field.prime() <= staircase_.size()) return std::nullopt;
    ModularShape finder(staircase_, ideal_.supports(), basis, context_);
    const std::optional<ShapeImage> image = sparse_ ? finder.by_recurrence(form_) : finder.by_traces(form_);
    if (!image || pattern_of(*image) != pattern_) return std::nullopt;
    return flatten(basis.field, *image);
  }

  Ideal& ideal_;
  const Staircase& staircase_;
  const Context& context_;
  Lifter lifter_;
  std::vector<long> form_;
  Pattern pattern_;
  bool sparse_ = false;
};

RationalPolynomial gcd_of_input(const SplitPolynomials& input, const Context& context) {
  RationalPolynomial gcd;
  double greatest = 0;
  for (std::size_t f = 0; f < input.supports.size(); ++f) {
    context.check();
    std::vector<Rational> dense(input.supports.leading(f).degree() + 1);
    for (std::size_t k = 0; k < input.coefficients[f].size(); ++k) {
      dense[input.supports.monomials[input.supports.terms[f][k]].degree()] = input.coefficients[f][k].re;
    }
    const RationalPolynomial next = from_coefficients(dense);
    // FLINT divides both by their common divisor, and the quotient of a sparse polynomial is dense.
    greatest = std::max(greatest, static_cast<double>(dense.size()) * height_bits(next));
    if (f > 0) context.require_memory(greatest / 2, "the common divisor of the equations");
    fmpq_poly_gcd(gcd.get(), gcd.get(), next.get());
  }
  return gcd;
}

/// In one variable the input is at hand over Q, so no primes are needed.
ShapeForm univariate_shape(const RationalPolynomial& generator) {
  ShapeForm shape;
  shape.form = {1};
  for (SquarefreeFactor& factor : squarefree_factors(generator))
    shape.factors.push_back({std::move(factor.polynomial), factor.multiplicity});
  multiply_out(shape);
  shape.numerators.push_back(numerator_of_form(shape.eliminant));
  return shape;
}

}  // namespace

ShapeForm lift_shape(Ideal& ideal, const Staircase& staircase, const Context& context) {
  const Context::Stage stage(context, "shape form");
  if (staircase.variable_count() == 1) {
    const RationalPolynomial generator = gcd_of_input(ideal.input(), context);
    if (degree_of(generator) != staircase.size()) throw UnluckyPrime();
    require_gcd_memory(generator, derivative(generator), context);
    return univariate_shape(generator);
  }
  std::optional<ShapeForm> shape = ShapeLifter(ideal, staircase, context).run(ideal.first_image());
  for (Retries retries("a prime that gives the shape form"); !shape; retries.count_failure())
    shape = ShapeLifter(ideal, staircase, context).run(ideal.next_images(1).front());
  return std::move(*shape);
}

}  // namespace zerodim::core
