// Exact algebra on the ideal of a system, over Q or modulo the system's prime. See docs/algebra.md.
//
// Of `Options`, these functions read `prove`, `threads`, `timeout`, `cancel`, `progress` and `limits`.
// They throw `LimitError` at a limit, and `InputError` for complex coefficients, parameters, and a modulus
// of 2^31 or more. Calls on different threads are independent.
//
// Modulo a prime every result is proved. Over Q it is proved where that is cheap, and always with
// `Options::prove`, which also needs the bases that are passed in to be proved. Otherwise it is probable:
// it rests on the agreement of independent random primes.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "zerodim/error.hpp"
#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/polynomial.hpp"
#include "zerodim/status.hpp"
#include "zerodim/system.hpp"

namespace zerodim {

namespace core {
struct AlgebraAccess;
}

/// An operation that needs finitely many roots met infinitely many. No roots at all count as finitely many.
class ZERODIM_API DimensionError : public Error {
 public:
  DimensionError(int dimension, Completeness completeness);

  int dimension() const noexcept { return dimension_; }
  Completeness completeness() const noexcept { return completeness_; }

 private:
  int dimension_;
  Completeness completeness_;
};

/// Variables count in the order of their system, the first being the largest.
class MonomialOrder {
 public:
  static MonomialOrder grevlex() { return {Kind::grevlex, {}}; }
  static MonomialOrder grlex() { return {Kind::grlex, {}}; }
  static MonomialOrder lex() { return {Kind::lex, {}}; }
  /// By weighted degree, with one weight for each variable, and then by grevlex.
  static MonomialOrder weighted(std::vector<std::uint32_t> weights) {
    return {Kind::weighted, std::move(weights)};
  }
  /// By grevlex in the first `sizes[0]` variables, then in the next `sizes[1]`, and so on to the last.
  static MonomialOrder blocks(std::vector<std::uint32_t> sizes) { return {Kind::blocks, std::move(sizes)}; }

 private:
  friend struct core::AlgebraAccess;
  enum class Kind { grevlex, grlex, lex, weighted, blocks };

  MonomialOrder(Kind kind, std::vector<std::uint32_t> numbers) : kind_(kind), numbers_(std::move(numbers)) {}

  Kind kind_;
  std::vector<std::uint32_t> numbers_;
};

/// A reduced Gröbner basis: monic polynomials, by increasing leading monomial. Modulo a prime, their
/// coefficients are the least non-negative residues. It is immutable, and copies are cheap.
class ZERODIM_API Basis {
 public:
  // Without moves, no `Basis` is ever empty.
  Basis(const Basis&) = default;
  Basis& operator=(const Basis&) = default;
  ~Basis() = default;

  /// The polynomials, with their variables and modulus.
  System system() const;
  /// Each polynomial in the input syntax, with its terms descending in the order of the basis.
  std::vector<std::string> to_strings() const;
  Completeness completeness() const;

 private:
  friend struct core::AlgebraAccess;
  struct Data;

  explicit Basis(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

// Ideals of any dimension.

/// By F4 in grevlex, and then `change_order`.
ZERODIM_API Basis groebner_basis(const System& system, const MonomialOrder& order = MonomialOrder::grevlex(),
                                 const Options& options = {});

/// By FGLM when there are finitely many roots, and otherwise by F4 on the homogenised basis.
ZERODIM_API Basis change_order(const Basis& basis, const MonomialOrder& order, const Options& options = {});

/// The remainder on division by `basis`. It is zero if and only if the polynomial lies in the ideal.
ZERODIM_API Polynomial normal_form(const Polynomial& polynomial, const Basis& basis,
                                   const Options& options = {});

/// How matrix-F5 treats a row whose leading term is taken: it clears leading terms only, or all terms.
enum class Reduction { top, full };

/// The matrix that matrix-F5 reduced in one degree, modulo one prime.
struct F5Matrix {
  std::size_t degree;
  std::size_t rows;
  std::size_t columns;
  std::size_t reductions_to_zero;
  std::uint64_t multiplications;
};

struct F5Result {
  Basis basis;  ///< In grevlex.
  std::vector<F5Matrix> matrices;
};

/// Bardet, Faugère and Salvy's matrix-F5, on the equations by ascending degree, homogenised if need be.
ZERODIM_API F5Result matrix_f5(const System& system, Reduction reduction = Reduction::full,
                               const Options& options = {});

/// Zero equations are left out, and the others are taken by ascending degree.
struct Analysis {
  using Integer = boost::multiprecision::mpz_int;

  int dimension = -1;  ///< -1 when there is no root.
  Integer degree;      ///< In dimension 0, the number of roots with multiplicity.
  /// The coefficients of N, the constant first. N(z) / (1 - z)^dimension is the Hilbert series of the grevlex
  /// leading monomials: it counts the normal monomials of each degree.
  std::vector<Integer> hilbert_numerator;
  Integer bezout_bound;              ///< The product of the degrees d: of the n largest, for n variables.
  std::uint64_t macaulay_bound = 0;  ///< 1 plus the sum of d - 1 over the same degrees.
  bool regular = false;              ///< The top-degree forms are a regular sequence.
  bool noether_position = false;     ///< The variables are in simultaneous Noether position for those forms.
  /// N_F5, which in that position bounds the multiplications of matrix-F5 on those forms.
  /// Absent with a constant equation, or more equations than variables.
  std::optional<Integer> f5_bound;
  Completeness completeness = Completeness::probable;
};

ZERODIM_API Analysis analyze(const System& system, const Options& options = {});

// Ideals with finitely many roots. These throw `DimensionError` for the others.

/// All relations, modulo the ideal, among new variables that each stand for a polynomial in the old ones.
ZERODIM_API Basis change_variables(const Basis& basis,
                                   const std::vector<std::pair<std::string, Polynomial>>& definitions,
                                   const MonomialOrder& order = MonomialOrder::grevlex(),
                                   const Options& options = {});

/// The monic polynomial in `t`, of least degree, that `element` satisfies; as a basis of one polynomial.
ZERODIM_API Basis minimal_polynomial(const Polynomial& element, const Basis& basis,
                                     const Options& options = {});

struct ShapeForm {
  Polynomial form;  ///< The variable or linear form that t stands for.
  /// In the variables and then t, which gets another name if that one is taken: h(t), and then x - h_x(t)
  /// for each variable x from the last to the first. Just 1 when there is no root.
  Basis basis;
};

/// The ideal itself, multiplicities included, in shape form. Nothing if no variable or linear form was found
/// that gives one. Over Q the `radical` always has one.
ZERODIM_API std::optional<ShapeForm> shape_form(const Basis& basis, const Options& options = {});

/// Lex bases with one polynomial for each variable. Each root is a simple root of exactly one of them.
ZERODIM_API std::vector<Basis> triangular_sets(const Basis& basis, const Options& options = {});

/// They are as certain as the basis.
struct MultiplicationMatrices {
  using Matrix = std::vector<std::vector<boost::multiprecision::mpq_rational>>;

  std::vector<Polynomial> normal_set;  ///< In increasing order.
  /// For each variable: row k is the normal form of that variable times `normal_set[k]`.
  std::vector<Matrix> matrices;
};

ZERODIM_API MultiplicationMatrices multiplication_matrices(const Basis& basis, const Options& options = {});

/// In the order of `basis`.
ZERODIM_API Basis radical(const Basis& basis, const Options& options = {});

struct Component {
  Basis prime;
  Basis primary;
  std::size_t degree;        ///< Of the prime: the number of its roots.
  std::size_t multiplicity;  ///< Of each of those roots.
};

/// The primary decomposition over the field of the coefficients, by increasing degree and multiplicity.
/// The bases are in the order of `basis`.
ZERODIM_API std::vector<Component> decompose(const Basis& basis, const Options& options = {});

/// By simultaneous FGLM. There must be a basis, and all must have the same variables and modulus.
ZERODIM_API Basis intersect(const std::vector<Basis>& bases,
                            const MonomialOrder& order = MonomialOrder::grevlex(),
                            const Options& options = {});

}  // namespace zerodim
