#include "algebra/fglm.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "groebner/modular_kernel.hpp"

namespace zerodim::core {
namespace {

/// Independent vectors as a product L U that grows a row at a time. Both factors are kept by columns, so
/// that all the work is in dot products.
class Span {
 public:
  Span(const PrimeField& field, std::size_t dimension, const Context& context)
      : field_(field), isa_(context.isa()), columns_(dimension), upper_(dimension) {
    std::iota(columns_.begin(), columns_.end(), 0);
  }

  std::size_t rank() const { return lower_.size(); }
  bool is_everything() const { return rank() == columns_.size(); }

  /// False, and nothing changes, if the vector lies in the span.
  bool insert(const ResidueVector& vector) {
    const std::size_t known = rank();
    work_.resize(columns_.size());
    // Outside this range the multipliers are zero, which makes nearly monomial ideals cheap.
    std::size_t first = 0;
    std::size_t end = 0;
    for (std::size_t k = 0; k < work_.size(); ++k) {
      const std::size_t column = columns_[k];
      work_[k] = field_.subtract(vector[column],
                                 dot(work_.data() + first, upper_[column].data() + first, end - first));
      if (k >= known || work_[k] == 0) continue;
      if (end == 0) first = k;
      end = k + 1;
    }
    std::size_t pivot = known;
    while (pivot < work_.size() && work_[pivot] == 0) ++pivot;
    if (pivot == work_.size()) return false;
    std::swap(columns_[known], columns_[pivot]);
    std::swap(work_[known], work_[pivot]);
    const Residue inverse = inverses_.emplace_back(field_.inverse(work_[known]));
    for (std::size_t k = 0; k < known; ++k) lower_[k].push_back(work_[k]);
    lower_.emplace_back();
    for (std::size_t k = known + 1; k < work_.size(); ++k) {
      upper_[columns_[k]].push_back(field_.multiply(work_[k], inverse));
    }
    return true;
  }

  /// The vector that `insert` has just refused, as a combination of those it took; less the first `skip`.
  ResidueVector combination(std::size_t skip) {
    for (std::size_t k = rank(); k-- > skip;) {
      work_[k] = field_.multiply(
          field_.subtract(work_[k], dot(work_.data() + k + 1, lower_[k].data(), lower_[k].size())),
          inverses_[k]);
    }
    return {work_.begin() + skip, work_.begin() + rank()};
  }

 private:
  Residue dot(const Residue* a, const Residue* b, std::size_t size) const {
    return size == 0 ? 0 : modular_dot(isa_, field_, a, b, size);
  }

  PrimeField field_;
  Isa isa_;
  std::vector<std::size_t> columns_;  ///< The pivots first, in their order.
  std::vector<ResidueVector> upper_;  ///< Above its unit diagonal.
  std::vector<ResidueVector> lower_;  ///< Below the diagonal.
  ResidueVector inverses_;            ///< Of the diagonal of L.
  ResidueVector work_;
};

void span_submodule(Span& span, const Action& action, const std::vector<ResidueVector>& generators,
                    const Context& context) {
  std::vector<ResidueVector> found;
  for (const ResidueVector& generator : generators) {
    if (span.insert(generator)) found.push_back(generator);
  }
  // The maps commute, so closing under one keeps the span closed under those before it.
  for (std::size_t variable = action.variable_count; variable-- > 0;) {
    for (std::size_t k = 0; k < found.size() && !span.is_everything(); ++k) {
      context.check();
      ResidueVector product = action.multiply(variable, found[k]);
      if (span.insert(product)) found.push_back(std::move(product));
    }
  }
}

/// A monomial that waits its turn, as a variable times a normal monomial.
struct Candidate {
  std::size_t variable;
  std::size_t normal;
  std::size_t normal_divisors;  ///< How many of its quotients by a variable are normal.
};

std::size_t variables_in(const Monomial& monomial) {
  return monomial.size() - static_cast<std::size_t>(std::count(monomial.begin(), monomial.end(), 0U));
}

void add_polynomial(ModularBasis& basis, const Monomial& leading, const std::vector<std::uint32_t>& normal,
                    const ResidueVector& combination) {
  auto& terms = basis.supports.terms.emplace_back(1, basis.supports.monomials.size());
  auto& coefficients = basis.image.coefficients.emplace_back(1, 1);
  basis.supports.monomials.push_back(leading);
  for (std::size_t k = combination.size(); k-- > 0;) {
    if (combination[k] == 0) continue;
    terms.push_back(normal[k]);
    coefficients.push_back(basis.image.field.negate(combination[k]));
  }
}

}  // namespace

ModularBasis fglm(const Action& action, const std::vector<ResidueVector>& relations, const Order& order,
                  const Context& context) {
  const auto dimension = static_cast<double>(action.start.size());
  context.require_memory(4 * dimension * dimension * sizeof(Residue), "the change of order");
  Span span(action.field, action.start.size(), context);
  span_submodule(span, action, relations, context);
  const std::size_t skipped = span.rank();

  ModularBasis basis{{action.variable_count, order, {}, {}}, {action.field, {}}};
  std::vector<std::uint32_t> normal;
  std::vector<ResidueVector> images;
  const auto less = [&](const Monomial& a, const Monomial& b) { return order.less(a, b); };
  std::map<Monomial, Candidate, decltype(less)> queue(less);

  const auto visit = [&](const Monomial& monomial, ResidueVector image) {
    if (!span.insert(image)) {
      add_polynomial(basis, monomial, normal, span.combination(skipped));
      return;
    }
    for (std::size_t variable = 0; variable < action.variable_count; ++variable) {
      Monomial product = monomial;
      ++product[variable];
      ++queue.try_emplace(std::move(product), Candidate{variable, normal.size(), 0})
            .first->second.normal_divisors;
    }
    normal.push_back(static_cast<std::uint32_t>(basis.supports.monomials.size()));
    basis.supports.monomials.push_back(monomial);
    images.push_back(std::move(image));
  };

  visit(Monomial::one(action.variable_count), action.start);
  while (!queue.empty()) {
    const auto next = queue.extract(queue.begin());
    const Candidate& candidate = next.mapped();
    if (candidate.normal_divisors < variables_in(next.key())) continue;  // A multiple of a leading monomial.
    context.check();
    visit(next.key(), action.multiply(candidate.variable, images[candidate.normal]));
  }
  return basis;
}

}  // namespace zerodim::core
