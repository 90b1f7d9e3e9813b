#include "shape/modular_dual.hpp"

#include <algorithm>
#include <utility>

#include "groebner/modular_kernel.hpp"

namespace zerodim::core {
namespace {

using WeightedRow = std::pair<Residue, std::span<const Residue>>;

std::vector<Residue> combine(const std::vector<WeightedRow>& rows, const PrimeField& field, Isa isa) {
  std::vector<Accumulator> sums;
  for (const auto& [weight, row] : rows) {
    sums.resize(std::max(sums.size(), row.size()));
    modular_axpy(isa, field, sums.data(), weight, row.data(), row.size());
  }
  std::vector<Residue> result(sums.size());
  std::transform(sums.begin(), sums.end(), result.begin(), [&](Accumulator x) { return field.reduce(x); });
  return result;
}

}  // namespace

ModularShift::ModularShift(const Quotient<PrimeField>& quotient, std::span<const long> form,
                           const Context& context)
    : field_(quotient.field()), isa_(context.isa()), dense_(quotient.size()) {
  const std::size_t size = quotient.size();
  std::vector<std::pair<std::size_t, Residue>> weights;
  for (std::size_t variable = 0; variable < form.size(); ++variable) {
    if (form[variable] != 0)
      weights.emplace_back(variable, field_.image(Rational(form[variable]).numerator()));
  }
  if (weights.size() > 1) {
    context.require_memory(static_cast<double>(size * size * sizeof(Residue)), "a multiplication matrix");
  }
  std::vector<WeightedRow> rows;
  for (std::uint32_t k = 0; k < size; ++k) {
    rows.clear();
    for (const auto& [variable, weight] : weights) {
      const Staircase::Place place = quotient.staircase().product(variable, k);
      if (place < size) {
        entries_.push_back({k, place, weight});
      } else {
        rows.emplace_back(weight, quotient.border(place - size));
      }
    }
    if (rows.size() == 1 && rows.front().first == 1) {
      dense_[k] = rows.front().second;
    } else if (!rows.empty()) {
      dense_[k] = combined_.emplace_back(combine(rows, field_, isa_));
    }
  }
}

ModularFunctional ModularShift::operator()(const ModularFunctional& w) const {
  ModularFunctional result(dense_.size());
  // Starting where the last product ended finds those rows still in the cache.
  backwards_ = !backwards_;
  for (std::size_t step = 0; step < dense_.size(); ++step) {
    const std::size_t k = backwards_ ? dense_.size() - 1 - step : step;
    if (!dense_[k].empty())
      result[k] = modular_dot(isa_, field_, dense_[k].data(), w.data(), dense_[k].size());
  }
  for (const Entry& entry : entries_) {
    const Residue term = entry.weight == 1 ? w[entry.column] : field_.multiply(entry.weight, w[entry.column]);
    result[entry.row] = field_.add(result[entry.row], term);
  }
  return result;
}

ModularDual::ModularDual(const Quotient<PrimeField>& quotient, const Context& context)
    : quotient_(&quotient), context_(&context), shifts_(quotient.staircase().variable_count()) {}

const ModularShift& ModularDual::shift(std::size_t variable) {
  std::optional<ModularShift>& shift = shifts_[variable];
  if (shift) return *shift;
  std::vector<long> form(shifts_.size());
  form[variable] = 1;
  return shift.emplace(*quotient_, form, *context_);
}

void ModularDual::add_unit(Functional& sum, std::size_t normal) const {
  sum.resize(quotient_->size());
  sum[normal] = quotient_->field().add(sum[normal], 1);
}

void ModularDual::add_shifted(Functional& sum, std::size_t variable, const Functional& w) {
  const Functional term = shift(variable)(w);
  sum.resize(term.size());
  for (std::size_t k = 0; k < term.size(); ++k) sum[k] = quotient_->field().add(sum[k], term[k]);
}

Residue ModularDual::at_variable(const Functional& w, std::size_t variable) const {
  const Staircase::Place place = quotient_->staircase().product(variable, 0);
  if (place < w.size()) return w[place];
  const std::vector<Residue>& row = quotient_->border(place - w.size());
  return modular_dot(context_->isa(), quotient_->field(), row.data(), w.data(), row.size());
}

}  // namespace zerodim::core
