#pragma once

#include <Eigen/Core>
#include <boost/multiprecision/mpfr.hpp>
#include <complex>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/status.hpp"

namespace zerodim {

namespace core {
struct SolutionBuilder;
}

/// Each value carries the precision that it needs. zerodim neither reads nor sets Boost's default.
using Real = boost::multiprecision::mpfr_float;

/// A disc in the complex plane that is proved to hold one coordinate of a root.
///
/// The radius is at most 10^-digits times the modulus of the centre. The centre is 0 exactly when the
/// coordinate is. The claim holds for the decimal strings and for the `Real` values alike.
class ZERODIM_API Disc {
 public:
  Real real() const;
  Real imag() const;
  Real radius() const;

  const std::string& real_string() const { return real_; }
  const std::string& imag_string() const { return imag_; }
  const std::string& radius_string() const { return radius_; }

  /// The centre rounded to doubles, which may overflow or underflow. The radius does not cover this.
  std::complex<double> to_complex() const;

 private:
  friend struct core::SolutionBuilder;
  Disc() = default;

  std::string real_;
  std::string imag_;
  std::string radius_;
};

/// One verified root: a disc for each variable. No two roots of a solution overlap in all their discs.
class ZERODIM_API Root {
 public:
  std::size_t size() const { return values_.size(); }
  const Disc& operator[](std::size_t variable) const { return values_[variable]; }
  std::vector<Disc>::const_iterator begin() const { return values_.begin(); }
  std::vector<Disc>::const_iterator end() const { return values_.end(); }

  /// Proved either way, never judged by a tolerance.
  bool is_real() const { return real_; }
  std::size_t multiplicity() const { return multiplicity_; }

  // Templates, so that only the caller's code allocates an Eigen vector, aligned for the caller's flags.

  /// The centres in doubles.
  template <class Vector = Eigen::VectorXcd>
  Vector vector() const {
    Vector point(static_cast<Eigen::Index>(size()));
    for (std::size_t k = 0; k < size(); ++k) point[static_cast<Eigen::Index>(k)] = values_[k].to_complex();
    return point;
  }

  /// The real parts of the centres in doubles.
  template <class Vector = Eigen::VectorXd>
  Vector real_vector() const {
    Vector point(static_cast<Eigen::Index>(size()));
    for (std::size_t k = 0; k < size(); ++k) {
      point[static_cast<Eigen::Index>(k)] = values_[k].to_complex().real();
    }
    return point;
  }

 private:
  friend struct core::SolutionBuilder;
  Root() = default;

  std::vector<Disc> values_;
  std::size_t multiplicity_ = 1;
  bool real_ = false;
};

/// The time that one stage of a call took. The names are for people and may change.
struct StageTime {
  std::string stage;
  double seconds = 0;
};

/// The outcome of `solve`. docs/proofs.md gives the argument behind each claim.
struct Solution {
  Status status = Status::stopped;
  std::string reason;                  ///< Why it stopped, or a hint on what to do next.
  std::vector<std::string> variables;  ///< The order of each root's discs.
  int dimension = -1;                  ///< Of the solution set: -1 when empty, or unknown because stopped.
  std::size_t count = 0;               ///< Complex roots, with multiplicity.
  Completeness completeness = Completeness::probable;
  Method method = Method::automatic;  ///< The route that gave the roots; `automatic` when none ran.
  /// All roots or none. Real roots come first, and each group is sorted by its centres.
  std::vector<Root> roots;
  /// With a positive dimension: that many variables which no polynomial of the ideal relates.
  std::vector<std::string> free_variables;
  std::vector<StageTime> times;
};

}  // namespace zerodim
