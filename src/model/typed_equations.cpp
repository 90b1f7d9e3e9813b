#include "model/typed_equations.hpp"

#include <algorithm>
#include <string>

#include "model/expression_tree.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

/// Our own rounding must stay below the width of a box, or it would hide a miss.
constexpr long kGuardBits = 32;

class BallArithmetic {
 public:
  using Value = Ball;

  BallArithmetic(BallVector point, const std::vector<Rational>& parameters, long precision,
                 const Context& context)
      : point_(std::move(point)), precision_(precision), context_(context) {
    for (Ball& x : point_) acb_set_round(x.get(), x.get(), precision_);
    for (const Rational& value : parameters) point_.push_back(number(value));
  }

  Ball number(const Rational& x) {
    poll();
    Ball result;
    acb_set_fmpq(result.get(), x.get(), precision_);
    return result;
  }
  static Ball unit() {
    Ball result;
    acb_onei(result.get());
    return result;
  }
  Ball variable(std::size_t index) const { return point_[index]; }
  static void negate(Ball& x) { acb_neg(x.get(), x.get()); }
  void raise(Ball& x, long exponent) {
    poll();
    acb_pow_si(x.get(), x.get(), exponent, precision_);
  }
  void add(Ball& x, const Ball& y) const { acb_add(x.get(), x.get(), y.get(), precision_); }
  void multiply(Ball& x, const Ball& y) {
    poll();
    acb_mul(x.get(), x.get(), y.get(), precision_);
  }

 private:
  void poll() {
    constexpr long kBitsBetweenPolls = 1 << 16U;
    unpolled_bits_ += precision_;
    if (unpolled_bits_ < kBitsBetweenPolls) return;
    unpolled_bits_ = 0;
    context_.check();
  }

  BallVector point_;
  long precision_;
  const Context& context_;
  long unpolled_bits_ = 0;
};

/// A long text can expand to a short polynomial, whose solve would then cost far less than its check.
long affordable_bits(const SystemData& system, long wanted) {
  constexpr long kBitsOfAllOperations = 1L << 24U;
  constexpr long kLeastBits = 256;
  std::size_t operations = 1;
  for (std::size_t k = 0; k < system.equations.polynomials.size(); ++k)
    operations += system.typed ? (*system.typed)[k].size() : system.equations.polynomials[k].terms().size();
  return std::min(wanted, std::max(kLeastBits, kBitsOfAllOperations / static_cast<long>(operations)));
}

RealBall read_printed(const std::string& text, long precision) {
  RealBall value;
  if (arb_set_str(value.get(), text.c_str(), precision) != 0)
    fail_internally("a root was printed as '" + text + "', which is no number");
  return value;
}

BallVector printed_box(const DecimalRoot& root, long bits) {
  BallVector box(root.values.size());
  for (std::size_t k = 0; k < box.size(); ++k) {
    const DecimalDisc& disc = root.values[k];
    acb_set_arb_arb(box[k].get(), read_printed(disc.re, bits).get(), read_printed(disc.im, bits).get());
    const RealBall radius = read_printed(disc.radius, kGuardBits);
    arb_add_error(acb_realref(box[k].get()), radius.get());
    if (!root.real) arb_add_error(acb_imagref(box[k].get()), radius.get());
  }
  return box;
}

}  // namespace

std::optional<std::size_t> TypedEquations::first_miss(const BallVector& box, long bits,
                                                      const Context& context) const {
  BallArithmetic arithmetic(box, parameters_, affordable_bits(system_, bits) + kGuardBits, context);
  const std::vector<Poly>& polynomials = system_.equations.polynomials;
  for (std::size_t k = 0; k < polynomials.size(); ++k) {
    const Ball value =
        system_.typed ? evaluate((*system_.typed)[k], arithmetic) : evaluate(polynomials[k], arithmetic);
    // A divisor whose ball holds zero gives no finite value, and so no evidence.
    if (acb_is_finite(value.get()) != 0 && acb_contains_zero(value.get()) == 0) return k;
  }
  return std::nullopt;
}

void TypedEquations::require_root(const BallVector& box, long bits, const Context& context) const {
  if (const std::optional<std::size_t> equation = first_miss(box, bits, context)) fail_at_miss(*equation);
}

void TypedEquations::spot_check(const std::vector<DecimalRoot>& roots, int digits,
                                const Context& context) const {
  const Context::Stage stage(context, "typed equations");
  const long bits = affordable_bits(system_, 4L * digits + kGuardBits);
  if (!roots.empty()) require_root(printed_box(roots.front(), bits), bits, context);
  if (roots.size() > 1) require_root(printed_box(roots.back(), bits), bits, context);
}

void fail_at_miss(std::size_t equation) {
  fail_internally("a root that passed its proof does not satisfy equation " + std::to_string(equation + 1) +
                  " as it was typed");
}

}  // namespace zerodim::core
