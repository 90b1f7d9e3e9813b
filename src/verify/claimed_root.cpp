#include "verify/claimed_root.hpp"

#include <algorithm>
#include <utility>

namespace zerodim::core {
namespace {

Rational squared_modulus(const Gaussian& z) { return z.re * z.re + z.im * z.im; }

bool is_at_most(const Rational& a, const Rational& b) { return fmpq_cmp(a.get(), b.get()) <= 0; }

/// Within 1 of the binary logarithm.
long exponent_of(const Rational& x) {
  return static_cast<long>(fmpz_bits(x.numerator())) - static_cast<long>(fmpz_bits(x.denominator()));
}

long bits_of(const ExactDisc& disc) {
  long bits = 0;
  for (const Rational* part : {&disc.centre.re, &disc.centre.im}) {
    if (part->is_zero()) continue;
    bits = std::max(bits, disc.radius.is_zero() ? static_cast<long>(part->bits())
                                                : exponent_of(*part) - exponent_of(disc.radius));
  }
  return bits + 32;
}

Place locate_in(const ExactDisc& disc, const Ball& value, long precision) {
  Ball offset;
  set_ball(offset, disc.centre, precision);
  acb_sub(offset.get(), offset.get(), value.get(), precision);
  RealBall distance;
  acb_abs(distance.get(), offset.get(), precision);
  RealBall radius;
  arb_set_fmpq(radius.get(), disc.radius.get(), precision);
  // Each comparison holds only if it does for all points of both balls.
  if (arb_le(distance.get(), radius.get()) != 0) return Place::inside;
  return arb_gt(distance.get(), radius.get()) != 0 ? Place::outside : Place::unknown;
}

}  // namespace

ClaimedRoot::ClaimedRoot(std::vector<ExactDisc> discs, std::size_t multiplicity, bool real)
    : discs_(std::move(discs)), multiplicity_(multiplicity), real_(real), box_(discs_.size()) {
  for (const ExactDisc& disc : discs_) bits_ = std::max(bits_, bits_of(disc));
  RealBall radius;
  Magnitude bound;
  for (std::size_t k = 0; k < discs_.size(); ++k) {
    set_ball(box_[k], discs_[k].centre, bits_);
    arb_set_fmpq(radius.get(), discs_[k].radius.get(), 32);
    arb_get_mag(bound.get(), radius.get());
    acb_add_error_mag(box_[k].get(), bound.get());
  }
}

Place ClaimedRoot::locate(const BallVector& enclosure) const {
  Place result = Place::inside;
  for (std::size_t k = 0; k < discs_.size() && result != Place::outside; ++k) {
    const Place place =
        locate_in(discs_[k], enclosure[k], std::max(bits_, acb_bits(enclosure[k].get())) + 32);
    if (place != Place::inside) result = place;
  }
  return result;
}

bool ClaimedRoot::has_zeros_of(const BallVector& enclosure) const {
  return std::equal(
      discs_.begin(), discs_.end(), enclosure.begin(), [](const ExactDisc& disc, const Ball& x) {
        return disc.centre.is_zero() ? acb_is_zero(x.get()) != 0 : acb_contains_zero(x.get()) == 0;
      });
}

bool ClaimedRoot::has_reality_of(const BallVector& enclosure) const {
  if (real_) {
    return is_proved_real(enclosure) && std::all_of(discs_.begin(), discs_.end(), [](const ExactDisc& disc) {
             return disc.centre.is_real();
           });
  }
  return std::any_of(enclosure.begin(), enclosure.end(),
                     [](const Ball& x) { return arb_contains_zero(acb_imagref(x.get())) == 0; });
}

bool ClaimedRoot::has_digits(unsigned long digits) const {
  Rational scale(10);
  fmpz_pow_ui(scale.numerator(), scale.numerator(), digits);
  return std::all_of(discs_.begin(), discs_.end(), [&scale](const ExactDisc& disc) {
    const Rational scaled = disc.radius * scale;
    return is_at_most(scaled * scaled, disc.centre.is_zero() ? 1 : squared_modulus(disc.centre));
  });
}

bool ClaimedRoot::meets(const ClaimedRoot& other) const {
  return std::equal(discs_.begin(), discs_.end(), other.discs_.begin(),
                    [](const ExactDisc& a, const ExactDisc& b) {
                      const Rational reach = a.radius + b.radius;
                      return is_at_most(squared_modulus(a.centre - b.centre), reach * reach);
                    });
}

bool is_proved_real(const BallVector& enclosure) {
  return std::all_of(enclosure.begin(), enclosure.end(),
                     [](const Ball& x) { return acb_is_real(x.get()) != 0; });
}

}  // namespace zerodim::core
