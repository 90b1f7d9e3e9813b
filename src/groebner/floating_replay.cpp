#include "groebner/floating_replay.hpp"

#include <type_traits>

#include "groebner/replay_engine.hpp"

namespace zerodim::core {
namespace {

class BigFloat {
 public:
  explicit BigFloat(long bits) {
    mpfr_init2(value_, bits);
    mpfr_set_zero(value_, 1);
  }
  BigFloat(const BigFloat& other) : BigFloat(mpfr_get_prec(other.value_)) { *this = other; }
  BigFloat& operator=(const BigFloat& other) {
    if (this != &other) mpfr_set(value_, other.value_, MPFR_RNDN);
    return *this;
  }
  ~BigFloat() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }
  mpfr_srcptr get() const { return value_; }

 private:
  mpfr_t value_;
};

struct MpfrArithmetic {
  using Scalar = BigFloat;
  using Lanes = BigFloat;
  static constexpr std::size_t kWidth = 1;

  long bits;

  Lanes zero() const { return BigFloat(bits); }
  Scalar convert(const Gaussian& x) const {
    BigFloat value(bits);
    fmpq_get_mpfr(value.get(), x.re.get(), MPFR_RNDN);
    return value;
  }
  static std::complex<double> round(const Scalar& x) { return mpfr_get_d(x.get(), MPFR_RNDN); }
  static Scalar get(const Lanes& x, std::size_t /*lane*/) { return x; }
  static void set(Lanes& x, std::size_t /*lane*/, const Scalar& value) { x = value; }
  static void clear(Lanes& x) { mpfr_set_zero(x.get(), 1); }
  static bool is_zero(const Lanes& x) { return mpfr_zero_p(x.get()); }
  static double magnitude(const Lanes& x, std::size_t /*lane*/) { return std::abs(round(x).real()); }
  static Lanes settled(const Lanes& x) { return x; }

  Scalar inverse(const Lanes& x, std::size_t /*lane*/) const {
    BigFloat value(bits);
    mpfr_ui_div(value.get(), 1, x.get(), MPFR_RNDN);
    return value;
  }

  template <bool kSubtract>
  static void add_product(Lanes& sum, const Lanes& a, const Scalar& b) {
    if (kSubtract) mpfr_neg(sum.get(), sum.get(), MPFR_RNDN);
    mpfr_fma(sum.get(), a.get(), b.get(), sum.get(), MPFR_RNDN);
    if (kSubtract) mpfr_neg(sum.get(), sum.get(), MPFR_RNDN);
  }
};

}  // namespace

template <class Scalar>
Coefficients<Scalar> replay_floating(const Trace& trace, const Coefficients<Gaussian>& input, long bits,
                                     const Context& context) {
  const Context::Stage stage(context, "floating replay");
  constexpr bool kComplex = !std::is_same_v<Scalar, double>;
  auto basis = bits > kDoubleDoubleBits
                   ? replay_in(MpfrArithmetic{bits}, trace, input, kComplex, context)
                   : dispatch(context.isa(), [&]<Isa kIsa> {
                       return HardwareReplay<kIsa>::run(trace, input, bits, kComplex, context);
                     });
  if constexpr (kComplex) {
    return basis;
  } else {
    Coefficients<double> real(basis.size());
    for (std::size_t f = 0; f < basis.size(); ++f) {
      real[f].resize(basis[f].size());
      std::transform(basis[f].begin(), basis[f].end(), real[f].begin(), [](auto x) { return x.real(); });
    }
    return real;
  }
}

template Coefficients<double> replay_floating(const Trace&, const Coefficients<Gaussian>&, long,
                                              const Context&);
template Coefficients<std::complex<double>> replay_floating(const Trace&, const Coefficients<Gaussian>&, long,
                                                            const Context&);

}  // namespace zerodim::core
