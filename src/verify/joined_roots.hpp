#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "verify/root_set.hpp"

namespace zerodim::core {

/// Two sets that are known to have no root in common, one after the other.
class JoinedRoots final : public RootSet {
 public:
  JoinedRoots(std::unique_ptr<RootSet> first, std::unique_ptr<RootSet> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  std::size_t size() const override { return first_->size() + second_->size(); }
  const Enclosure& operator[](std::size_t root) const override {
    return root < first_->size() ? (*first_)[root] : (*second_)[root - first_->size()];
  }
  void refine(std::span<const std::size_t> roots, long bits) override {
    std::vector<std::size_t> in_first;
    std::vector<std::size_t> in_second;
    for (const std::size_t root : roots) {
      if (root < first_->size()) {
        in_first.push_back(root);
      } else {
        in_second.push_back(root - first_->size());
      }
    }
    first_->refine(in_first, bits);
    second_->refine(in_second, bits);
  }

 private:
  std::unique_ptr<RootSet> first_;
  std::unique_ptr<RootSet> second_;
};

}  // namespace zerodim::core
