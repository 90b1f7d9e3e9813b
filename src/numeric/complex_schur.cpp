#include "numeric/complex_schur.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace zerodim::core {
namespace {

/// Keeps A = Q T Q*, with Q unitary, while T goes from A to an upper triangular matrix.
class ComplexSchur {
 public:
  using Entry = std::complex<double>;

  ComplexSchur(Entry* matrix, std::size_t size, Entry* vectors, const Context& context)
      : t_(matrix), q_(vectors), size_(size), context_(context), rotations_(size) {}

  bool run(Entry* values) {
    const int exponent = normalise();
    for (std::size_t k = 0; k < size_; ++k) q(k)[k] = 1;
    for (std::size_t k = 1; k + 1 < size_; ++k) clear_below(k);
    if (!triangulate()) return false;
    for (std::size_t k = 0; k < size_; ++k) values[k] = scaled(t(k)[k], exponent);
    for (std::size_t k = size_; k-- > 0;) form_vector(k);
    return true;
  }

 private:
  static constexpr double kRounding = 0x1p-52;
  /// Negligible in a matrix of norm 1, and its square is still a normal number.
  static constexpr double kTiny = 0x1p-400;

  /// Takes (x, y) to (cosine x + sine y, cosine y - conj(sine) x).
  struct Rotation {
    double cosine = 1;
    Entry sine = 0;

    void apply(Entry& x, Entry& y) const {
      const Entry first = cosine * x + times(sine, y);
      y = cosine * y - times(std::conj(sine), x);
      x = first;
    }
  };

  /// The standard product tests for infinities, which keeps a loop from being vectorised.
  static Entry times(Entry a, Entry b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }
  static double magnitude(Entry x) { return std::abs(x.real()) + std::abs(x.imag()); }
  static Entry phase(Entry x) { return magnitude(x) < kTiny * kTiny ? 1.0 : x / std::abs(x); }
  static Entry scaled(Entry x, int exponent) {
    return {std::ldexp(x.real(), exponent), std::ldexp(x.imag(), exponent)};
  }
  static void add_multiple(Entry* target, Entry factor, const Entry* source, std::size_t count) {
    for (std::size_t r = 0; r < count; ++r) target[r] += times(factor, source[r]);
  }

  Entry* t(std::size_t column) const { return t_ + column * size_; }
  Entry* q(std::size_t column) const { return q_ + column * size_; }

  /// Divides by a power of two that brings the largest entry near 1, and returns its exponent.
  int normalise() {
    double largest = 0;
    for (std::size_t k = 0; k < size_ * size_; ++k) largest = std::max(largest, magnitude(t_[k]));
    const int exponent = largest == 0 ? 0 : std::ilogb(largest);
    for (std::size_t k = 0; k < size_ * size_; ++k) t_[k] = scaled(t_[k], -exponent);
    return exponent;
  }

  /// Clears column k - 1 below row k, by a reflection I - v v* in the rows and columns from k on.
  void clear_below(std::size_t k) {
    context_.check();
    std::vector<Entry> v(t(k - 1) + k, t(k - 1) + size_);
    std::fill(t(k - 1) + k + 1, t(k - 1) + size_, 0.0);
    double below = 0;
    for (std::size_t r = 1; r < v.size(); ++r) below += std::norm(v[r]);
    if (below < kTiny * kTiny) return;
    const double length = std::sqrt(below + std::norm(v[0]));
    const double scale = 1 / std::sqrt(length * (length + std::abs(v[0])));
    t(k - 1)[k] = -length * phase(v[0]);
    v[0] -= t(k - 1)[k];
    for (Entry& entry : v) entry *= scale;

    for (std::size_t c = k; c < size_; ++c) {
      Entry product = 0;
      for (std::size_t r = 0; r < v.size(); ++r) product += times(std::conj(v[r]), t(c)[k + r]);
      add_multiple(t(c) + k, -product, v.data(), v.size());
    }
    for (Entry* columns : {t(k), q(k)}) {
      std::vector<Entry> image(size_);
      for (std::size_t c = 0; c < v.size(); ++c) add_multiple(image.data(), v[c], columns + c * size_, size_);
      for (std::size_t c = 0; c < v.size(); ++c)
        add_multiple(columns + c * size_, -std::conj(v[c]), image.data(), size_);
    }
  }

  bool triangulate() {
    constexpr int kMostSweeps = 300;
    int sweeps = 0;
    for (std::size_t end = size_; end > 1;) {
      const std::size_t last = end - 1;
      const std::size_t first = split_above(last);
      if (first == last) {
        context_.check();
        --end;
        sweeps = 0;
      } else if (++sweeps > kMostSweeps) {
        return false;
      } else {
        // An odd shift breaks a cycle.
        sweep(first, last,
              sweeps % 10 == 0 ? t(last)[last] + 0.75 * magnitude(t(last - 1)[last]) : shift(last));
      }
    }
    return true;
  }

  /// The first row of the block that ends in row `last` and has no negligible entry under its diagonal.
  std::size_t split_above(std::size_t last) {
    for (std::size_t k = last; k > 0; --k) {
      Entry& below = t(k - 1)[k];
      if (magnitude(below) > kRounding * (magnitude(t(k - 1)[k - 1]) + magnitude(t(k)[k])) + kTiny) continue;
      below = 0;
      return k;
    }
    return 0;
  }

  /// The eigenvalue of the last 2 by 2 block that is nearer to its corner.
  Entry shift(std::size_t last) const {
    const Entry corner = t(last)[last];
    const Entry half = (t(last - 1)[last - 1] - corner) / 2.0;
    const Entry cross = t(last)[last - 1] * t(last - 1)[last];
    const Entry root = std::sqrt(half * half + cross);
    const Entry larger = std::norm(half + root) > std::norm(half - root) ? half + root : half - root;
    return larger == 0.0 ? corner : corner - cross / larger;
  }

  /// The rotation that clears `y` against `x`.
  static Rotation clearing(Entry x, Entry y) {
    const double modulus = std::sqrt(std::norm(x));
    const double length = std::sqrt(std::norm(x) + std::norm(y));
    if (modulus < kTiny * kRounding) return {0, std::conj(phase(y))};
    return {modulus / length, times(x / modulus, std::conj(y) / length)};
  }

  /// Factors the shifted block into rotations and a triangle, and multiplies them in the other order.
  void sweep(std::size_t first, std::size_t last, Entry by) {
    // The rotations go down a few columns at a time, which stay in the cache and do not wait for each other.
    constexpr std::size_t kColumns = 8;
    for (std::size_t k = first; k <= last; ++k) t(k)[k] -= by;
    for (std::size_t start = first; start < size_; start += kColumns) {
      const std::size_t end = std::min(start + kColumns, size_);
      for (std::size_t k = first; k < std::min(last, end); ++k) {
        if (k >= start) rotations_[k] = clearing(t(k)[k], t(k)[k + 1]);
        const Rotation rotation = rotations_[k];
        for (std::size_t c = std::max(start, k); c < end; ++c) rotation.apply(t(c)[k], t(c)[k + 1]);
        if (k >= start) t(k)[k + 1] = 0;
      }
    }
    for (std::size_t k = first; k < last; ++k) {
      const Rotation inverse{rotations_[k].cosine, std::conj(rotations_[k].sine)};
      for (std::size_t r = 0; r < k + 2; ++r) inverse.apply(t(k)[r], t(k + 1)[r]);
      for (std::size_t r = 0; r < size_; ++r) inverse.apply(q(k)[r], q(k + 1)[r]);
    }
    for (std::size_t k = first; k <= last; ++k) t(k)[k] += by;
  }

  /// Replaces column k of Q by eigenvector k, which needs the columns before it.
  void form_vector(std::size_t k) {
    context_.check();
    const Entry value = t(k)[k];
    // Stands in for the gap between equal eigenvalues.
    const double least_gap = kRounding * magnitude(value) + kTiny;
    std::vector<Entry> x(k + 1);
    x[k] = 1;
    for (std::size_t c = k; c > 0; --c) {
      add_multiple(x.data(), x[c], t(c), c);
      const Entry gap = value - t(c - 1)[c - 1];
      x[c - 1] /= magnitude(gap) < least_gap ? least_gap : gap;
      if (const double size = magnitude(x[c - 1]); size > 0x1p100) {
        for (Entry& entry : x) entry /= size;
      }
    }
    for (std::size_t r = 0; r < size_; ++r) q(k)[r] = times(q(k)[r], x[k]);
    for (std::size_t c = 0; c < k; ++c) add_multiple(q(k), x[c], q(c), size_);
  }

  Entry* t_;
  Entry* q_;
  std::size_t size_;
  const Context& context_;
  std::vector<Rotation> rotations_;
};

}  // namespace

bool complex_eigenpairs(std::complex<double>* matrix, std::size_t size, std::complex<double>* values,
                        std::complex<double>* vectors, const Context& context) {
  return ComplexSchur(matrix, size, vectors, context).run(values);
}

}  // namespace zerodim::core
