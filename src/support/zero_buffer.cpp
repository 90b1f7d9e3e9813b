#include "support/zero_buffer.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

namespace zerodim::core {
namespace {

constexpr std::size_t kHugePage = std::size_t{1} << 21U;
constexpr std::align_val_t kAlignment{64};

bool is_large(std::size_t bytes) { return bytes >= kHugePage / 4; }
std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

void ZeroBufferDeleter::operator()(void* start) const noexcept {
  if (is_large(bytes)) {
    munmap(start, whole_pages(bytes));
  } else {
    operator delete(start, kAlignment);
  }
}

std::unique_ptr<void, ZeroBufferDeleter> allocate_zeros(std::size_t bytes) {
  if (!is_large(bytes)) return {std::memset(operator new(bytes, kAlignment), 0, bytes), {bytes}};
  // One page too many is mapped, and the ends are cut off to align the rest.
  const std::size_t size = whole_pages(bytes);
  void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t skipped = whole_pages(address) - address;
  char* start = static_cast<char*>(mapped) + skipped;
  if (skipped != 0) munmap(mapped, skipped);
  munmap(start + size, kHugePage - skipped);
#if defined(MADV_HUGEPAGE)
  madvise(start, size, MADV_HUGEPAGE);
#endif
  return {start, {bytes}};
}

}  // namespace zerodim::core
