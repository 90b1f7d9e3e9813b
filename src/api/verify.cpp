#include "zerodim/verify.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "io/decimal.hpp"
#include "solvers/recheck.hpp"
#include "support/guest.hpp"

namespace zerodim {
namespace {

using Names = std::vector<std::string>;

std::string listed(const Names& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return '(' + text + ')';
}

void require_well_formed(const core::SystemData& system, const Claim& claim, const Limits& limits) {
  if (system.modulus != 0) throw InputError("the system has a modulus, and an answer lists complex roots");
  if (!system.parameters.empty())
    throw InputError("the system has parameters; put the numbers of the answer's instance in their place");
  if (claim.status == Status::stopped) return;
  const Names& names = system.variables;
  if (!std::is_permutation(names.begin(), names.end(), claim.variables.begin(), claim.variables.end()))
    throw InputError("the answer has the variables " + listed(claim.variables) + ", and the system " +
                     listed(names));
  if (claim.status != Status::solved && !claim.roots.empty())
    throw InputError(std::string("the answer lists roots, but its status is ") + to_string(claim.status));
  if (claim.status != Status::positive_dimensional && !claim.free_variables.empty())
    throw InputError(std::string("the answer has free variables, but its status is ") +
                     to_string(claim.status));
  for (const std::string& name : claim.free_variables) {
    if (std::count(claim.free_variables.begin(), claim.free_variables.end(), name) >
        std::count(names.begin(), names.end(), name))
      throw InputError("the answer's free variable " + name + " is repeated, or is not the system's");
  }
  if (claim.status == Status::positive_dimensional && claim.count != 0)
    throw InputError("the answer has a count other than 0, but its status is positive_dimensional");
  if (claim.digits < 0) throw InputError("the answer has a negative number of digits");
  if (static_cast<std::size_t>(claim.digits) > limits.digits)
    throw LimitError("the answer has more digits than the limit of " + std::to_string(limits.digits));
  if (claim.roots.size() > limits.roots)
    throw LimitError("the answer has more roots than the limit of " + std::to_string(limits.roots));
}

core::ExactDisc exact_disc(const Claim::Disc& disc, const std::string& place, const core::Context& context) {
  const auto exact = [&](const std::string& text, const char* part) {
    context.check();
    std::optional<core::Rational> value = core::parse_decimal(text, context.limits());
    if (!value) throw InputError(place + ": the " + part + " is not a decimal number");
    return std::move(*value);
  };
  core::ExactDisc result{{exact(disc.real, "real part"), exact(disc.imag, "imaginary part")},
                         exact(disc.radius, "radius")};
  if (fmpq_sgn(result.radius.get()) < 0) throw InputError(place + ": the radius is negative");
  return result;
}

std::vector<core::ClaimedRoot> exact_roots(const Names& variables, const Claim& claim,
                                           const core::Context& context) {
  std::vector<core::ClaimedRoot> roots;
  double bytes = 0;
  for (const Claim::Root& root : claim.roots) {
    const std::string place = "root " + std::to_string(roots.size() + 1);
    if (root.values.size() != variables.size())
      throw InputError(place + " does not have one value for each variable");
    std::vector<core::ExactDisc> discs;
    for (const std::string& name : variables) {
      const auto column =
          std::find(claim.variables.begin(), claim.variables.end(), name) - claim.variables.begin();
      const auto& disc =
          discs.emplace_back(exact_disc(root.values[column], (place + ", ").append(name), context));
      // A short text such as 1e-900000 is a long number.
      bytes += static_cast<double>(disc.centre.re.bits() + disc.centre.im.bits() + disc.radius.bits()) / 2;
    }
    context.require_memory(bytes, "the numbers of the answer");
    roots.emplace_back(std::move(discs), root.multiplicity, root.real);
  }
  return roots;
}

}  // namespace

const char* to_string(Verdict verdict) {
  constexpr std::array<const char*, 4> kNames{"confirmed", "probable", "undecided", "refuted"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

std::vector<Check> verify(const System& system, const Claim& claim, const Options& options) {
  const core::GuestScope scope;
  const core::Context context(options);
  const core::SystemData& data = core::data_of(system);
  require_well_formed(data, claim, options.limits);
  if (claim.status == Status::stopped)
    return {{"status", Verdict::undecided, "the answer is of a solve that stopped, and claims nothing", {}}};
  // The primes that gave an unlucky answer would agree with it.
  core::Primes primes = core::Primes::unpredictable();
  return core::recheck(data, claim, exact_roots(data.variables, claim, context), options, primes, context);
}

}  // namespace zerodim
