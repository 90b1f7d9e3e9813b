#pragma once

#include <cstddef>
#include <memory>

namespace zerodim::core {

struct ZeroBufferDeleter {
  std::size_t bytes = 0;
  void operator()(void* start) const noexcept;
};

/// Zero bytes, aligned to 64. Throws `std::bad_alloc`.
std::unique_ptr<void, ZeroBufferDeleter> allocate_zeros(std::size_t bytes);

/// An array of plain numbers that starts as zeros. A large one gets huge pages, straight from the system: the
/// faults of small pages would cost more than most passes over it, and no thread has to clear it first.
template <class Number>
class ZeroBuffer {
 public:
  ZeroBuffer() = default;
  explicit ZeroBuffer(std::size_t size) : bytes_(allocate_zeros(size * sizeof(Number))) {}

  Number* data() { return static_cast<Number*>(bytes_.get()); }
  const Number* data() const { return static_cast<const Number*>(bytes_.get()); }
  Number& operator[](std::size_t k) { return data()[k]; }
  const Number& operator[](std::size_t k) const { return data()[k]; }

 private:
  std::unique_ptr<void, ZeroBufferDeleter> bytes_;
};

}  // namespace zerodim::core
