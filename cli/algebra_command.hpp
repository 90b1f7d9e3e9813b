// What the subcommands of exact algebra share.
#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "common.hpp"
#include "watchdog.hpp"
#include "zerodim/algebra.hpp"

namespace zerodim::cli {

/// The members of a JSON object, each as `"name": value`.
using Members = std::vector<std::string>;

/// `value` is JSON already.
std::string member(const std::string& name, const std::string& value);
std::string json_object(const Members& members);
/// One item a line. The items are JSON already.
std::string json_lines(const std::vector<std::string>& items);
std::string json_basis(const Basis& basis);

/// One polynomial a line, each after `prefix`.
std::string lines_of(const Basis& basis, const std::string& prefix = "");
/// A system file.
std::string file_of(const Basis& basis);
std::vector<std::string> strings_of(const std::vector<Polynomial>& polynomials);

/// A result in both forms.
struct AlgebraReport {
  /// It heads the text as a comment, followed by the field and the completeness.
  std::string title;
  std::string text;
  Members members;
  Completeness completeness = Completeness::proved;

  /// The report is proved only if each basis that it rests on is.
  const Basis& use(const Basis& basis);
};

class AlgebraCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  int run() final;

 protected:
  virtual void declare_own(Arguments& /*arguments*/) {}
  virtual AlgebraReport compute(const System& system) = 0;

  /// For one library call, with the time that is left.
  Options options() const { return watchdog_->options(); }
  Basis grevlex_basis(const System& system) const {
    return groebner_basis(system, MonomialOrder::grevlex(), options());
  }

 private:
  System load() const;
  std::string answer();
  std::string json(const std::string& status, const Members& members) const;
  std::string json_stopped(const std::string& reason) const;

  std::string path_;
  std::string variable_list_;
  std::uint64_t modulus_ = 0;
  bool json_ = false;
  Options options_;
  std::vector<std::string> variables_;
  Watchdog* watchdog_ = nullptr;
};

}  // namespace zerodim::cli
