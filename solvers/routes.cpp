#include "solvers/routes.hpp"

#include <optional>
#include <string>
#include <utility>

#include "groebner/cheapest_order.hpp"
#include "solvers/eigen.hpp"
#include "solvers/exact_routes.hpp"
#include "verify/completeness.hpp"
#include "verify/finish.hpp"
#include "verify/unit_branch.hpp"

namespace zerodim::core {
namespace {

/// One system and one basis, from which it answers or throws `UnluckyPrime`.
class Attempt {
 public:
  /// With `try_simple` unset, the eigen route for simple roots is known to fail.
  static Answer answer(const Equations& equations, const Request& request, bool try_simple, Primes& primes,
                       const Context& context) {
    return with_lucky_ideal(equations, cheapest_order(equations), primes, context, [&](Ideal& ideal) {
      return Attempt(equations, request, ideal, primes, context).run(try_simple);
    });
  }

 private:
  Attempt(const Equations& equations, const Request& request, Ideal& ideal, Primes& primes,
          const Context& context)
      : equations_(equations),
        request_(request),
        ideal_(ideal),
        primes_(primes),
        context_(context),
        real_(equations.is_real()) {}

  Answer run(bool try_simple) {
    Answer answer;
    if (is_unit(ideal_.supports())) {
      ideal_.confirm();
      answer.proved = prove_at_most(0);
      return answer;
    }
    if (!is_finite(ideal_.supports())) return positive_dimensional();

    const Staircase staircase = count_roots();
    answer.status = Status::solved;
    answer.count = staircase.size();
    const Problem problem{equations_, ideal_, staircase, context_};
    const bool wants_eigen = request_.method == Method::automatic || request_.method == Method::eigen;
    const bool try_eigen = try_simple && wants_eigen && equations_.is_square();
    if (try_eigen && (real_ || !request_.exact)) {
      answer.roots = solve_by_eigen(problem, eigen_source());
      try_simple = false;
    }
    if (answer.roots) {
      answer.method = Method::eigen;
      answer.proved = is_bezout_number(equations_, answer.count) || prove_at_most(answer.count);
    } else if (real_) {
      solve_exactly(problem, answer);
    } else {
      require_room_for_conjugates(answer.count);
      answer = through_rationals(try_simple);
    }
    return answer;
  }

  EigenSource eigen_source() const {
    if (request_.exact) return EigenSource::exact_basis;
    return request_.method == Method::eigen ? EigenSource::replay : EigenSource::cheapest;
  }

  Staircase count_roots() {
    const Context::Stage stage(context_, "basis");
    std::optional<Staircase> staircase;
    try {
      staircase.emplace(ideal_.supports(), context_);
    } catch (const LimitError&) {
      ideal_.confirm();
      throw;
    }
    // That many proved roots need no second opinion, and a route that falls short asks for one itself.
    if (!is_bezout_number(equations_, staircase->size())) ideal_.confirm();
    return std::move(*staircase);
  }

  Answer positive_dimensional() {
    ideal_.confirm();
    const double work = proof_work(0);
    if (!real_ && can_adjoin_unit(work)) return through_rationals(true);
    Answer answer;
    answer.status = Status::positive_dimensional;
    answer.free_variables = free_variables(ideal_.supports(), context_);
    answer.proved = real_ && ideal_.prove_basis(work);
    return answer;
  }

  ExactRoots run_exact_route(const Problem& problem, Method& method) const {
    method = request_.method;
    if (method == Method::eigen) return solve_by_shape(problem, StartingValues::eigenvalues);
    if (method == Method::shape) return solve_by_shape(problem);
    if (method == Method::lex) return solve_by_lex(problem);
    method = suits_lex(problem) ? Method::lex : Method::shape;
    const auto run = [&] { return method == Method::lex ? solve_by_lex(problem) : solve_by_shape(problem); };
    try {
      return run();
    } catch (const LimitError&) {
      // One polynomial for all roots can outgrow a limit that triangular sets stay within, or the reverse.
      context_.check();
      method = method == Method::lex ? Method::shape : Method::lex;
    }
    return run();
  }

  void solve_exactly(const Problem& problem, Answer& answer) {
    ideal_.confirm();
    ExactRoots found = run_exact_route(problem, answer.method);
    answer.roots = std::move(found.roots);
    if (answer.roots->size() == answer.count) {
      // These roots are not known to be isolated, so Bézout's number only says which test is worth making.
      answer.proved =
          (is_bezout_number(equations_, answer.count) && has_no_roots_at_infinity(ideal_, context_)) ||
          prove_at_most(answer.count);
    } else if (equations_.variable_count == 1) {
      // The multiplicities come from the exact common divisor of the equations, and no prime plays a part.
      answer.proved = true;
    } else {
      const double work = proof_work(answer.count);
      answer.proved = ideal_.prove_basis(work) && found.prove_multiplicities(work);
    }
  }

  /// Exact algebra runs over Q alone, so complex coefficients take i as one more variable.
  Answer through_rationals(bool try_simple) {
    Answer answer = Attempt::answer(adjoin_unit(equations_), request_, try_simple, primes_, context_);
    answer.count /= 2;
    if (answer.roots) answer.roots = branch_at_unit(std::move(answer.roots), context_);
    return answer;
  }

  bool has_room_for_conjugates(std::size_t count) const { return 2 * count <= context_.limits().roots; }

  void require_room_for_conjugates(std::size_t count) {
    if (has_room_for_conjugates(count)) return;
    ideal_.confirm();
    throw LimitError(
        "with complex coefficients, exact algebra needs the conjugates too: " + std::to_string(2 * count) +
        " roots, which is more than the limit of " + std::to_string(context_.limits().roots));
  }

  double proof_work(std::size_t count) const {
    if (request_.proof == Proof::none) return -1;
    return request_.proof == Proof::always ? kUnlimitedWork : spare_work(ideal_, count);
  }

  bool can_adjoin_unit(double work) const { return work > 64 * ideal_.trace().full_work; }

  /// Proves that there are at most `count` roots, the count modulo the first prime.
  bool prove_at_most(std::size_t count) {
    if (request_.proof == Proof::none) return false;
    // The input is then its own basis: see `cheapest_order`.
    if (!ideal_.supports().order.is_grevlex()) return true;
    // For a square system, no roots at infinity would have meant Bézout's number.
    const bool overdetermined = equations_.polynomials.size() > equations_.variable_count;
    if (overdetermined && has_no_roots_at_infinity(ideal_, context_)) return true;
    const double work = proof_work(count);
    if (real_) return ideal_.prove_membership(work);
    if (request_.proof == Proof::always) require_room_for_conjugates(count);
    if (!can_adjoin_unit(work) || !has_room_for_conjugates(count)) return false;
    Ideal rational(adjoin_unit(equations_), {}, primes_, context_);
    const Supports& basis = rational.supports();
    if (!is_finite(basis) || (is_unit(basis) ? 0 : Staircase(basis, context_).size()) != 2 * count)
      throw UnluckyPrime();
    return rational.prove_membership(work);
  }

  const Equations& equations_;
  const Request& request_;
  Ideal& ideal_;
  Primes& primes_;
  const Context& context_;
  const bool real_;
};

class NoRoots final : public RootSet {
 public:
  std::size_t size() const override { return 0; }
  const Enclosure& operator[](std::size_t /*root*/) const override { throw std::out_of_range("no roots"); }
  void refine(std::span<const std::size_t> /*roots*/, long /*bits*/) override {}
};

}  // namespace

Answer find_roots(const Equations& equations, const Request& request, Primes& primes,
                  const Context& context) {
  Answer answer = Attempt::answer(equations, request, true, primes, context);
  if (!answer.roots) return answer;
  const SubsystemSolver solve_subsystem = [&, exact = request.exact](const Equations& subsystem) {
    Primes own_primes(primes.random().next());
    Answer part = find_roots(subsystem, {Method::automatic, Proof::none, exact}, own_primes, context);
    if (part.status == Status::positive_dimensional) throw LimitError("the primes disagree on the dimension");
    return part.roots ? std::move(part.roots) : std::make_unique<NoRoots>();
  };
  answer.roots = decide(std::move(answer.roots), equations, solve_subsystem, context);
  return answer;
}

}  // namespace zerodim::core
