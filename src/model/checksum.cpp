#include "model/checksum.hpp"

#include "support/internal_error.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

// Far from every power of two, so that a lost carry or a wrong sign is no multiple of it.
constexpr std::uint64_t kChecksumPrime = 0x3C6EF372FE94F82D;
constexpr std::uint64_t kRootOfMinusOne = 0x222FF53D457E8E75;

constexpr std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  return static_cast<std::uint64_t>(static_cast<__uint128_t>(a) * b % kChecksumPrime);
}
static_assert(times(kRootOfMinusOne, kRootOfMinusOne) == kChecksumPrime - 1);

struct ChecksumArithmetic {
  using Value = Checksum;

  static Checksum number(const Rational& x) { return Checksum(x); }
  static Checksum unit() { return Checksum::of_unit(); }
  Checksum variable(std::size_t index) const { return variables[index]; }
  static void negate(Checksum& x) { x = -x; }
  static void raise(Checksum& x, long exponent) { x = x.pow(exponent); }
  static void add(Checksum& x, const Checksum& y) { x += y; }
  static void multiply(Checksum& x, const Checksum& y) { x *= y; }

  const std::vector<Checksum>& variables;
};

}  // namespace

Checksum::Checksum(const Rational& number)
    : Checksum(fmpz_fdiv_ui(number.numerator(), kChecksumPrime),
               fmpz_fdiv_ui(number.denominator(), kChecksumPrime)) {}

Checksum Checksum::of_unit() { return {kRootOfMinusOne, 1}; }

Checksum Checksum::of_variable(std::string_view name) {
  Random hash(name.size());
  for (const char letter : name) hash.absorb(static_cast<unsigned char>(letter));
  return {hash.below(kChecksumPrime), 1};
}

Checksum& Checksum::operator+=(const Checksum& other) {
  return *this = {(times(top_, other.bottom_) + times(other.top_, bottom_)) % kChecksumPrime,
                  times(bottom_, other.bottom_)};
}

Checksum& Checksum::operator*=(const Checksum& other) {
  return *this = {times(top_, other.top_), times(bottom_, other.bottom_)};
}

Checksum Checksum::operator-() const { return {(kChecksumPrime - top_) % kChecksumPrime, bottom_}; }

Checksum Checksum::pow(long long exponent) const {
  Checksum base = exponent < 0 ? Checksum(bottom_, top_) : *this;
  Checksum result(1, 1);
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) result *= base;
    base *= base;
  }
  return result;
}

bool operator==(const Checksum& a, const Checksum& b) {
  return times(a.top_, b.bottom_) == times(b.top_, a.bottom_);
}

Checksums::Checksums(const std::vector<std::string>& names) {
  variables_.reserve(names.size());
  for (const std::string& name : names) variables_.push_back(Checksum::of_variable(name));
}

Checksum Checksums::operator()(const ExpressionTree& tree) const {
  const ChecksumArithmetic arithmetic{variables_};
  return evaluate(tree, arithmetic);
}

Checksum Checksums::operator()(const Poly& polynomial) const {
  const ChecksumArithmetic arithmetic{variables_};
  return evaluate(polynomial, arithmetic);
}

void Checksums::require_same(const Checksum& typed, const Poly& expanded) const {
  if (typed != (*this)(expanded)) fail_internally("an expanded equation differs from the one that was typed");
}

}  // namespace zerodim::core
