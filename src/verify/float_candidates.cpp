#include "verify/float_candidates.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "numeric/float_newton.hpp"

namespace zerodim::core {
namespace {

constexpr std::size_t kChunk = 64;

void set_part(arb_struct* ball, double high, double low, double radius) {
  Float rest;
  arf_set_d(arb_midref(ball), high);
  arf_set_d(rest.get(), low);
  arf_add(arb_midref(ball), arb_midref(ball), rest.get(), ARF_PREC_EXACT, ARF_RND_DOWN);
  mag_set_d(arb_radref(ball), radius);
}

/// Where the test fails, the proof's last step says how far off the point may be. If those steps went
/// astray, the point from before them is the better one.
void append_doubtful(FloatRoots& doubtful, std::span<const FloatDisc> discs,
                     const std::complex<double>* start) {
  double scale = 0;
  for (std::size_t k = 0; k < discs.size(); ++k) scale += std::abs(start[k]);
  const auto is_tame = [&](const FloatDisc& disc) {
    return std::abs(disc.high) < 2 * scale && disc.radius < scale / 64;
  };
  const bool tame = std::all_of(discs.begin(), discs.end(), is_tame);
  for (const FloatDisc& disc : discs) {
    const std::complex<double> centre = tame ? disc.high : *start++;
    const double size = std::abs(centre);
    doubtful.discs.push_back(
        {centre, {}, tame ? std::clamp(4 * disc.radius, 0x1p-46 * size, 0x1p-16 * size) : 0});
  }
  doubtful.verdicts.push_back(FloatVerdict::failed);
}

void try_chunk(const FloatSystem& system, std::vector<std::complex<double>> points, bool real_coefficients,
               FloatCandidates& found, const Context& context) {
  const std::size_t n = system.plan().variable_count;
  const std::unique_ptr<double[]> scratch(new double[system.scratch_size()]);
  std::vector<FloatDisc>& discs = found.proved.discs;
  std::vector<FloatVerdict> verdicts;
  dispatch(context.isa(), [&]<Isa kKernel> {
    verdicts.resize(newton_in_doubles<kKernel>(system, points, scratch.get(), context));
    points.resize(verdicts.size() * n);
    discs.resize(points.size());
    prove_in_doubles<kKernel>(system, points, discs.data(), verdicts.data(), scratch.get(), context);
  });

  std::size_t kept = 0;
  for (std::size_t k = 0; k < verdicts.size(); ++k) {
    if (verdicts[k] == FloatVerdict::failed) {
      append_doubtful(found.doubtful, {&discs[k * n], n}, &points[k * n]);
      continue;
    }
    for (std::size_t j = 0; j < n; ++j) discs[kept * n + j] = discs[k * n + j];
    verdicts[kept++] = real_coefficients ? verdicts[k] : FloatVerdict::off_axis;
  }
  discs.resize(kept * n);
  verdicts.resize(kept);
  found.proved.verdicts = std::move(verdicts);
}

void append(FloatRoots& all, const FloatRoots& more) {
  all.discs.insert(all.discs.end(), more.discs.begin(), more.discs.end());
  all.verdicts.insert(all.verdicts.end(), more.verdicts.begin(), more.verdicts.end());
}

}  // namespace

std::vector<Interval> FloatRoots::boxes() const {
  std::vector<Interval> result;
  result.reserve(2 * discs.size());
  // The intervals allow for rounding, and so for the low parts.
  for (const FloatDisc& disc : discs) {
    result.push_back(interval_around(disc.high.real(), disc.radius));
    result.push_back(interval_around(disc.high.imag(), disc.radius));
  }
  return result;
}

std::vector<BallVector> FloatRoots::to_balls(const std::vector<bool>& wanted, const Context& context) const {
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    if (wanted[k]) chosen.push_back(k);
  }
  std::vector<BallVector> balls(chosen.size());
  context.parallel_for((chosen.size() + kChunk - 1) / kChunk, [&](std::size_t chunk) {
    const std::size_t n = discs.size() / verdicts.size();
    for (std::size_t k = chunk * kChunk; k < std::min(chosen.size(), (chunk + 1) * kChunk); ++k) {
      balls[k].resize(n);
      const FloatDisc* disc = &discs[chosen[k] * n];
      for (Ball& x : balls[k]) {
        set_part(acb_realref(x.get()), disc->high.real(), disc->low.real(), disc->radius);
        if (verdicts[chosen[k]] != FloatVerdict::on_axis) {
          set_part(acb_imagref(x.get()), disc->high.imag(), disc->low.imag(), disc->radius);
        }
        ++disc;
      }
    }
  });
  return balls;
}

FloatCandidates try_in_doubles(const FloatSystem& system, std::span<const std::complex<double>> points,
                               bool real_coefficients, const Context& context) {
  const std::size_t length = kChunk * system.plan().variable_count;
  context.require_memory(static_cast<double>(system.scratch_size() * sizeof(double) * context.threads()),
                         "Newton's method");
  std::vector<FloatCandidates> chunks((points.size() + length - 1) / length);
  context.parallel_for(chunks.size(), [&](std::size_t k) {
    const auto part = points.subspan(k * length, std::min(length, points.size() - k * length));
    try_chunk(system, {part.begin(), part.end()}, real_coefficients, chunks[k], context);
  });
  if (chunks.size() == 1) return std::move(chunks[0]);
  FloatCandidates all;
  for (const FloatCandidates& chunk : chunks) {
    append(all.proved, chunk.proved);
    append(all.doubtful, chunk.doubtful);
  }
  return all;
}

}  // namespace zerodim::core
