#include "zerodim/solution.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "api/solution_builder.hpp"
#include "support/guest.hpp"

namespace zerodim {
namespace {

/// Holds an MPFR number, since each constructor of `Real` but one consults the default precision.
class Number {
 public:
  /// MPFR accepts '.' in every locale.
  Number(const std::string& text, mpfr_prec_t bits, mpfr_rnd_t rounding) {
    mpfr_init2(value_, bits);
    exact_ = mpfr_strtofr(value_, text.c_str(), nullptr, 10, rounding) == 0;
  }
  Number(const Number&) = delete;
  Number& operator=(const Number&) = delete;
  ~Number() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }
  bool is_exact() const { return exact_; }
  Real to_real() const { return {Real::backend_type(value_)}; }

 private:
  mpfr_t value_;
  bool exact_;
};

/// Enough for the digits of the centre and down to the radius, and 40 bits more.
mpfr_prec_t precision_of(const Disc& disc) {
  const std::size_t digits = std::max(disc.real_string().size(), disc.imag_string().size());
  auto bits = static_cast<mpfr_prec_t>(digits * 10 / 3 + 1);
  Number radius(disc.radius_string(), 16, MPFR_RNDD);
  for (const std::string* part : {&disc.real_string(), &disc.imag_string()}) {
    Number centre(*part, 16, MPFR_RNDA);
    if (mpfr_regular_p(centre.get()) && mpfr_regular_p(radius.get())) {
      bits = std::max(bits, mpfr_get_exp(centre.get()) - mpfr_get_exp(radius.get()));
    }
  }
  return std::max<mpfr_prec_t>(bits, 64) + 40;
}

Real centre_part(const Disc& disc, const std::string& text) {
  const core::GuestScope scope;
  return Number(text, precision_of(disc), MPFR_RNDN).to_real();
}

double to_double(const std::string& text) {
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc()) return value;
  return mpfr_get_d(Number(text, 128, MPFR_RNDN).get(), MPFR_RNDN);
}

}  // namespace

Real Disc::real() const { return centre_part(*this, real_); }

Real Disc::imag() const { return centre_part(*this, imag_); }

Real Disc::radius() const {
  const core::GuestScope scope;
  const mpfr_prec_t bits = precision_of(*this);
  Number radius(radius_, bits, MPFR_RNDU);
  // Rounding to binary moves the centre, so the radius grows by a unit in the last place of each part.
  for (const std::string* part : {&real_, &imag_}) {
    Number centre(*part, bits, MPFR_RNDN);
    if (centre.is_exact()) continue;
    mpfr_set_ui_2exp(centre.get(), 1, mpfr_get_exp(centre.get()) - bits, MPFR_RNDU);
    mpfr_add(radius.get(), radius.get(), centre.get(), MPFR_RNDU);
  }
  return radius.to_real();
}

std::complex<double> Disc::to_complex() const {
  const core::GuestScope guest;
  return {to_double(real_), to_double(imag_)};
}

Root core::SolutionBuilder::root(DecimalRoot&& decimal) {
  Root root;
  root.multiplicity_ = decimal.multiplicity;
  root.real_ = decimal.real;
  root.values_.reserve(decimal.values.size());
  for (DecimalDisc& value : decimal.values) {
    Disc disc;
    disc.real_ = std::move(value.re);
    disc.imag_ = std::move(value.im);
    disc.radius_ = std::move(value.radius);
    root.values_.push_back(std::move(disc));
  }
  return root;
}

}  // namespace zerodim
