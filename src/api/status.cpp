#include "zerodim/status.hpp"

namespace zerodim {

const char* to_string(Status status) {
  switch (status) {
    case Status::solved:
      return "solved";
    case Status::no_solutions:
      return "no_solutions";
    case Status::positive_dimensional:
      return "positive_dimensional";
    case Status::stopped:
      break;
  }
  return "stopped";
}

const char* to_string(Completeness completeness) {
  switch (completeness) {
    case Completeness::proved:
      return "proved";
    case Completeness::isolated:
      return "isolated";
    case Completeness::probable:
      break;
  }
  return "probable";
}

const char* to_string(Method method) {
  switch (method) {
    case Method::eigen:
      return "eigen";
    case Method::shape:
      return "shape";
    case Method::lex:
      return "lex";
    case Method::automatic:
      break;
  }
  return "auto";
}

const char* version() { return ZERODIM_VERSION; }

}  // namespace zerodim
