#include "support/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace zerodim::core {

double available_memory(std::size_t limit) {
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;

  double ceiling = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  if (limit != 0) ceiling = std::min(ceiling, static_cast<double>(limit));
  double available = ceiling - page * static_cast<double>(resident_pages);

  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    available = std::min(
        available, static_cast<double>(address_space.rlim_cur) - page * static_cast<double>(mapped_pages));
  }
  return std::max(available, 0.0);
}

}  // namespace zerodim::core
