#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "csv.hpp"
#include "header.hpp"
#include "number.hpp"

namespace zerodim::cli {

/// One instance of a sweep.
struct Row {
  std::string error;                ///< Unless empty, why it cannot be solved.
  std::vector<std::string> values;  ///< Exact decimals, one for each parameter; empty where unreadable.
  std::vector<std::string> kept;    ///< The cells to copy.
};

/// The rows of a CSV file of parameters. docs/sweep.md states the rules.
class Table {
 public:
  /// `decimal_mark` is '.', ',', or 0 to learn it from the file. Throws `InputError` without a header.
  Table(const std::string& path, const std::vector<std::string>& parameters,
        const std::vector<std::string>& kept, char decimal_mark);

  /// Whether a row or the end has arrived, or arrives within this time.
  bool ready(int milliseconds = 0);
  /// False at the end.
  bool next(Row& row);
  double fraction() const { return reader_.fraction(); }

  /// Of the rows so far; empty if none.
  const std::string& first_error() const { return first_error_; }
  /// What may have been meant otherwise than it was read, as clauses that each start with "; ".
  std::string warnings() const;

 private:
  struct Entry {
    Record record;
    std::shared_ptr<const Header> header;
    std::vector<Readings> numbers;
  };

  /// Which decimal marks some cells have shown beyond doubt.
  struct Marks {
    bool point = false;
    bool comma = false;

    bool any() const { return point || comma; }
    void note(const Readings& number);
  };

  void read_record();
  bool ends_with_total() const;
  bool joins_rows(std::string_view text) const;
  bool take_later_header();
  void learn_mark();
  std::string shape_error(const Entry& entry) const;
  std::string read_value(std::string_view cell, const Readings& number, std::string& value);

  CsvReader reader_;
  std::vector<std::string> parameters_;
  std::vector<std::string> names_;  ///< The parameters, then the kept columns.
  std::string file_;
  std::shared_ptr<const Header> header_;
  std::deque<Entry> ahead_;
  std::size_t bytes_ahead_ = 0;
  Record latest_;
  std::string first_error_;
  std::size_t first_joined_line_ = 0;

  const bool mark_is_given_;
  char mark_;
  Marks in_parameters_;
  Marks in_any_column_;
  bool saw_value_ = false;
};

}  // namespace zerodim::cli
