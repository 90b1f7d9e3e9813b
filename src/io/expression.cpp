#include "io/expression.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>

#include "io/decimal.hpp"
#include "io/expander.hpp"

namespace zerodim::core {
namespace {

/// A term, times a sum of several if there is one. Most products are a term, and then allocate nothing.
struct Product {
  Term term;
  std::optional<Poly> sum = std::nullopt;

  bool is_constant() const { return !sum && term.monomial.degree() == 0; }
  void negate() { term.coefficient = -term.coefficient; }
};

/// Expands as it reads, since its refusals depend on values, and builds the tree beside that.
///
/// equation = sum ["=" sum]
/// sum      = product {("+" | "-") product}
/// product  = factor {["*" | "/"] factor}
/// factor   = {"+" | "-"} atom [superscript | "^" {"+" | "-"} atom]
/// atom     = number | name | "(" sum ")"
class Parser {
 public:
  Parser(const Source& source, const Names& names, const Limits& limits)
      : source_(source), names_(names), limits_(limits), expander_(names.list().size(), limits) {}

  Expressions read(const std::vector<Token>& body) && {
    for (next_ = body.data(); next_ != body.data() + body.size(); ++next_) {
      result_.starts.push_back(*next_);
      try {
        result_.polynomials.push_back(equation());
        result_.trees.push_back(std::exchange(tree_, {}));
      } catch (const LimitError& error) {
        source_.fail<LimitError>(*working_on_, error.cause());
      }
    }
    return std::move(result_);
  }

 private:
  bool take(TokenKind kind) {
    if (!next_->is(kind)) return false;
    ++next_;
    return true;
  }

  /// Returns whether they amount to a minus.
  bool take_signs() {
    bool negative = false;
    for (; next_->is_sign(); ++next_) negative = negative != next_->is(TokenKind::minus);
    return negative;
  }

  std::string text_from(const Token* first) const { return std::string(source_.text(*first, next_[-1])); }

  Product constant(Gaussian value) const { return {{Monomial::one(names_.list().size()), std::move(value)}}; }

  Poly equation() {
    std::vector<Term> terms;
    add_sum(terms, false);
    if (take(TokenKind::equals)) {
      add_sum(terms, true);
      tree_.add_negation();
      tree_.add_sum();
    }
    if (next_->is(TokenKind::equals)) source_.fail(*next_, "a second '='; write a = b = c as two equations");
    if (!next_->is(TokenKind::end)) source_.fail_unexpected(*next_);
    return expander_.sum(std::move(terms));
  }

  void add_sum(std::vector<Term>& terms, bool negated) {
    std::size_t combined = terms.size();
    const Token* start = next_;
    do {
      const bool is_first = next_ == start;
      Product value = product();
      if (!is_first) tree_.add_sum();
      if (negated) value.negate();
      if (value.sum) {
        const Poly expanded = expander_.multiply(Poly({std::move(value.term)}), *value.sum);
        terms.insert(terms.end(), expanded.terms().begin(), expanded.terms().end());
      } else {
        expander_.charge(value.term);
        terms.push_back(std::move(value.term));
      }
      // Combining at doubling sizes keeps both the memory and the time in proportion.
      if (terms.size() > 2 * combined + 4096) {
        terms = expander_.sum(std::move(terms)).terms();
        combined = terms.size();
      }
    } while (next_->is_sign());
  }

  Product product() {
    const Token* first = next_;
    const Token* divisor = nullptr;
    Product value = factor();
    while (true) {
      const Token* operation = next_;
      const bool divides = take(TokenKind::divide);
      if (!divides && !take(TokenKind::times) && !implies_product(first, divisor)) return value;
      divisor = divides ? next_ : nullptr;
      Product other = factor();
      if (divides) {
        other = reciprocal(other, divisor);
        tree_.add_power(-1);
      }
      tree_.add_product();
      working_on_ = operation;
      expander_.multiply(value.term, other.term);
      if (other.sum)
        value.sum = value.sum ? expander_.multiply(*value.sum, *other.sum) : std::move(other.sum);
    }
  }

  /// Whether a factor follows without a sign. Refuses it where something else may be meant.
  bool implies_product(const Token* first, const Token* divisor) const {
    if (next_->kind > TokenKind::unit && !next_->is(TokenKind::open)) return false;
    if (next_->starts_line) {
      source_.fail(*next_,
                   "this line may be a factor of the line above, or a new equation; put an operator "
                   "between them, or end the equation above");
    }
    if (next_->is(TokenKind::number)) {
      const std::string left(source_.text(next_[-1]));
      const std::string right(source_.text(*next_));
      const std::string other = next_[-1].is(TokenKind::number) ? "one number" : "a power or an index";
      source_.fail(
          *next_, in_quotes(source_.text(next_[-1], *next_)) + " may be " + other + ", or a product; write " +
                      (next_[-1].is(TokenKind::number) ? "the number without spaces or a second point"
                                                       : in_quotes(left + '^' + right)) +
                      ", or " + in_quotes(left + '*' + right));
    }
    if (divisor == nullptr) return true;
    if (first->is_sign()) ++first;
    const std::string top(source_.text(*first, divisor[-1]));
    const std::string rest = next_->is(TokenKind::open) ? "(...)" : std::string(source_.text(*next_));
    source_.fail(*next_, in_quotes(text_from(first) + rest) + " may mean " +
                             in_quotes('(' + text_from(first) + ")*" + rest) + " or " +
                             in_quotes(top + '(' + text_from(divisor) + '*' + rest + ')') +
                             "; write the one that is meant");
  }

  Product reciprocal(const Product& value, const Token* first) const {
    if (value.term.coefficient.is_zero())
      source_.fail(*first, "division by zero in " + in_quotes(text_from(first)));
    if (!value.is_constant()) {
      source_.fail(
          *first,
          "division by a variable in " + in_quotes(text_from(first)) +
              " is not polynomial; multiply the equation by the divisor d, or add a variable u with u*d = 1");
    }
    return constant(Gaussian(1) / value.term.coefficient);
  }

  Product factor() {
    const bool negative = take_signs();
    const Token* first = next_;
    Product value = atom();
    if (at_power()) {
      const Token* operation = next_;
      const long exponent = read_exponent();
      if (at_power()) {
        source_.fail(*next_, "a^b^c may mean (a^b)^c or a^(b^c); add parentheses");
      }
      tree_.add_power(exponent);
      if (exponent < 0) value = reciprocal(value, first);
      working_on_ = operation;
      if (value.sum) value.sum = expander_.power(*value.sum, std::labs(exponent));
      value.term = expander_.power(std::move(value.term), std::labs(exponent));
    }
    if (negative) {
      value.negate();
      tree_.add_negation();
    }
    return value;
  }

  bool at_power() const { return next_->is(TokenKind::power) || next_->is(TokenKind::superscript); }

  long read_exponent() {
    const Token* first = next_->is(TokenKind::power) ? next_ + 1 : next_;
    std::optional<Rational> value;
    working_on_ = first;
    if (take(TokenKind::power)) {
      const bool had_decimals = result_.has_decimals;
      const bool negative = take_signs();
      // The tree keeps an exponent's value alone.
      ExpressionTree outer = std::exchange(tree_, {});
      const Product power = atom();
      tree_ = std::move(outer);
      result_.has_decimals = had_decimals;
      const Gaussian& number = power.term.coefficient;
      if (power.is_constant() && number.is_real()) value = negative ? -number.re : number.re;
    } else {
      value = parse_decimal(lowered(source_.text(*next_++)), limits_);
    }
    if (!value || fmpz_is_one(value->denominator()) == 0) {
      source_.fail(*first,
                   "the exponent " + in_quotes(text_from(first)) +
                       " is not a whole number, so this is not a "
                       "polynomial" +
                       (value ? "; for a root of x, add a variable r and an equation such as r^2 = x" : ""));
    }
    if (fmpz_bits(value->numerator()) > 62)
      throw LimitError("the exponent is above every limit on degree and digits");
    return fmpz_get_si(value->numerator());
  }

  Product atom() {
    const Token& token = *next_;
    working_on_ = &token;
    if (take(TokenKind::number)) {
      Rational value = parse_decimal(source_.text(token), limits_).value();
      if (fmpz_is_one(value.denominator()) == 0) result_.has_decimals = true;
      tree_.add_number(value);
      return constant(std::move(value));
    }
    if (take(TokenKind::name) || take(TokenKind::unit)) {
      const std::optional<std::size_t> index = names_.find(source_.text(token));
      index ? tree_.add_variable(*index) : tree_.add_unit();
      return index ? Product{{Monomial::power(names_.list().size(), *index), 1}} : constant({0, 1});
    }
    if (!take(TokenKind::open)) source_.fail_unexpected(token);
    return group();
  }

  Product group() {
    // The stack must hold them, whatever the limit allows.
    const std::size_t deepest = std::min<std::size_t>(limits_.nesting, 2000);
    if (++depth_ > deepest) {
      throw LimitError("parentheses are nested deeper than the limit of " + std::to_string(deepest));
    }
    std::vector<Term> terms;
    add_sum(terms, false);
    if (!take(TokenKind::close)) source_.fail_unexpected(*next_);
    --depth_;
    Poly sum = expander_.sum(std::move(terms));
    if (sum.terms().size() <= 1) return sum.is_zero() ? constant(0) : Product{sum.terms()[0]};
    return {constant(1).term, std::move(sum)};
  }

  const Source& source_;
  const Names& names_;
  const Limits& limits_;
  Expander expander_;
  Expressions result_;
  ExpressionTree tree_;  // Of the equation that is being read.
  const Token* next_ = nullptr;
  const Token* working_on_ = nullptr;  // The place of a `LimitError`.
  std::size_t depth_ = 0;
};

}  // namespace

Expressions read_expressions(const Source& source, const std::vector<Token>& body, const Names& names,
                             const Limits& limits) {
  return Parser(source, names, limits).read(body);
}

}  // namespace zerodim::core
