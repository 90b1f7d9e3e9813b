#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "../file.hpp"
#include "batch.hpp"

namespace zerodim::cli {

/// How far a sweep has come.
struct Checkpoint {
  Hash system;
  Hash options;
  Hash input;   ///< Of the rows that are done.
  Hash output;  ///< Of their output.
  std::uint64_t bytes = 0;
  Tally tally;
};

/// Where a sweep writes: standard output, a device, or a file that it can resume.
///
/// A file is only ever appended to. What it already holds must be the start of this sweep's own output,
/// which is checked as the rows are solved again. A checkpoint in FILE.resume vouches for the rows before it,
/// and so spares that work. However a run ends, then, no row can be lost or repeated.
class Output {
 public:
  /// An empty `path` or "-" is standard output. Throws `InputError` if the file is not this sweep's.
  Output(const std::string& path, Hash system, Hash options);

  /// The caller skips the rows that this counts at the start, and compares their hash.
  const Checkpoint& done() const { return done_; }
  bool can_resume() const { return is_regular_; }

  /// Takes the next rows, whose `label` counts them. Throws `InputError` if the file holds something else.
  void write(std::string_view text, const Batch::Label& label);
  /// Throws `InputError` if the file holds more than was written.
  void finish();

  /// Throws the `InputError` for a file that is not this sweep's.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  /// Opens it, if there is one. Nothing if it is empty or torn. Throws `InputError` for another kind of file.
  std::optional<Checkpoint> read_checkpoint();
  void load_checkpoint();
  void save_checkpoint();
  Hash hash_of_start(std::uint64_t bytes) const;

  std::string path_;
  std::string checkpoint_path_;
  File file_;
  File checkpoint_file_;
  bool is_regular_ = false;
  std::uint64_t old_size_ = 0;
  Checkpoint done_;
};

}  // namespace zerodim::cli
