#include "zerodim/error.hpp"

namespace zerodim {
namespace {

std::string place(std::size_t line, std::size_t column) {
  if (line == 0) return "";
  return "line " + std::to_string(line) + (column == 0 ? "" : ", column " + std::to_string(column)) + ": ";
}

}  // namespace

Error::Error(const std::string& cause, std::size_t line, std::size_t column)
    : std::runtime_error(place(line, column) + cause),
      line_(line),
      column_(column),
      cause_offset_(place(line, column).size()) {}

}  // namespace zerodim
