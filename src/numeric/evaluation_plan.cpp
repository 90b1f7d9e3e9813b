#include "numeric/evaluation_plan.hpp"

#include <algorithm>
#include <unordered_map>

#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

class MonomialTable {
 public:
  explicit MonomialTable(EvaluationPlan& plan) : plan_(plan) {}

  std::uint32_t node(const Monomial& monomial) {
    const std::uint64_t degree = monomial.degree();
    if (degree == 0) return 0;
    if (degree == 1) return static_cast<std::uint32_t>(1 + first_variable(monomial));
    if (const auto known = nodes_.find(monomial); known != nodes_.end()) return known->second;
    const Monomial factor = factor_of(monomial);
    const EvaluationPlan::Product product{node(monomial / factor), node(factor)};
    plan_.products.push_back(product);
    return nodes_[monomial] = static_cast<std::uint32_t>(plan_.node_count() - 1);
  }

 private:
  static std::size_t first_variable(const Monomial& monomial) {
    return std::find_if(monomial.begin(), monomial.end(), [](Exponent e) { return e > 0; }) -
           monomial.begin();
  }

  /// A variable that leaves a known monomial, or else a power that keeps the chain of products short.
  Monomial factor_of(Monomial monomial) const {
    const std::size_t size = monomial.size();
    const std::size_t first = first_variable(monomial);
    const std::uint64_t degree = monomial.degree();
    for (std::size_t k = first; k < size && degree > 2; ++k) {
      if (monomial[k] == 0) continue;
      --monomial[k];
      if (nodes_.count(monomial) != 0) return Monomial::power(size, k);
      ++monomial[k];
    }
    return Monomial::power(size, first, monomial[first] == degree ? monomial[first] / 2 : monomial[first]);
  }

  EvaluationPlan& plan_;
  std::unordered_map<Monomial, std::uint32_t, MonomialHash> nodes_;
};

std::vector<std::vector<const Monomial*>> supports_of(const Equations& equations) {
  std::vector<std::vector<const Monomial*>> supports;
  for (const Poly& f : equations.polynomials) {
    supports.emplace_back().reserve(f.terms().size());
    for (const Term& term : f.terms()) supports.back().push_back(&term.monomial);
  }
  return supports;
}

}  // namespace

EvaluationPlan::EvaluationPlan(std::size_t variables,
                               const std::vector<std::vector<const Monomial*>>& supports)
    : variable_count(variables), equation_count(supports.size()), starts{0}, degrees(supports.size()) {
  // The error bounds allow for sums of up to 2^23 terms, and the numbers have 32 bits.
  constexpr std::size_t kMostTerms = std::size_t{1} << 23U;
  for (const auto& support : supports) {
    if (starts.back() + support.size() > kMostTerms) throw LimitError("the system has too many terms");
    starts.push_back(static_cast<std::uint32_t>(starts.back() + support.size()));
  }
  summands.reserve(3 * term_count());
  summands.resize(term_count());

  // Derivatives and low degrees come first, so that most monomials take one product.
  MonomialTable table(*this);
  for (std::size_t i = 0; i < equation_count; ++i) {
    for (std::size_t k = 0; k < variables; ++k) {
      for (std::uint32_t term = starts[i + 1]; term-- > starts[i];) {
        const Monomial& monomial = *supports[i][term - starts[i]];
        if (monomial[k] == 0) continue;
        Monomial lower = monomial;
        --lower[k];
        summands.push_back({table.node(lower), term, monomial[k]});
      }
      if (summands.size() > 64 * kMostTerms) throw LimitError("the system has too many terms");
      starts.push_back(static_cast<std::uint32_t>(summands.size()));
    }
    for (std::uint32_t term = starts[i + 1]; term-- > starts[i];) {
      const Monomial& monomial = *supports[i][term - starts[i]];
      summands[term] = {table.node(monomial), term, 1};
      degrees[i] = std::max(degrees[i], static_cast<double>(monomial.degree()));
    }
  }
}

EvaluationPlan::EvaluationPlan(const Equations& equations)
    : EvaluationPlan(equations.variable_count, supports_of(equations)) {}

}  // namespace zerodim::core
