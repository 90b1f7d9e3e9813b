#include "solvers/recheck.hpp"

#include <algorithm>
#include <new>
#include <set>
#include <string>

#include "solvers/routes.hpp"
#include "verify/claim_evidence.hpp"
#include "verify/completeness.hpp"

namespace zerodim::core {
namespace {

Check judged(const char* name, Verdict verdict, std::string detail = "") {
  return {name, verdict, std::move(detail), {}};
}

int dimension_of(const Answer& answer) {
  return answer.status == Status::no_solutions ? -1 : static_cast<int>(answer.free_variables.size());
}

std::string description(const Answer& answer) {
  const std::string start = answer.proved ? "the system has " : "very probably, the system has ";
  if (answer.status == Status::no_solutions) return start + "no solutions";
  if (answer.status == Status::solved)
    return start + std::to_string(answer.count) + (answer.count == 1 ? " root" : " roots, with multiplicity");
  return start + "a set of solutions of dimension " + std::to_string(dimension_of(answer));
}

class Recheck {
 public:
  Recheck(const SystemData& system, const Claim& claim, const std::vector<ClaimedRoot>& roots,
          const Options& options, const Context& context)
      : variables_(system.variables),
        equations_(without_repeats(system.equations)),
        claim_(claim),
        roots_(roots),
        exact_(options.exact),
        needs_proof_(options.prove || claim.completeness == Completeness::proved),
        context_(context),
        evidence_(roots.size()),
        digits_(roots.size(), Verdict::undecided),
        distinct_(roots.size(), Verdict::undecided) {}

  std::vector<Check> run() {
    try {
      check_discs();
      check_locally();
      if (worst() != Verdict::confirmed) compare_with_solve(Proof::if_cheap);
      // A proof may cost far more than the solve, so it is tried last, and only if all else stands.
      if (needs_proof_ && worst() == Verdict::probable) compare_with_solve(Proof::always);
    } catch (const LimitError& error) {
      limit_ = error.what();
    } catch (const std::bad_alloc&) {
      limit_ = "the memory ran out";
    }
    std::vector<Check> result = checks();
    for (Check& check : result) {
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
    const BallSystem system(equations_, context_);
    context_.parallel_for(roots_.size(), [&](std::size_t k) {
      evidence_[k] = local_evidence(system, equations_.is_square(), roots_[k]);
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
    Primes primes(fingerprint(equations_));
    Answer answer = find_roots(equations_, {Method::automatic, proof, exact_}, primes, context_);
    const Verdict agreed = answer.proved ? Verdict::confirmed : Verdict::probable;
    const bool is_infinite = answer.status == Status::positive_dimensional;
    if (is_infinite && claim_.completeness == Completeness::isolated) {
      limit_ = description(answer) + ", beside which isolated roots cannot be counted";
      return;
    }
    const auto compare = [&](Check& check, bool same) {
      if (check.verdict == Verdict::confirmed) return;
      check = judged(check.name.c_str(), same ? agreed : Verdict::refuted, same ? "" : description(answer));
    };
    compare(dimension_, answer.status == claim_.status && dimension_of(answer) == claim_.dimension);
    compare(count_, !is_infinite && answer.count == claim_.count);
    if (is_infinite) compare_free_variables(answer, agreed);
    if (claim_.status != Status::solved) return;
    if (answer.roots) compare_roots(*answer.roots, agreed);
  }

  void compare_free_variables(const Answer& answer, Verdict agreed) {
    std::multiset<std::string> names;
    for (const std::size_t k : answer.free_variables) names.insert(variables_[k]);
    if (names == std::multiset(claim_.free_variables.begin(), claim_.free_variables.end())) {
      free_variables_.verdict = agreed;
    } else {
      free_variables_.detail = "a fresh solve finds another set, though both may be right";
    }
  }

  void compare_roots(RootSet& roots, Verdict agreed) {
    const Matching matching = match(roots_, roots, context_);
    std::vector<bool> listed(roots.size());
    for (std::size_t k = 0; k < roots_.size(); ++k) {
      const std::vector<std::size_t>& inside = matching.inside[k];
      Evidence& known = evidence_[k];
      if (inside.empty()) {
        if (known.existence == Verdict::undecided && !matching.claim_is_unclear[k])
          known.existence = Verdict::refuted;
        continue;
      }
      const auto evidence = [&](std::size_t root) {
        return evidence_from(roots[root], agreed == Verdict::confirmed, roots_[k]);
      };
      // Discs that hold several roots list only one of them.
      const std::size_t best = *std::min_element(
          inside.begin(), inside.end(),
          [&](std::size_t a, std::size_t b) { return evidence(a).worst() < evidence(b).worst(); });
      listed[best] = true;
      if (known.worst() != Verdict::confirmed) known = evidence(best);
    }
    rests_on_count_ = agreed != Verdict::confirmed;
    if (completeness_.verdict != Verdict::confirmed)
      completeness_ = completeness(roots, listed, matching, agreed);
  }

  Check completeness(const RootSet& roots, const std::vector<bool>& listed, const Matching& matching,
                     Verdict agreed) const {
    std::size_t missing = 0;
    bool is_unclear = false;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      if (listed[k] || (claim_.real_only && !is_proved_real(roots[k].coordinates))) continue;
      is_unclear = is_unclear || matching.root_is_unclear[k];
      if (!matching.root_is_unclear[k]) ++missing;
    }
    if (missing != 0) {
      return judged("completeness", Verdict::refuted,
                    std::to_string(missing) + (claim_.real_only ? " real" : "") +
                        (missing == 1 ? " root is" : " roots are") + " not listed");
    }
    return is_unclear
               ? judged("completeness", Verdict::undecided, "a root is on or too near the rim of a disc")
               : judged("completeness", agreed);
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
    const std::string doubt = rests_on_count_ ? "very probably, " : "";
    const auto reality = [this](std::size_t k) {
      return claim_.real_only && !roots_[k].is_real() ? Verdict::refuted : evidence_[k].reality;
    };
    std::vector<Check> result{
        over_roots("existence", doubt + "the discs hold no root", part(&Evidence::existence)),
        over_roots("zeros", "the centres of 0 are not the zero coordinates", part(&Evidence::zeros)),
        over_roots("reality", "wrongly marked or listed as real or not real", reality),
        over_roots("multiplicities", doubt + "the multiplicity is another", part(&Evidence::multiplicity)),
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
  const Equations equations_;
  const Claim& claim_;
  const std::vector<ClaimedRoot>& roots_;
  const bool exact_;
  const bool needs_proof_;
  const Context& context_;

  std::vector<Evidence> evidence_;
  std::vector<Verdict> digits_;
  std::vector<Verdict> distinct_;
  Check dimension_ = judged("dimension", Verdict::undecided);
  Check count_ = judged("count", Verdict::undecided);
  Check completeness_ = judged("completeness", Verdict::undecided);
  Check free_variables_ = judged("free_variables", Verdict::undecided);
  bool rests_on_count_ = false;
  std::string limit_;
};

}  // namespace

std::vector<Check> recheck(const SystemData& system, const Claim& claim,
                           const std::vector<ClaimedRoot>& roots, const Options& options,
                           const Context& context) {
  return Recheck(system, claim, roots, options, context).run();
}

}  // namespace zerodim::core
