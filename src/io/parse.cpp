#include "io/parse.hpp"

#include <charconv>
#include <optional>
#include <utility>

#include "io/expression.hpp"
#include "io/layout.hpp"
#include "io/lookalikes.hpp"
#include "io/names.hpp"
#include "model/checksum.hpp"
#include "support/memory.hpp"

namespace zerodim::core {
namespace {

std::optional<std::uint64_t> word_value(std::string_view digits) {
  std::uint64_t value = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
    return std::nullopt;
  return value;
}

std::uint64_t read_modulus(const Source& source, const Token& token) {
  const std::optional<std::uint64_t> value = word_value(source.text(token));
  if (!value || (*value != 0 && n_is_prime(*value) == 0)) {
    source.fail(
        token, "the modulus " + in_quotes(source.text(token)) + " must be a prime below 2^64, or 0 for none");
  }
  return *value;
}

SystemData interpret(const Source& source, const Layout& layout, const std::vector<std::string>& variables,
                     const Limits& limits) {
  require_mapping_room(0);
  SystemData data;
  if (layout.modulus) data.modulus = read_modulus(source, *layout.modulus);
  if (data.modulus != 0) data.modulus_line = source.line(*layout.modulus);
  if (!layout.parameters.empty()) data.parameters_line = source.line(layout.parameters.front());

  check_lookalikes(source, layout.body);
  const Names names(source, layout, variables, limits);
  const auto first_parameter = names.list().end() - static_cast<std::ptrdiff_t>(layout.parameters.size());
  data.variables.assign(names.list().begin(), first_parameter);
  data.parameters.assign(first_parameter, names.list().end());

  Expressions expressions = read_expressions(source, layout.body, names, limits);
  const Checksums checksums(names.list());
  for (std::size_t k = 0; k < expressions.trees.size(); ++k)
    checksums.require_same(checksums(expressions.trees[k]), expressions.polynomials[k]);
  for (std::size_t k = 0; data.modulus != 0 && k < expressions.polynomials.size(); ++k) {
    const std::string objection = modulus_objection(expressions.polynomials[k], data.modulus);
    if (!objection.empty()) source.fail(expressions.starts[k], objection);
  }
  data.equations = {names.list().size(), std::move(expressions.polynomials)};
  data.typed = std::make_shared<const std::vector<ExpressionTree>>(std::move(expressions.trees));
  data.has_decimals = expressions.has_decimals;
  return data;
}

}  // namespace

SystemData parse_system_data(std::string_view bytes, const Limits& limits) {
  const Source source(bytes, limits.file_bytes);
  const Layout layout = read_layout(source);
  SystemData data = interpret(source, layout, {}, limits);
  if (data.variables.empty()) source.fail(layout.body.front(), "there is no variable to solve for");
  if (layout.variable_count && word_value(source.text(*layout.variable_count)) != data.variables.size()) {
    source.fail(*layout.variable_count,
                "the first line announces " + in_quotes(source.text(*layout.variable_count)) +
                    " variables, but the equations have " + std::to_string(data.variables.size()));
  }
  return data;
}

SystemData parse_equation(std::string_view bytes, const std::vector<std::string>& variables,
                          const Limits& limits) {
  const Source source(bytes, limits.file_bytes);
  Layout layout;
  layout.body = split_equations(source, source.tokens(), Format::plain);
  if (layout.body.empty()) source.fail({}, "there is no polynomial");
  for (std::size_t k = 0; k + 1 < layout.body.size(); ++k) {
    if (layout.body[k].is(TokenKind::end))
      source.fail(layout.body[k + 1], "expected one polynomial, but a second starts here");
  }
  return interpret(source, layout, variables, limits);
}

std::string modulus_objection(const Poly& polynomial, std::uint64_t prime) {
  if (!polynomial.is_real()) return "a system with a modulus cannot have imaginary coefficients";
  for (const Term& term : polynomial.terms()) {
    if (fmpz_fdiv_ui(term.coefficient.re.denominator(), prime) == 0) {
      return "division by zero: a denominator is a multiple of the modulus " + std::to_string(prime);
    }
  }
  return "";
}

}  // namespace zerodim::core
