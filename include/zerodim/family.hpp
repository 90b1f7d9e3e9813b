#pragma once

#include <complex>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/status.hpp"

namespace zerodim {

class System;
struct Solution;

namespace core {
struct FamilyData;
class InstanceSolver;
class InstanceBuilder;
}  // namespace core

/// A system with parameters, analysed once so that each instance solves in microseconds.
/// It is immutable: copies are cheap, and any number of threads may share one.
/// docs/proofs-families.md gives the argument behind each claim.
class ZERODIM_API Family {
 public:
  /// Throws `InputError` for invalid options, for a system with a modulus, and if the generic instance has
  /// infinitely many solutions. Throws `LimitError` at a limit of `options`.
  explicit Family(const System& system, const Options& options = {});

  // Without moves, no `Family` is ever empty.
  Family(const Family&) = default;
  Family& operator=(const Family&) = default;
  ~Family() = default;

  const std::vector<std::string>& variables() const;
  /// The order in which an instance gives their values.
  const std::vector<std::string>& parameters() const;
  /// The complex roots of almost every instance, with multiplicity.
  std::size_t generic_count() const;

  /// Without a fast path, as when the generic roots are multiple, every instance takes the general solver.
  bool has_fast_path() const;
  /// Why there is no fast path; empty if there is one.
  const std::string& reason() const;

 private:
  friend class Workspace;
  std::shared_ptr<const core::FamilyData> data_;
};

/// A view of consecutive doubles, one for each parameter. It copies nothing, so use it only as an argument.
class ParameterValues {
 public:
  /// From `std::vector`, `std::array`, `std::span`, an Eigen vector or the like. The elements must be
  /// consecutive, which a row of a column-major Eigen matrix is not.
  template <class Vector, class = std::enable_if_t<std::is_convertible_v<
                              decltype(std::declval<const Vector&>().data()), const double*>>>
  ParameterValues(const Vector& values)  // NOLINT(google-explicit-constructor)
      : ParameterValues(values.data(), static_cast<std::size_t>(values.size())) {
    static_assert(consecutive<Vector>(0), "copy the values into a vector first, for example with eval()");
  }
  ParameterValues(std::initializer_list<double> values) : ParameterValues(values.begin(), values.size()) {}
  ParameterValues(const double* values, std::size_t size) : data_(values), size_(size) {}

  const double* data() const { return data_; }
  std::size_t size() const { return size_; }

 private:
  template <class Vector, int kStride = Vector::InnerStrideAtCompileTime>
  static constexpr bool consecutive(int /*preferred*/) {
    return kStride == 1 && Vector::IsVectorAtCompileTime;
  }
  template <class Vector>
  static constexpr bool consecutive(long /*otherwise*/) {
    return true;
  }

  const double* data_;
  std::size_t size_;
};

/// One verified root of an `Instance`, as a view that is valid until that instance changes.
/// Coordinate k of the root lies within `radius(k)` of `root[k]`. A disc that holds zero need not mean zero.
class InstanceRoot {
 public:
  std::size_t size() const { return size_; }
  /// The imaginary parts of a real root are exactly 0.
  std::complex<double> operator[](std::size_t variable) const { return centres_[variable]; }
  double radius(std::size_t variable) const { return radii_[variable]; }

  /// Proved either way, never judged by a tolerance.
  bool is_real() const { return real_; }
  std::size_t multiplicity() const { return multiplicity_; }

 private:
  friend class Instance;
  InstanceRoot() = default;

  const std::complex<double>* centres_ = nullptr;
  const double* radii_ = nullptr;
  std::size_t size_ = 0;
  std::size_t multiplicity_ = 1;
  bool real_ = false;
};

/// The answer for one choice of parameters, and the list of its roots: all or none. Real roots come first,
/// and each group is sorted by its centres. No two roots overlap in all their discs.
class Instance {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = InstanceRoot;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = InstanceRoot;

    InstanceRoot operator*() const { return (*instance_)[root_]; }
    Iterator& operator++() {
      ++root_;
      return *this;
    }
    Iterator operator++(int) { return {instance_, root_++}; }
    bool operator==(const Iterator& other) const { return root_ == other.root_; }
    bool operator!=(const Iterator& other) const { return root_ != other.root_; }

   private:
    friend class Instance;
    Iterator(const Instance* instance, std::size_t root) : instance_(instance), root_(root) {}

    const Instance* instance_;
    std::size_t root_;
  };

  /// `stopped` also when the general solver was needed but forbidden, and when doubles cannot hold the
  /// roots or tell them apart.
  Status status() const { return status_; }
  Completeness completeness() const { return completeness_; }
  /// False if the general solver gave the answer, or would have had to.
  bool on_fast_path() const { return on_fast_path_; }
  /// Why it stopped, or else why it left the fast path; empty on the fast path.
  const std::string& reason() const { return reason_; }
  /// Of the solution set: -1 when empty, or unknown because stopped. `Completeness::isolated` speaks of
  /// the isolated roots alone, and gives 0.
  int dimension() const { return dimension_; }
  /// Complex roots, with multiplicity.
  std::size_t count() const { return count_; }

  /// The number of listed roots, and of the real ones among them.
  std::size_t size() const { return multiplicities_.size(); }
  std::size_t real_size() const { return real_size_; }
  InstanceRoot operator[](std::size_t root) const {
    InstanceRoot view;
    view.centres_ = centres_.data() + root * variables_;
    view.radii_ = radii_.data() + root * variables_;
    view.size_ = variables_;
    view.multiplicity_ = multiplicities_[root];
    view.real_ = root < real_size_;
    return view;
  }
  Iterator begin() const { return {this, 0}; }
  Iterator end() const { return {this, size()}; }

 private:
  friend class core::InstanceBuilder;

  Status status_ = Status::stopped;
  Completeness completeness_ = Completeness::probable;
  bool on_fast_path_ = false;
  int dimension_ = -1;
  std::size_t count_ = 0;
  std::size_t variables_ = 0;
  std::size_t real_size_ = 0;
  std::string reason_;
  std::vector<std::complex<double>> centres_;
  std::vector<double> radii_;
  std::vector<std::size_t> multiplicities_;
};

/// What to do with an instance that the fast path cannot prove, such as a singular pose.
enum class Fallback {
  allowed,    ///< Run the general solver, which allocates and takes milliseconds or more.
  forbidden,  ///< Return `Status::stopped` and the reason, in bounded time.
};

/// The memory in which one thread solves instances of a family. An answer depends on its parameters alone,
/// never on earlier calls. A workspace keeps its family alive.
class ZERODIM_API Workspace {
 public:
  /// `options.real_only` and `options.prove` hold for every answer, and the limits and the timeout for each
  /// run of the general solver. `options.exact` and the methods `shape` and `lex` turn the fast path off.
  /// `options.digits` is not used. Throws `InputError` for invalid options.
  explicit Workspace(const Family& family, const Options& options = {});
  Workspace(Workspace&& other) noexcept;
  Workspace& operator=(Workspace&& other) noexcept;
  ~Workspace();

  /// Solves the instance with these exact binary values. It allocates nothing on the fast path, nor when
  /// the fallback is forbidden. The answer lives until the next call; copy it to keep it.
  /// Throws `InputError` for the wrong number of values, NaN or infinity.
  const Instance& solve(ParameterValues values, Fallback fallback = Fallback::allowed);

  /// How a simple root of the answer of the last `solve` moves with the parameters: entry
  /// `k * parameters + j` is the derivative of variable k by parameter j. These are floating-point values
  /// without a proved error bound, and live until the next call. It allocates nothing.
  /// Throws `InputError` if there is no such root, or if it is multiple or singular to working precision,
  /// or if the instances nearby of an overdetermined family do not have it.
  const std::vector<std::complex<double>>& derivative(std::size_t root);

  /// Solves the instance with these exact decimals, such as "-1.25e-3", to `digits` digits. The guarantees
  /// are those of `zerodim::solve`, except that a coordinate within 10^-digits of zero may stay undecided:
  /// its disc then holds zero, and has a radius of at most 10^-digits. Include zerodim/solution.hpp for it.
  /// Throws `InputError` for the wrong number of values or invalid digits, and, naming the parameter, for a
  /// text that is no number.
  Solution solve_decimals(const std::vector<std::string_view>& values, int digits = 10,
                          Fallback fallback = Fallback::allowed);

  /// Whether the fast path gave the last answer, of `solve` or of `solve_decimals`.
  bool on_fast_path() const;

 private:
  std::unique_ptr<core::InstanceSolver> solver_;
};

}  // namespace zerodim
