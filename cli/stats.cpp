#include "stats.hpp"

#include <fcntl.h>
#include <sys/resource.h>

#include <algorithm>
#include <charconv>
#include <span>

#include "file.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::cli {
namespace {

std::size_t peak_bytes() {
  // Linux's `ru_maxrss` starts from the size of the process that ran the command.
  std::array<char, 4096> bytes{};
  const File file(open("/proc/self/status", O_RDONLY | O_CLOEXEC));
  const std::string_view status(bytes.data(),
                                std::max<ssize_t>(read(file.get(), bytes.data(), bytes.size()), 0));
  const std::size_t digits = status.find_first_of("0123456789", status.find("VmHWM:"));
  std::size_t kibibytes = 0;
  if (digits != std::string_view::npos) {
    std::from_chars(&status[digits], status.data() + status.size(), kibibytes);
  } else if (rusage usage{}; getrusage(RUSAGE_SELF, &usage) == 0) {
    kibibytes = usage.ru_maxrss;
  }
  return kibibytes * 1024;
}

/// Appends to a buffer, as far as it has room.
class BufferWriter {
 public:
  explicit BufferWriter(std::span<char> buffer) : buffer_(buffer) {}

  std::string_view text() const { return {buffer_.data(), size_}; }

  BufferWriter& add(std::string_view part) {
    size_ += part.copy(buffer_.data() + size_, buffer_.size() - size_);
    return *this;
  }
  BufferWriter& pad(std::size_t used, std::size_t width) {
    for (; used < width; ++used) add(" ");
    return *this;
  }
  /// Aligned to the right in `width` columns.
  BufferWriter& add(double value, int decimals, std::size_t width = 0) {
    std::array<char, 64> digits{};
    const char* end =
        std::to_chars(digits.data(), &digits.back(), value, std::chars_format::fixed, decimals).ptr;
    const std::string_view number(digits.data(), end - digits.data());
    return pad(number.size(), width).add(number);
  }

 private:
  std::span<char> buffer_;
  std::size_t size_ = 0;
};

struct Figures {
  const Solution* solution;
  double reading;  ///< Negative if it never ended.
  double total;

  Method method() const { return solution != nullptr ? solution->method : Method::automatic; }

  template <class Visit>
  void for_each_stage(const Visit& visit) const {
    visit("reading", reading < 0 ? total : reading);
    if (solution != nullptr) {
      for (const StageTime& time : solution->times) visit(time.stage, time.seconds);
    } else if (reading >= 0) {
      visit("unfinished", total - reading);
    }
  }
};

void write_stats_json(const Figures& figures, BufferWriter& out) {
  out.add(R"({"route": ")").add(to_string(figures.method())).add(R"(", "seconds": )").add(figures.total, 6);
  out.add(R"(, "peak_memory_bytes": )").add(static_cast<double>(peak_bytes()), 0).add(R"(, "stages": {)");
  const char* separator = "\"";
  figures.for_each_stage([&](std::string_view stage, double seconds) {
    out.add(std::exchange(separator, ", \"")).add(stage).add("\": ").add(seconds, 6);
  });
  out.add("}}");
}

void write_stats_table(const Figures& figures, BufferWriter& out) {
  out.add("\nRoute: ")
      .add(figures.method() == Method::automatic ? "none" : to_string(figures.method()))
      .add("\n");
  std::size_t width = 0;
  figures.for_each_stage([&](std::string_view stage, double) { width = std::max(width, stage.size()); });
  const auto row = [&](std::string_view stage, double seconds) {
    out.add("  ").add(stage).pad(stage.size(), width).add(seconds, 4, 11).add(" s");
    out.add(100 * seconds / figures.total, 0, 5).add("%\n");
  };
  figures.for_each_stage(row);
  row("total", figures.total);
  out.add("Peak memory: ").add(static_cast<double>(peak_bytes()) / (1U << 20U), 1).add(" MiB\n");
}

}  // namespace

std::string_view Stats::report(const Solution* solution, Buffer& buffer) const {
  const Figures figures{solution, reading_seconds_, elapsed()};
  BufferWriter out(buffer);
  (as_json_ ? write_stats_json : write_stats_table)(figures, out);
  return out.text();
}

}  // namespace zerodim::cli
