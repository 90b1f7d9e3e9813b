#include "quotient/staircase.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

namespace zerodim::core {
namespace {

using Place = Staircase::Place;
constexpr Place kUnplaced = ~Place{0};

/// The normal and the border monomials, numbered as they are found, degree by degree.
struct Exploration {
  struct Node {
    Monomial monomial;
    bool is_normal = false;
    /// For a border monomial that leads no polynomial: the last variable whose removal leaves a border one.
    std::size_t variable = 0;
    std::uint32_t source = 0;
    Place place = kUnplaced;
  };

  std::vector<Node> nodes;
  std::unordered_map<Monomial, std::uint32_t, MonomialHash> numbers;
  std::vector<std::uint32_t> normal;
  std::vector<std::uint32_t> derived;
  std::vector<std::uint32_t> products;  // for each normal monomial in turn, one for each variable
  std::vector<std::uint32_t> first_product;

  Exploration(const Supports& basis, const Context& context) {
    const std::size_t n = basis.variable_count;
    for (std::size_t k = 0; k < basis.size(); ++k) {
      numbers.emplace(basis.leading(k), nodes.size());
      nodes.push_back({basis.leading(k)});
    }
    visit(Monomial::one(n));
    for (std::size_t k = 0; k < normal.size(); ++k) {  // NOLINT(modernize-loop-convert): it grows
      if (normal.size() > context.limits().roots) {
        throw LimitError("the system has more than the limit of " + std::to_string(context.limits().roots) +
                         " roots");
      }
      if (k % 256 == 255) {
        context.check();
        context.require_memory(static_cast<double>(nodes.size() * (2 * sizeof(Node) + 8 * n)),
                               "the normal set");
      }
      Monomial monomial = nodes[normal[k]].monomial;
      first_product.resize(nodes.size());
      first_product[normal[k]] = static_cast<std::uint32_t>(products.size());
      for (std::size_t variable = 0; variable < n; ++variable) {
        ++monomial[variable];
        products.push_back(visit(monomial));
        --monomial[variable];
      }
    }
  }

  /// All normal and border monomials of lower degree are known by now, and so are all divisors of this one.
  std::uint32_t visit(const Monomial& monomial) {
    const auto [entry, is_new] = numbers.try_emplace(monomial, nodes.size());
    const std::uint32_t number = entry->second;
    if (!is_new) return number;
    Node node{monomial, true};
    for (std::size_t variable = monomial.size(); node.is_normal && variable-- > 0;) {
      if (monomial[variable] == 0) continue;
      --node.monomial[variable];
      node.source = numbers.at(node.monomial);
      ++node.monomial[variable];
      node.variable = variable;
      node.is_normal = nodes[node.source].is_normal;
    }
    (node.is_normal ? normal : derived).push_back(number);
    nodes.push_back(std::move(node));
    return number;
  }

  Place product_place(std::size_t variable, std::size_t k) const {
    return nodes[products[first_product[normal[k]] + variable]].place;
  }
};

/// Looks for the fewest variables that meet every support, by branching on a support not yet met.
class Transversal {
 public:
  Transversal(const Supports& basis, const Context& context)
      : context_(context), state_(basis.variable_count, State::open), best_size_(basis.variable_count + 1) {
    for (std::size_t k = 0; k < basis.size(); ++k) {
      auto& support = supports_.emplace_back();
      for (std::size_t v = 0; v < basis.variable_count; ++v) {
        if (basis.leading(k)[v] != 0) support.push_back(v);
      }
    }
    std::size_t forced = 0;
    for (const auto& support : supports_) {
      if (support.size() != 1) continue;
      state_[support[0]] = State::taken;
      ++forced;
    }
    search(forced);
  }

  std::vector<std::size_t> complement() const {
    std::vector<std::size_t> variables;
    for (std::size_t v = 0; v < best_.size(); ++v) {
      if (best_[v] != State::taken) variables.push_back(v);
    }
    return variables;
  }

 private:
  enum class State { open, taken, barred };

  void search(std::size_t taken) {
    context_.check();
    // Unmet supports with no variable in common each need one more.
    std::vector<bool> claimed(state_.size());
    const std::vector<std::size_t>* shortest = nullptr;
    std::size_t least = taken;
    for (const auto& support : supports_) {
      if (std::any_of(support.begin(), support.end(), [&](auto v) { return state_[v] == State::taken; }))
        continue;
      if (shortest == nullptr || support.size() < shortest->size()) shortest = &support;
      if (std::any_of(support.begin(), support.end(), [&](auto v) { return claimed[v]; })) continue;
      for (const std::size_t v : support) claimed[v] = true;
      ++least;
    }
    if (least >= best_size_) return;
    if (shortest == nullptr) {
      best_ = state_;
      best_size_ = taken;
      return;
    }
    const std::vector<State> before = state_;
    for (const std::size_t v : *shortest) {
      if (state_[v] != State::open) continue;
      state_[v] = State::taken;
      search(taken + 1);
      state_[v] = State::barred;
    }
    state_ = before;
  }

  const Context& context_;
  std::vector<std::vector<std::size_t>> supports_;
  std::vector<State> state_;
  std::vector<State> best_;
  std::size_t best_size_;
};

}  // namespace

bool is_finite(const Supports& basis) {
  std::size_t pure_powers = 0;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    const Monomial& leading = basis.leading(k);
    pure_powers +=
        std::count_if(leading.begin(), leading.end(), [](Exponent e) { return e != 0; }) == 1 ? 1 : 0;
  }
  return pure_powers == basis.variable_count || is_unit(basis);
}

std::vector<std::size_t> free_variables(const Supports& basis, const Context& context) {
  if (is_finite(basis)) return {};
  return Transversal(basis, context).complement();
}

bool is_unit(const Supports& basis) { return basis.size() == 1 && basis.leading(0).degree() == 0; }

Staircase::Staircase(const Supports& basis, const Context& context) : products_(basis.variable_count) {
  Exploration found(basis, context);
  auto& nodes = found.nodes;
  const auto less = [&](std::uint32_t a, std::uint32_t b) {
    return basis.order.less(nodes[a].monomial, nodes[b].monomial);
  };
  std::sort(found.normal.begin(), found.normal.end(), less);
  std::sort(found.derived.begin(), found.derived.end(), less);
  normal_.reserve(found.normal.size());
  for (const std::uint32_t node : found.normal) {
    nodes[node].place = static_cast<Place>(normal_.size());
    normal_.push_back(nodes[node].monomial);
  }
  const auto add_border = [&](std::uint32_t node) {
    nodes[node].place = static_cast<Place>(size() + lengths_.size());
    const auto above = std::lower_bound(found.normal.begin(), found.normal.end(), node, less);
    lengths_.push_back(static_cast<std::uint32_t>(above - found.normal.begin()));
  };
  for (std::uint32_t k = 0; k < basis.size(); ++k) add_border(k);

  // The least monomial still waiting is always ready, so this ends. Later variables go first: in generic
  // position each needs only those after it, which makes the batches large.
  std::vector<std::vector<std::uint32_t>> waiting(variable_count());
  for (auto node = found.derived.rbegin(); node != found.derived.rend(); ++node) {
    waiting[nodes[*node].variable].push_back(*node);
  }
  std::vector<std::size_t> known_products(variable_count());
  for (std::size_t variable = variable_count(); variable-- > 0;) {
    std::size_t& known = known_products[variable];
    while (known < size() && found.product_place(variable, known) != kUnplaced) ++known;
    Batch batch{variable, static_cast<std::uint32_t>(border_size()), {}};
    for (auto& queue = waiting[variable]; !queue.empty(); queue.pop_back()) {
      const Place source = nodes[nodes[queue.back()].source].place;
      if (source >= size() + batch.first || length(source - size()) > known) break;
      batch.sources.push_back(static_cast<std::uint32_t>(source - size()));
      add_border(queue.back());
    }
    if (batch.sources.empty()) continue;
    batches_.push_back(std::move(batch));
    variable = variable_count();
  }

  for (std::size_t variable = 0; variable < variable_count(); ++variable) {
    products_[variable].resize(size());
    for (std::size_t k = 0; k < size(); ++k) products_[variable][k] = found.product_place(variable, k);
  }
  places_.reserve(basis.monomials.size());
  for (const Monomial& monomial : basis.monomials) places_.push_back(nodes[found.numbers.at(monomial)].place);
}

}  // namespace zerodim::core
