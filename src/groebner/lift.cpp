#include "groebner/lift.hpp"

#include <algorithm>
#include <atomic>
#include <span>
#include <utility>

namespace zerodim::core {
namespace {

/// Chinese remaindering for one set of primes.
class Remainders {
 public:
  explicit Remainders(std::span<const ModularImage> images) {
    fmpz_one(modulus_.get());
    for (const ModularImage& image : images) {
      primes_.push_back(image.field.prime());
      fmpz_mul_ui(modulus_.get(), modulus_.get(), primes_.back());
    }
    // Its manual speaks of 63-bit primes, but it packs smaller ones into words itself.
    fmpz_comb_init(comb_, primes_.data(), static_cast<slong>(primes_.size()));
  }
  Remainders(const Remainders&) = delete;
  Remainders& operator=(const Remainders&) = delete;
  ~Remainders() { fmpz_comb_clear(comb_); }

  const fmpz* modulus() const { return modulus_.get(); }
  const fmpz_comb_struct* comb() const { return comb_; }

 private:
  std::vector<mp_limb_t> primes_;
  Integer modulus_;
  fmpz_comb_t comb_;
};

/// Recovers the numbers of one list. It carries their common denominator along, which makes most of them
/// integers that need no reconstruction.
class ListLifter {
 public:
  ListLifter(std::span<const ModularImage> images, const ModularImage& witness, const Remainders& remainders)
      : images_(images), witness_(witness), remainders_(remainders), residues_(images.size()) {
    fmpz_comb_temp_init(scratch_, remainders.comb());
    fmpz_one(denominator_.get());
  }
  ListLifter(const ListLifter&) = delete;
  ListLifter& operator=(const ListLifter&) = delete;
  ~ListLifter() { fmpz_comb_temp_clear(scratch_); }

  bool lift(std::size_t list, std::size_t k, Rational& result) {
    for (std::size_t p = 0; p < images_.size(); ++p) residues_[p] = images_[p].coefficients[list][k];
    const Residue expected = witness_.coefficients[list][k];
    const fmpz* modulus = remainders_.modulus();
    fmpz_multi_CRT_ui(value_.get(), residues_.data(), remainders_.comb(), scratch_, 0);

    fmpz_mul(scaled_.get(), value_.get(), denominator_.get());
    fmpz_smod(scaled_.get(), scaled_.get(), modulus);
    if (fmpz_bits(scaled_.get()) + kSpareBits < fmpz_bits(modulus)) {
      fmpq_set_fmpz_frac(result.get(), scaled_.get(), denominator_.get());
      if (witness_.field.image(result) == expected) return true;
    }
    if (lift_beyond_denominator(expected, result)) return true;
    if (fmpq_reconstruct_fmpz(result.get(), value_.get(), modulus) == 0) return false;
    if (result.bits() + kSpareBits >= fmpz_bits(modulus) || witness_.field.image(result) != expected)
      return false;
    fmpz_lcm(denominator_.get(), denominator_.get(), result.denominator());
    if (fmpz_bits(denominator_.get()) > fmpz_bits(modulus))
      fmpz_set(denominator_.get(), result.denominator());
    return true;
  }

 private:
  // With the witness, they leave a wrong number a chance of about 2^-45.
  static constexpr flint_bitcnt_t kSpareBits = 16;

  /// Looks for a short new factor of the denominator. That leaves most of the modulus to the numerator, so
  /// denominators that grow along a list need about half the primes.
  bool lift_beyond_denominator(Residue expected, Rational& result) {
    const fmpz* modulus = remainders_.modulus();
    const flint_bitcnt_t factor_bits = fmpz_bits(modulus) / 16;
    Integer top;
    Integer bottom;
    fmpz_fdiv_q_2exp(top.get(), modulus, factor_bits + kSpareBits);
    fmpz_setbit(bottom.get(), factor_bits);
    fmpz_mod(scaled_.get(), scaled_.get(), modulus);
    if (fmpz_is_zero(top.get()) != 0 ||
        fmpq_reconstruct_fmpz_2(result.get(), scaled_.get(), modulus, top.get(), bottom.get()) == 0) {
      return false;
    }
    fmpq_div_fmpz(result.get(), result.get(), denominator_.get());
    if (witness_.field.image(result) != expected) return false;
    fmpz_lcm(denominator_.get(), denominator_.get(), result.denominator());
    return true;
  }

  std::span<const ModularImage> images_;
  const ModularImage& witness_;
  const Remainders& remainders_;
  std::vector<mp_limb_t> residues_;
  fmpz_comb_temp_t scratch_;
  Integer value_;
  Integer scaled_;
  Integer denominator_;
};

}  // namespace

void Lifter::add(ModularImage image) {
  double entries = 0;
  for (const auto& list : image.coefficients) entries += static_cast<double>(list.size());
  // The rationals will take about as much again as all the images.
  if (images_.size() % 16 == 0) {
    context_->require_memory(entries * (128 + 4 * static_cast<double>(images_.size())),
                             "the exact coefficients");
    context_->require_precision(static_cast<long>(images_.size()) * 31);
  }
  images_.push_back(std::move(image));
}

std::size_t Lifter::wanted() const { return 2 + images_.size() / 16 * 2; }

std::optional<Coefficients<Rational>> Lifter::reconstruct() {
  if (images_.size() < 2) return std::nullopt;
  const ModularImage& witness = images_.back();
  const auto images = std::span<const ModularImage>(images_).first(images_.size() - 1);
  const Remainders remainders(images);
  const std::size_t lists = witness.coefficients.size();
  found_.resize(lists);

  std::atomic<bool> failed = false;
  context_->parallel_for(lists, [&](std::size_t task) {
    // The last lists tend to be the hardest, so a failure comes early.
    const std::size_t list = lists - 1 - task;
    const std::size_t size = witness.coefficients[list].size();
    if (failed || found_[list].size() == size) return;
    ListLifter lifter(images, witness, remainders);
    std::vector<Rational> numbers(size);
    for (std::size_t k = 0; k < size; ++k) {
      if (k % 16 == 15) context_->check();
      if (!lifter.lift(list, k, numbers[k])) {
        failed = true;
        return;
      }
    }
    found_[list] = std::move(numbers);
  });
  if (failed) return std::nullopt;
  return std::exchange(found_, {});
}

}  // namespace zerodim::core
