#include "quotient/quotient.hpp"

#include <algorithm>
#include <utility>

#include "groebner/modular_kernel.hpp"

namespace zerodim::core {

template <>
class VectorSum<PrimeField> {
 public:
  using Vector = std::vector<Residue>;

  VectorSum(const PrimeField& field, std::size_t size, const Context& context)
      : field_(field), isa_(context.isa()), sums_(size) {}

  void add(std::size_t k, Residue x) { sums_[k] = Accumulator{field_.reduce(sums_[k])} + x; }
  void add(Residue factor, const Vector& x) {
    modular_axpy(isa_, field_, sums_.data(), factor, x.data(), x.size());
  }
  Vector take() {
    Vector result(sums_.size());
    std::transform(sums_.begin(), sums_.end(), result.begin(),
                   [&](Accumulator x) { return field_.reduce(x); });
    return result;
  }

 private:
  PrimeField field_;
  Isa isa_;
  std::vector<Accumulator> sums_;
};

template <>
class VectorSum<RationalField> {
 public:
  using Vector = std::vector<Rational>;

  VectorSum(const RationalField& /*field*/, std::size_t size, const Context& context)
      : context_(context), sums_(size) {}

  void add(std::size_t k, const Rational& x) { sums_[k] += x; }
  void add(const Rational& factor, const Vector& x) {
    context_.check();
    for (std::size_t k = 0; k < x.size(); ++k) {
      if (!x[k].is_zero()) fmpq_addmul(sums_[k].get(), factor.get(), x[k].get());
    }
  }
  Vector take() { return std::move(sums_); }

 private:
  const Context& context_;
  Vector sums_;
};

namespace {

bool is_zero(Residue x) { return x == 0; }
bool is_zero(const Rational& x) { return x.is_zero(); }
double bytes(Residue x) { return sizeof x; }
double bytes(const Rational& x) { return sizeof x + static_cast<double>(x.bits()) / 8; }

}  // namespace

template <class Field>
Quotient<Field>::Quotient(const Field& field, const Staircase& staircase, const Supports& basis,
                          const Coefficients<Element>& coefficients, const Context& context)
    : field_(field), staircase_(&staircase), context_(&context) {
  context.require_memory(static_cast<double>(basis.size() * size() * sizeof(Element)), "the quotient ring");
  border_.reserve(staircase.border_size());
  for (std::size_t f = 0; f < basis.size(); ++f) {
    Vector& form = border_.emplace_back(staircase.length(f));
    for (std::size_t k = 1; k < basis.terms[f].size(); ++k) {
      form[staircase.place(basis.terms[f][k])] = field.negate(coefficients[f][k]);
    }
  }
}

template <class Field>
auto Quotient<Field>::border(std::size_t border) const -> const Vector& {
  while (border >= border_.size()) {
    const Staircase::Batch& batch = staircase_->batches()[batches_done_];
    const Vector& source = border_[batch.sources[border_.size() - batch.first]];
    if (border_.size() == batch.first && !source.empty()) {
      context_->require_memory(static_cast<double>(batch.sources.size() * size()) * bytes(source.front()),
                               "the quotient ring");
    }
    context_->check();
    Vector form = multiply(batch.variable, source);
    form.resize(staircase_->length(border_.size()));
    border_.push_back(std::move(form));
    if (border_.size() == batch.first + batch.sources.size()) ++batches_done_;
  }
  return border_[border];
}

template <class Field>
void Quotient<Field>::add_product(Sum& sum, const Element& factor, std::size_t variable,
                                  std::size_t normal) const {
  if (is_zero(factor)) return;
  const Staircase::Place place = staircase_->product(variable, normal);
  if (place < size()) {
    sum.add(place, factor);
  } else {
    sum.add(factor, border(place - size()));
  }
}

template <class Field>
auto Quotient<Field>::multiply(std::size_t variable, std::span<const Element> element) const -> Vector {
  Sum sum(field_, size(), *context_);
  for (std::size_t k = 0; k < element.size(); ++k) add_product(sum, element[k], variable, k);
  return sum.take();
}

template <class Field>
auto Quotient<Field>::multiply(std::span<const Element> weights, std::span<const Element> element) const
    -> Vector {
  Sum sum(field_, size(), *context_);
  for (std::size_t variable = 0; variable < weights.size(); ++variable) {
    if (is_zero(weights[variable])) continue;
    for (std::size_t k = 0; k < element.size(); ++k) {
      add_product(sum, field_.multiply(weights[variable], element[k]), variable, k);
    }
  }
  return sum.take();
}

template <class Field>
auto Quotient<Field>::normal_form(const Monomial& monomial) const -> Vector {
  Vector form(size());
  form[0] = 1;
  for (std::size_t variable = 0; variable < monomial.size(); ++variable) {
    for (Exponent k = 0; k < monomial[variable]; ++k) {
      if (k % 64 == 63) context_->check();
      form = multiply(variable, form);
    }
  }
  return form;
}

template <class Field>
auto Quotient<Field>::matrix(std::span<const Element> weights) const -> std::vector<Vector> {
  context_->require_memory(static_cast<double>(size() * size() * sizeof(Element)), "a multiplication matrix");
  std::vector<Vector> rows;
  rows.reserve(size());
  for (std::size_t k = 0; k < size(); ++k) {
    Sum sum(field_, size(), *context_);
    for (std::size_t variable = 0; variable < weights.size(); ++variable)
      add_product(sum, weights[variable], variable, k);
    rows.push_back(sum.take());
  }
  return rows;
}

template class Quotient<PrimeField>;
template class Quotient<RationalField>;

}  // namespace zerodim::core
