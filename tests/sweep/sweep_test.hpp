#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <vector>

#include "../cli/run_command.hpp"

namespace zerodim {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class SweepTest : public CommandTest {
 protected:
  using Texts = std::vector<std::string>;

  void SetUp() override { write("s.txt", "variables x, y\nparameters a, b\nx^2 = a\ny = b*x\n"); }

  Outcome sweep(const std::string& table, const std::string& options = "") const {
    write("p.csv", table);
    return run("zerodim sweep s.txt p.csv " + options);
  }

  /// Row k has the roots (k, k/2) and (-k, -k/2), but for a bad row and a double root now and then.
  static std::string many_rows(int count) {
    std::string table = "a,b\n";
    for (long k = 1; k <= count; ++k)
      table += (k % 97 == 0 ? "?" : k % 89 == 0 ? "0" : std::to_string(k * k)) + ",0.5\n";
    return table;
  }

  /// The cells under a heading of CSV output, in which only the last column may have quotation marks.
  static Texts column(const std::string& output, const std::string& heading) {
    std::istringstream lines(output);
    std::size_t index = 0;
    Texts result;
    for (std::string line; std::getline(lines, line);) {
      std::istringstream stream(line + ',');
      Texts cells;
      for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
      if (result.empty()) index = std::find(cells.begin(), cells.end(), heading) - cells.begin();
      result.push_back(cells.at(index));
    }
    return result.empty() ? result : Texts(result.begin() + 1, result.end());
  }
};

}  // namespace zerodim
