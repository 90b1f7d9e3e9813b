// The only file that includes nlohmann-json.
#include "saved_answer.hpp"

#include <initializer_list>
#include <limits>
#include <nlohmann/json.hpp>

#include "common.hpp"
#include "text_reader.hpp"

namespace zerodim::cli {
namespace {

using Json = nlohmann::json;

constexpr long kFormatVersion = 1;

/// A value, with the path to it for messages.
class Node {
 public:
  Node(const Json& value, std::string path) : value_(value), path_(std::move(path)) {}

  bool has(const char* key) const { return value_.contains(key); }

  Node operator[](const char* key) const {
    require(has(key), std::string("an object with \"") + key + '"');
    return {value_[key], path_ + '.' + key};
  }

  std::vector<Node> items() const {
    require(value_.is_array(), "a list");
    std::vector<Node> nodes;
    for (const Json& item : value_)
      nodes.emplace_back(item, path_ + '[' + std::to_string(nodes.size()) + ']');
    return nodes;
  }

  std::string text() const {
    require(value_.is_string(), "a string");
    return value_.get<std::string>();
  }

  std::vector<std::string> texts() const {
    std::vector<std::string> result;
    for (const Node& item : items()) result.push_back(item.text());
    return result;
  }

  bool flag() const {
    require(value_.is_boolean(), "true or false");
    return value_.get<bool>();
  }

  int integer(int least) const {
    constexpr int kMost = std::numeric_limits<int>::max();
    require(value_.is_number_integer() && value_.get<double>() >= least && value_.get<double>() <= kMost,
            "a whole number from " + std::to_string(least) + " to " + std::to_string(kMost));
    return value_.get<int>();
  }

  template <class Enum>
  Enum one_of(std::initializer_list<Enum> choices) const {
    std::vector<std::string> names;
    for (const Enum choice : choices) {
      if (names.emplace_back(to_string(choice)) == text()) return choice;
    }
    refuse("one of " + joined(names));
  }

 private:
  [[noreturn]] void refuse(const std::string& expected) const {
    throw InputError("expected " + expected + (path_.empty() ? "" : " at " + path_));
  }
  void require(bool holds, const std::string& expected) const {
    if (!holds) refuse(expected);
  }

  const Json& value_;
  std::string path_;
};

Claim::Root root_of(const Node& node) {
  Claim::Root root;
  root.multiplicity = node["multiplicity"].integer(0);
  root.real = node["real"].flag();
  for (const Node& disc : node["values"].items())
    root.values.push_back({disc["re"].text(), disc["im"].text(), disc["radius"].text()});
  return root;
}

Claim claim_of(const Node& answer) {
  const int format = answer.has("format_version") ? answer["format_version"].integer(1) : 1;
  if (format > kFormatVersion) {
    throw InputError("it has format version " + std::to_string(format) + ", and zerodim " + version() +
                     " reads up to version " + std::to_string(kFormatVersion) + "; use a later release");
  }
  Claim claim;
  claim.status = answer["status"].one_of(
      {Status::solved, Status::no_solutions, Status::positive_dimensional, Status::stopped});
  if (claim.status == Status::stopped) return claim;
  claim.variables = answer["variables"].texts();
  claim.dimension = answer["dimension"].integer(-1);
  claim.count = answer["count"].integer(0);
  claim.completeness =
      answer["completeness"].one_of({Completeness::proved, Completeness::probable, Completeness::isolated});
  for (const Node& root : answer["roots"].items()) claim.roots.push_back(root_of(root));
  if (answer.has("free_variables")) claim.free_variables = answer["free_variables"].texts();
  if (answer.has("digits")) claim.digits = answer["digits"].integer(1);
  if (answer.has("real_only")) claim.real_only = answer["real_only"].flag();
  return claim;
}

/// It stops at once on a file of another kind, which may be endless.
std::string read_json_text(const std::string& path) {
  TextReader reader(path);
  std::string text;
  while (reader.read(text)) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    if (first != std::string::npos && text[first] != '{') break;
  }
  return text;
}

}  // namespace

Claim load_answer(const std::string& path) {
  const std::string text = read_json_text(path);
  try {
    const Json answer = Json::parse(text);
    return claim_of({answer, ""});
  } catch (const Json::exception& error) {
    const std::string cause = error.what();
    throw InputError(display_name(path) + " is not the JSON that 'zerodim solve --json' writes:" +
                     cause.substr(cause.find(']') + 1, 200));
  } catch (const InputError& error) {
    throw InputError(display_name(path) + ": " + error.what());
  }
}

}  // namespace zerodim::cli
