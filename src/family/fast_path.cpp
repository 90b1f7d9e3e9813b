#include "family/fast_path.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/random.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kDegenerate = "the instance is degenerate, or has a root at or near infinity";
constexpr const char* kSingular = "a root is multiple, ill-conditioned, or at or near infinity";
constexpr const char* kSurplus = "the surplus equations could not be proved at a root";
constexpr const char* kUndecided = "a root of an instance with complex coefficients may be real";

/// Special values, such as zeros and equal lengths, can make a pivot vanish while the roots are fine. Those
/// of an instance nearby then serve as candidates. A larger nudge loses fewer digits, but lands further off.
constexpr std::array<double, 5> kNudges{0x1p-16, 0x1p-10, 0x1p-24, 0x1p-13, 0x1p-6};

double norm1(std::complex<double> z) { return std::abs(z.real()) + std::abs(z.imag()); }

/// Whether the unknown that stands for i, which is the last, and one more lie off the real axis.
bool is_plainly_complex(std::span<const FloatDisc> discs) {
  const auto is_off_axis = [](const FloatDisc& disc) { return std::abs(disc.high.imag()) > 2 * disc.radius; };
  return is_off_axis(discs.back()) && std::any_of(discs.begin(), discs.end() - 1, is_off_axis);
}

}  // namespace

FastPath::FastPath(const FamilyData& family, Isa isa)
    : family_(family),
      context_({}, isa, Context::Memory::unwatched),
      parameters_(family.system.parameters.size()),
      machine_(family.program, isa),
      coefficients_(family.equations.coefficients.size()),
      scales_(family.equations.plan.equation_count),
      candidates_(family.replay, isa),
      square_(family.surplus ? family.surplus->combinations.plan : family.equations.plan),
      discs_(family.replay.size * family.unknowns()),
      verdicts_(family.replay.size),
      scratch_(square_.scratch_size()),
      roots_(family.system.variables.size(), family.generic_count + 2) {
  found_.reserve(discs_.size());
  starts_.reserve(discs_.size());
  if (family.surplus) surplus_.emplace(family, isa);
}

/// Computes the coefficients, with the parameters moved by about `nudge` of their size.
void FastPath::evaluate(double nudge) {
  for (Register k = 0; k < parameters_.size(); ++k) machine_[k] = parameters_[k];
  if (nudge != 0) {
    double total = 0;
    for (const LongReal& value : parameters_) total += std::abs(value.high);
    const double typical = total == 0 ? 1 : total / static_cast<double>(parameters_.size());
    Random random(std::bit_cast<std::uint64_t>(nudge));
    for (Register k = 0; k < parameters_.size(); ++k) {
      const double value = parameters_[k].high;
      machine_[k] = LongReal(value + nudge * random.symmetric() * (value == 0 ? typical : value));
    }
  }
  const ParametricPolynomials& equations = family_.equations;
  machine_.run(equations.sums);
  const auto scale = [&](std::size_t f) { return scales_[f] = machine_.scale_of(equations, f); };
  machine_.read(equations, scale, coefficients_.data());
}

const char* FastPath::solve() {
  forget_roots();
  evaluate(0);
  if (surplus_) {
    if (!surplus_->bounds_the_count(coefficients_)) return kDegenerate;
    surplus_->read_syzygies(machine_, scales_);
  } else {
    square_.assign(coefficients_);
  }
  const bool replayed = candidates_.replay(coefficients_);
  const char* failure = kDegenerate;
  for (std::size_t form = 0; form < 2 && replayed && failure != nullptr; ++form) failure = try_form(form);
  for (std::size_t k = 0; k < kNudges.size() && failure != nullptr; ++k) {
    evaluate(kNudges[k]);
    const bool nudged = candidates_.replay(coefficients_);
    evaluate(0);
    if (nudged) failure = try_form(2 + k);
  }
  return failure;
}

bool FastPath::sharpen() {
  starts_ = found_;
  forget_roots();
  return prove(starts_) == nullptr;
}

void FastPath::forget_roots() {
  roots_.truncate(0);
  found_.clear();
}

const char* FastPath::try_form(std::size_t form) {
  const std::span<std::complex<double>> points = candidates_.find(form % Candidates::kForms);
  if (points.empty()) return kDegenerate;
  if (surplus_) surplus_->combine(machine_, scales_, form, square_);
  return prove(points);
}

/// Adds the roots that `points` lead to. Those of earlier tries stay, since each try misses different ones.
const char* FastPath::prove(std::span<std::complex<double>> points) {
  constexpr int kRounds = 3;
  const std::size_t n = family_.unknowns();
  for (int round = 0; round < kRounds && !points.empty(); ++round) {
    dispatch(context_.isa(), [&]<Isa kIsa> {
      prove_in_doubles<kIsa>(square_, points, discs_.data(), verdicts_.data(), scratch_.data(), context_);
    });
    // The proved move to the front of `discs_`, and the others to the front of `points`.
    std::size_t proved = 0;
    std::size_t pending = 0;
    for (std::size_t root = 0; root * n < points.size(); ++root) {
      const std::span<const FloatDisc> discs(&discs_[root * n], n);
      if (verdicts_[root] == FloatVerdict::failed || !is_tight(discs)) {
        for (const FloatDisc& disc : discs) points[pending++] = disc.high;
        continue;
      }
      for (std::size_t k = 0; k < n; ++k) discs_[proved * n + k] = discs[k];
      verdicts_[proved++] = verdicts_[root];
    }
    points = points.first(pending);
    if (const char* failure = collect(proved)) return failure;
    if (roots_.size() == family_.generic_count) {
      roots_.sort();
      return nullptr;
    }
  }
  return kSingular;
}

/// No radius can be relative to a coordinate that is zero. That one is judged by the largest coordinate,
/// and the origin by itself when it is a root.
bool FastPath::is_tight(std::span<const FloatDisc> discs) const {
  double largest = 0;
  for (const FloatDisc& disc : discs) {
    if (norm1(disc.high) > 2 * disc.radius) largest = std::max(largest, norm1(disc.high));
  }
  if (largest == 0) {
    const EvaluationPlan& plan = family_.equations.plan;
    for (std::size_t term = 0; term < plan.term_count(); ++term) {
      if (plan.summands[term].node == 0 && machine_[family_.equations.coefficients[term]].high != 0)
        return false;
    }
    largest = 1;
  }
  return std::all_of(discs.begin(), discs.end(), [&](const FloatDisc& disc) {
    const double size = norm1(disc.high);
    return disc.radius <= (size > 2 * disc.radius ? 0x1p-55 * size : 0x1p-64 * largest);
  });
}

const char* FastPath::collect(std::size_t count) {
  const std::size_t n = family_.unknowns();
  if (surplus_ && !surplus_->covers(std::span(discs_).first(count * n))) return kSurplus;
  for (std::size_t root = 0; root < count; ++root) {
    const std::span<const FloatDisc> discs(&discs_[root * n], n);
    if (family_.is_complex() && !is_plainly_complex(discs)) return kUndecided;
    if (!add_root(discs, verdicts_[root] == FloatVerdict::on_axis)) continue;
    for (const FloatDisc& disc : discs) found_.push_back(disc.high);
  }
  return nullptr;
}

/// False if the root may be a known one.
bool FastPath::add_root(std::span<const FloatDisc> discs, bool real) {
  const std::size_t known = roots_.size();
  // With complex coefficients the last unknown is i or -i, and a root at -i is the conjugate of one of ours.
  const bool has_twin = !family_.is_complex() && !real;
  roots_.add(discs.data(), family_.is_complex() && discs.back().high.imag() < 0, real);
  if (has_twin) roots_.add(discs.data(), true, false);
  if (roots_.are_distinct(known)) return true;
  roots_.truncate(known);
  return false;
}

}  // namespace zerodim::core
