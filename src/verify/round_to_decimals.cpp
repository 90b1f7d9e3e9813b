#include <algorithm>
#include <cmath>
#include <numeric>

#include "verify/finish.hpp"
#include "verify/grid_disc.hpp"
#include "verify/overlap.hpp"

namespace zerodim::core {
namespace {

/// Calls `work` for each item, in batches that are worth a task.
template <class Work>
void for_each_root(std::size_t count, long digits, const Context& context, const Work& work) {
  const std::size_t batch = digits > 300 ? 1 : 32;
  context.parallel_for((count + batch - 1) / batch, [&](std::size_t task) {
    for (std::size_t k = task * batch; k < std::min(count, (task + 1) * batch); ++k) work(k);
  });
}

class RoundedRoots {
 public:
  RoundedRoots(RootSet& roots, const Context& context)
      : roots_(roots),
        context_(context),
        width_(roots[0].coordinates.size()),
        discs_(roots.size() * width_),
        boxes_(2 * discs_.size()),
        real_(roots.size()) {}

  /// Refines the roots until their discs at this many digits are known.
  void round(std::vector<std::size_t> pending, long digits) {
    context_.require_memory(6.0 * static_cast<double>(pending.size() * width_) * static_cast<double>(digits),
                            "the digits of the roots");
    for (long bits = bits_for_digits(digits), extra = 64;; bits += extra, extra *= 2) {
      std::vector<char> done(pending.size());
      for_each_root(pending.size(), digits, context_,
                    [&](std::size_t k) { done[k] = static_cast<char>(try_to_round(pending[k], digits)); });
      std::size_t kept = 0;
      for (std::size_t k = 0; k < pending.size(); ++k) {
        if (done[k] == 0) pending[kept++] = pending[k];
      }
      if (kept == 0) return;
      pending.resize(kept);
      context_.require_precision(bits);
      roots_.refine(pending, bits);
    }
  }

  /// The roots whose discs are close to those of another, or hide that they are not real.
  std::vector<std::size_t> unclear() const {
    std::vector<bool> marked(real_.size());
    for (const auto& [a, b] : meeting_pairs(boxes_, 2 * width_, context_)) {
      if (marked[a] && marked[b]) continue;
      context_.check();
      if (std::equal(begin(a), begin(a + 1), begin(b), are_close)) marked[a] = marked[b] = true;
    }
    const auto near_axis = [](const GridDisc& disc) { return fmpz_bits(disc.im.get()) <= 1; };
    std::vector<std::size_t> result;
    for (std::size_t root = 0; root < real_.size(); ++root) {
      const bool looks_real = real_[root] == 0 && std::all_of(begin(root), begin(root + 1), near_axis);
      if (marked[root] || looks_real) result.push_back(root);
    }
    return result;
  }

  bool precedes(std::size_t a, std::size_t b) const {
    if (real_[a] != real_[b]) return real_[a] != 0;
    for (std::size_t k = 0; k < width_; ++k) {
      const Interval x = boxes_[2 * (a * width_ + k)];
      const Interval y = boxes_[2 * (b * width_ + k)];
      if (!meet(x, y)) return x.low < y.low;
      if (const int order = compare_centres(begin(a)[k], begin(b)[k]); order != 0) return order < 0;
    }
    return false;
  }

  DecimalRoot text(std::size_t root) const {
    DecimalRoot result{{}, roots_[root].multiplicity, real_[root] != 0};
    result.values.reserve(width_);
    for (std::size_t k = 0; k < width_; ++k) result.values.push_back(to_text(begin(root)[k]));
    return result;
  }

 private:
  const GridDisc* begin(std::size_t root) const { return discs_.data() + root * width_; }

  bool try_to_round(std::size_t root, long digits) {
    // A box reaches over three radii beyond the ball, so the boxes of close discs meet.
    const double reach = 0.4 * std::pow(0.1, static_cast<double>(std::min(digits, 20L)));
    bool real = true;
    std::size_t at = root * width_;
    for (const Ball& ball : roots_[root].coordinates) {
      std::optional<GridDisc> disc = round_to_grid(ball, digits);
      if (!disc) return false;
      const double re = approximate(arb_midref(acb_realref(ball.get())));
      const double im = approximate(arb_midref(acb_imagref(ball.get())));
      const double radius = (std::abs(re) + std::abs(im)) * reach;
      boxes_[2 * at] = interval_around(re, radius);
      boxes_[2 * at + 1] = interval_around(im, radius);
      discs_[at++] = std::move(*disc);
      real = real && acb_is_real(ball.get()) != 0;
    }
    real_[root] = static_cast<char>(real);
    return true;
  }

  RootSet& roots_;
  const Context& context_;
  std::size_t width_;
  std::vector<GridDisc> discs_;
  std::vector<Interval> boxes_;
  std::vector<char> real_;
};

}  // namespace

std::vector<DecimalRoot> round_to_decimals(RootSet& roots, int digits, const Context& context) {
  if (roots.size() == 0) return {};
  std::vector<std::size_t> order(roots.size());
  std::iota(order.begin(), order.end(), std::size_t{0});

  RoundedRoots rounded(roots, context);
  std::vector<std::size_t> pending = order;
  for (long length = digits; !pending.empty(); length += std::max(length / 2, 4L)) {
    rounded.round(std::move(pending), length);
    pending = rounded.unclear();
  }

  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return rounded.precedes(a, b); });
  std::vector<DecimalRoot> result(order.size());
  for_each_root(order.size(), digits, context, [&](std::size_t k) { result[k] = rounded.text(order[k]); });
  return result;
}

}  // namespace zerodim::core
