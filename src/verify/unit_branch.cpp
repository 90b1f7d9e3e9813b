#include "verify/unit_branch.hpp"

#include <utility>
#include <vector>

namespace zerodim::core {
namespace {

class Branch final : public RootSet {
 public:
  Branch(std::unique_ptr<RootSet> all, const Context& context) : all_(std::move(all)) {
    for (std::size_t root = 0; root < all_->size(); ++root) {
      const auto unit = [&] { return acb_imagref((*all_)[root].coordinates.back().get()); };
      for (long bits = 32; arb_contains_zero(unit()) != 0; bits *= 2) {
        context.require_precision(bits);
        all_->refine({&root, 1}, bits);
      }
      if (arb_is_positive(unit()) == 0) continue;
      numbers_.push_back(root);
      enclosures_.push_back(shortened(root));
    }
  }

  std::size_t size() const override { return numbers_.size(); }
  const Enclosure& operator[](std::size_t root) const override { return enclosures_[root]; }

  void refine(std::span<const std::size_t> roots, long bits) override {
    std::vector<std::size_t> numbers;
    for (const std::size_t root : roots) numbers.push_back(numbers_[root]);
    all_->refine(numbers, bits);
    for (const std::size_t root : roots) enclosures_[root] = shortened(numbers_[root]);
  }

 private:
  Enclosure shortened(std::size_t number) const {
    Enclosure enclosure = (*all_)[number];
    enclosure.coordinates.pop_back();
    return enclosure;
  }

  std::unique_ptr<RootSet> all_;
  std::vector<std::size_t> numbers_;
  std::vector<Enclosure> enclosures_;
};

}  // namespace

std::unique_ptr<RootSet> branch_at_unit(std::unique_ptr<RootSet> roots, const Context& context) {
  return std::make_unique<Branch>(std::move(roots), context);
}

}  // namespace zerodim::core
