#include "solvers/recheck.hpp"

#include <algorithm>
#include <new>
#include <optional>
#include <set>
#include <string>

#include "model/typed_equations.hpp"
#include "solvers/routes.hpp"
#include "verify/claim_evidence.hpp"
#include "verify/completeness.hpp"

namespace zerodim::core {
namespace {

Check judged(const char* name, Verdict verdict, std::string detail = "") {
  return {name, verdict, std::move(detail), {}};
}

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

Verdict agreement(const Answer& answer) { return answer.proved ? Verdict::confirmed : Verdict::probable; }

int dimension_of(const Answer& answer) {
  return answer.status == Status::no_solutions ? -1 : static_cast<int>(answer.free_variables.size());
}

std::string description(const Answer& answer) {
  const std::string start = answer.proved ? "the system has " : "very probably, the system has ";
  if (answer.status == Status::no_solutions) return start + "no solutions";
  if (answer.status == Status::solved)
    return start + counted(answer.count, "root") + (answer.count == 1 ? "" : ", with multiplicity");
  return start + "a set of solutions of dimension " + std::to_string(dimension_of(answer));
}

class Recheck {
 public:
  Recheck(const SystemData& system, const Claim& claim, const std::vector<ClaimedRoot>& roots,
          const Options& options, Primes& primes, const Context& context)
      : variables_(system.variables),
        typed_(system),
        equations_(without_repeats(system.equations)),
        claim_(claim),
        roots_(roots),
        exact_(options.exact),
        needs_proof_(options.prove || claim.completeness == Completeness::proved),
        primes_(primes),
        context_(context),
        misses_(roots.size()),
        evidence_(roots.size()),
        digits_(roots.size(), Verdict::undecided),
        distinct_(roots.size(), Verdict::undecided) {}

  std::vector<Check> run() {
    try {
      check_discs();
      check_locally();
      if (worst() != Verdict::confirmed) compare_with_solve(Proof::if_cheap);
      // A proof may cost far more than the solve, so it is tried last, and only if all else stands.
      const bool wants_proof = disputed_ || (needs_proof_ && worst() == Verdict::probable);
      if (wants_proof && worst() != Verdict::refuted) compare_with_solve(Proof::always);
    } catch (const LimitError& error) {
      limit_ = error.what();
    } catch (const std::bad_alloc&) {
      limit_ = "the memory ran out";
    }
    std::vector<Check> result = checks();
    for (Check& check : result) {
      if (disputed_ && check.verdict == Verdict::undecided && check.detail.empty())
        check.detail = "a fresh solve disagrees with the answer, but its count is not proved";
      if (needs_proof_ && check.verdict == Verdict::probable) {
        check.verdict = Verdict::undecided;
        check.detail = "very probably right, but not proved";
      }
      if (check.verdict == Verdict::undecided && !limit_.empty())
        check.detail += (check.detail.empty() ? "stopped: " : "; stopped: ") + limit_;
    }
    return result;
  }

 private:
  void check_discs() {
    const std::vector<bool> overlaps = overlapping(roots_, context_);
    context_.parallel_for(roots_.size(), [&](std::size_t k) {
      distinct_[k] = overlaps[k] ? Verdict::refuted : Verdict::confirmed;
      digits_[k] = roots_[k].has_digits(claim_.digits) ? Verdict::confirmed : Verdict::refuted;
    });
  }

  void check_locally() {
    if (roots_.empty() || equations_.polynomials.empty()) return;
    const Context::Stage stage(context_, "enclosures");
    const BallSystem& system = system_.emplace(equations_, context_);
    context_.parallel_for(roots_.size(), [&](std::size_t k) {
      const Evidence found = local_evidence(system, equations_.is_square(), roots_[k]);
      const std::optional<std::size_t> miss = typed_.first_miss(roots_[k].box(), roots_[k].bits(), context_);
      if (miss && found.existence == Verdict::confirmed) fail_at_miss(*miss);
      evidence_[k] = miss ? Evidence{Verdict::refuted} : found;
      misses_[k] = miss;
    });
    const auto is_simple = [](const Evidence& root) { return root.multiplicity == Verdict::confirmed; };
    const auto is_confirmed = [](Verdict verdict) { return verdict == Verdict::confirmed; };
    if (claim_.count == roots_.size() && claim_.dimension == 0 &&
        is_bezout_number(equations_, roots_.size()) &&
        std::all_of(evidence_.begin(), evidence_.end(), is_simple) &&
        std::all_of(distinct_.begin(), distinct_.end(), is_confirmed)) {
      dimension_.verdict = count_.verdict = completeness_.verdict = Verdict::confirmed;
    }
  }

  void compare_with_solve(Proof proof) {
    Answer answer = find_roots(equations_, {Method::automatic, proof, exact_}, primes_, context_);
    disputed_ = false;
    limit_.clear();
    const bool is_infinite = answer.status == Status::positive_dimensional;
    if (is_infinite && claim_.completeness == Completeness::isolated) {
      limit_ = description(answer) + ", beside which isolated roots cannot be counted";
      disputed_ = needs_proof_ && !answer.proved;
      return;
    }
    std::vector<bool> listed(answer.roots ? answer.roots->size() : 0);
    if (answer.roots && claim_.status == Status::solved) compare_roots(answer, listed);
    if (answer.roots) require_typed_roots(*answer.roots, listed);

    const std::size_t least = roots_must_be_listed(answer) ? listed.size() : 0;
    compare(dimension_, answer.status == claim_.status && dimension_of(answer) == claim_.dimension,
            claim_.status == Status::no_solutions && least > 0, answer);
    if (claim_.status != Status::positive_dimensional)
      compare(count_, !is_infinite && answer.count == claim_.count, claim_.count < least, answer);
    if (is_infinite) compare_free_variables(answer);
  }

  /// A claim of isolated roots may leave out those on a curve, which unlucky primes can hide.
  bool roots_must_be_listed(const Answer& answer) const {
    return answer.proved || claim_.completeness != Completeness::isolated;
  }

  /// `too_many_roots` says that the fresh roots, each of which is proved, refute it by their number alone.
  void compare(Check& check, bool same, bool too_many_roots, const Answer& answer) {
    if (check.verdict == Verdict::confirmed) return;
    const char* name = check.name.c_str();
    if (same) {
      check = judged(name, agreement(answer));
    } else if (answer.proved) {
      check = judged(name, Verdict::refuted, description(answer));
    } else if (too_many_roots) {
      check =
          judged(name, Verdict::refuted, "the system has at least " + counted(answer.roots->size(), "root"));
    } else {
      check = judged(name, Verdict::undecided, description(answer));
      disputed_ = true;
    }
  }

  /// Those that are `listed` were checked in their discs.
  void require_typed_roots(const RootSet& roots, const std::vector<bool>& listed) const {
    context_.parallel_for(roots.size(), [&](std::size_t k) {
      if (listed[k]) return;
      long bits = 64;
      for (const Ball& x : roots[k].coordinates) bits = std::max(bits, acb_bits(x.get()));
      typed_.require_root(roots[k].coordinates, bits, context_);
    });
  }

  void compare_free_variables(const Answer& answer) {
    std::multiset<std::string> names;
    for (const std::size_t k : answer.free_variables) names.insert(variables_[k]);
    if (names == std::multiset(claim_.free_variables.begin(), claim_.free_variables.end())) {
      free_variables_ = judged("free_variables", agreement(answer));
    } else {
      free_variables_.detail = "a fresh solve finds another set, though both may be right";
    }
  }

  void compare_roots(const Answer& answer, std::vector<bool>& listed) {
    RootSet& roots = *answer.roots;
    Matching matching = match(roots_, roots, context_);
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      const std::vector<std::size_t>& inside = matching.inside[k];
      Evidence& known = evidence_[k];
      if (inside.empty()) {
        if (known.existence != Verdict::undecided || matching.claim_is_unclear[k]) continue;
        if (answer.proved) known.existence = Verdict::refuted;
        disputed_ = disputed_ || !answer.proved;
        continue;
      }
      if (misses_[k]) fail_at_miss(*misses_[k]);
      // Discs that hold several roots list only one of them.
      const std::size_t best = *std::min_element(inside.begin(), inside.end(), [&](auto a, auto b) {
        return evidence_from(roots[a], answer.proved, roots_[k]).worst() <
               evidence_from(roots[b], answer.proved, roots_[k]).worst();
      });
      listed[best] = true;
      if (known.worst() != Verdict::confirmed) known = evidence(roots[best], answer.proved, roots_[k]);
      // The root that is meant may be the one on the rim.
      if (matching.claim_is_unclear[k]) known.withdraw_refutations();
      if (answer.proved || (inside.size() == 1 && known.worst() != Verdict::undecided)) continue;
      // Which of them it lists may depend on multiplicities that are not proved.
      for (const std::size_t root : inside) matching.root_is_unclear[root] = true;
      disputed_ = true;
    }
    if (completeness_.verdict != Verdict::confirmed) compare_lists(answer, listed, matching);
  }

  Evidence evidence(const Enclosure& root, bool count_is_proved, const ClaimedRoot& claimed) const {
    const Evidence found = evidence_from(root, count_is_proved, claimed);
    // This spares a proof of the count, which can take hours.
    const bool is_alone = found.worst() == Verdict::undecided && root.multiplicity == 1 &&
                          equations_.is_square() && holds_one_root_at_most(*system_, claimed);
    return is_alone ? evidence_from(root, true, claimed) : found;
  }

  void compare_lists(const Answer& answer, const std::vector<bool>& listed, const Matching& matching) {
    const RootSet& roots = *answer.roots;
    std::size_t missing = 0;
    bool is_unclear = false;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      if (listed[k] || (claim_.real_only && !is_proved_real(roots[k].coordinates))) continue;
      is_unclear = is_unclear || matching.root_is_unclear[k];
      if (!matching.root_is_unclear[k]) ++missing;
    }
    if (missing != 0) {
      const bool is_certain = roots_must_be_listed(answer);
      completeness_ = judged("completeness", is_certain ? Verdict::refuted : Verdict::undecided,
                             counted(missing, claim_.real_only ? "real root" : "root") +
                                 (missing == 1 ? " is" : " are") + " not listed");
      disputed_ = disputed_ || !is_certain;
    } else if (is_unclear) {
      completeness_ = judged("completeness", Verdict::undecided,
                             disputed_ ? "" : "a root is on or too near the rim of a disc");
    } else {
      completeness_ = judged("completeness", agreement(answer));
    }
  }

  /// The worst of the verdicts on the roots.
  template <class VerdictOf>
  Check over_roots(const char* name, const std::string& fault, const VerdictOf& verdict_of) const {
    Check check = judged(name, Verdict::confirmed);
    for (std::size_t k = 0; k < roots_.size(); ++k) check.verdict = std::max(check.verdict, verdict_of(k));
    for (std::size_t k = 0; k < roots_.size() && check.verdict >= Verdict::undecided; ++k) {
      if (verdict_of(k) == check.verdict) check.roots.push_back(k);
    }
    if (check.verdict == Verdict::refuted) check.detail = fault;
    return check;
  }

  std::vector<Check> root_checks() const {
    const auto part = [this](Verdict Evidence::*member) {
      return [this, member](std::size_t k) { return evidence_[k].*member; };
    };
    const auto reality = [this](std::size_t k) {
      return claim_.real_only && !roots_[k].is_real() ? Verdict::refuted : evidence_[k].reality;
    };
    std::vector<Check> result{
        over_roots("existence", "the discs hold no root", part(&Evidence::existence)),
        over_roots("zeros", "the centres of 0 are not the zero coordinates", part(&Evidence::zeros)),
        over_roots("reality", "wrongly marked or listed as real or not real", reality),
        over_roots("multiplicities", "the multiplicity is another", part(&Evidence::multiplicity)),
        over_roots("distinctness", "the discs meet those of another root",
                   [this](auto k) { return distinct_[k]; })};
    if (claim_.digits != 0)
      result.push_back(over_roots("digits", "a radius is too large", [this](auto k) { return digits_[k]; }));
    return result;
  }

  std::vector<Check> checks() const {
    std::vector<Check> result = roots_.empty() ? std::vector<Check>() : root_checks();
    result.push_back(dimension_);
    if (claim_.status != Status::positive_dimensional) result.push_back(count_);
    if (claim_.status == Status::solved) result.push_back(completeness_);
    if (!claim_.free_variables.empty()) result.push_back(free_variables_);
    return result;
  }

  Verdict worst() const {
    Verdict verdict = Verdict::confirmed;
    for (const Check& check : checks()) verdict = std::max(verdict, check.verdict);
    return verdict;
  }

  const std::vector<std::string>& variables_;
  const TypedEquations typed_;
  const Equations equations_;
  const Claim& claim_;
  const std::vector<ClaimedRoot>& roots_;
  const bool exact_;
  const bool needs_proof_;
  Primes& primes_;
  const Context& context_;

  std::optional<BallSystem> system_;
  std::vector<std::optional<std::size_t>>
      misses_;  // A typed equation that vanishes nowhere in a root's discs.
  std::vector<Evidence> evidence_;
  std::vector<Verdict> digits_;
  std::vector<Verdict> distinct_;
  Check dimension_ = judged("dimension", Verdict::undecided);
  Check count_ = judged("count", Verdict::undecided);
  Check completeness_ = judged("completeness", Verdict::undecided);
  Check free_variables_ = judged("free_variables", Verdict::undecided);
  bool disputed_ = false;  // The last fresh solve disagrees, but only by a count that it has not proved.
  std::string limit_;
};

}  // namespace

std::vector<Check> recheck(const SystemData& system, const Claim& claim,
                           const std::vector<ClaimedRoot>& roots, const Options& options, Primes& primes,
                           const Context& context) {
  return Recheck(system, claim, roots, options, primes, context).run();
}

}  // namespace zerodim::core
