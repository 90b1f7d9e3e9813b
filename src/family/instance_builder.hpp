#pragma once

#include <cstddef>
#include <string_view>

#include "family/proved_roots.hpp"
#include "zerodim/family.hpp"

namespace zerodim::core {

/// The only writer of a public `Instance`. It reuses one, so that answers of the usual size allocate nothing.
class InstanceBuilder {
 public:
  InstanceBuilder(std::size_t variables, std::size_t roots) {
    instance_.variables_ = variables;
    instance_.reason_.reserve(256);
    instance_.centres_.reserve(roots * variables);
    instance_.radii_.reserve(roots * variables);
    instance_.multiplicities_.reserve(roots);
  }

  const Instance& instance() const { return instance_; }

  /// Starts an answer that claims nothing.
  void stop(std::string_view reason = {}) {
    set_verdict(Status::stopped, Completeness::probable, -1, 0);
    instance_.on_fast_path_ = false;
    instance_.reason_ = reason;
    instance_.real_size_ = 0;
    instance_.centres_.clear();
    instance_.radii_.clear();
    instance_.multiplicities_.clear();
  }

  void append_reason(std::string_view text) { instance_.reason_ += text; }
  void mark_fast_path() { instance_.on_fast_path_ = true; }

  void set_verdict(Status status, Completeness completeness, int dimension, std::size_t count) {
    instance_.status_ = status;
    instance_.completeness_ = completeness;
    instance_.dimension_ = dimension;
    instance_.count_ = count;
  }

  /// `roots` is sorted.
  void list(const ProvedRoots& roots, bool real_only) {
    for (std::size_t root = 0; root < roots.size() && (roots.is_real(root) || !real_only); ++root) {
      instance_.real_size_ += roots.is_real(root) ? 1 : 0;
      instance_.multiplicities_.push_back(roots.multiplicity(root));
      for (const ShortDisc& disc : roots.short_discs(root)) {
        instance_.centres_.push_back(disc.centre);
        instance_.radii_.push_back(disc.radius);
      }
    }
  }

 private:
  Instance instance_;
};

}  // namespace zerodim::core
