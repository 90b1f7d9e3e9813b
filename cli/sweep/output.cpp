#include "output.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cinttypes>
#include <cstdio>
#include <optional>
#include <sstream>
#include <system_error>

#include "../common.hpp"

namespace zerodim::cli {
namespace {

constexpr std::string_view kTitle = "zerodim sweep checkpoint 1\n";
constexpr mode_t kNewFileMode = 0666;

[[noreturn]] void fail(const char* action, const std::string& path) {
  const int error = errno;
  throw std::system_error(error, std::generic_category(), std::string("cannot ") + action + ' ' + path);
}

/// Fewer bytes at the end of the file.
std::string read_at(const File& file, std::uint64_t offset, std::size_t size, const std::string& path) {
  std::string bytes(size, '\0');
  std::size_t filled = 0;
  while (filled < size) {
    const ssize_t count =
        pread(file.get(), &bytes[filled], size - filled, static_cast<off_t>(offset + filled));
    if (count < 0) fail("read", path);
    if (count == 0) break;
    filled += count;
  }
  bytes.resize(filled);
  return bytes;
}

void write_to(const File& file, std::string_view text, const std::string& path) {
  while (!text.empty()) {
    const ssize_t count = write(file.get(), text.data(), text.size());
    if (count < 0) fail("write", path);
    text.remove_prefix(count);
  }
}

auto fields_of(Checkpoint& point) {
  Tally& tally = point.tally;
  return std::array{&point.system.value, &point.options.value, &point.input.value, &point.output.value,
                    &point.bytes,        &tally.rows,          &tally.bad,         &tally.stopped,
                    &tally.infinite,     &tally.fast};
}

/// Of a fixed length, so that one write replaces it, and with a hash of itself.
std::string text_of(Checkpoint point) {
  std::string text(kTitle);
  const auto add = [&text](std::uint64_t value) {
    std::array<char, 18> line{};
    std::snprintf(line.data(), line.size(), "%016" PRIx64 "\n", value);
    text += line.data();
  };
  for (const std::uint64_t* field : fields_of(point)) add(*field);
  add(Hash().add(text).value);
  return text;
}

std::optional<Checkpoint> checkpoint_of(const std::string& text) {
  std::istringstream lines(text.substr(std::min(text.size(), kTitle.size())));
  Checkpoint point;
  for (std::uint64_t* field : fields_of(point)) lines >> std::hex >> *field;
  return text_of(point) == text ? std::optional(point) : std::nullopt;
}

}  // namespace

Output::Output(const std::string& path, Hash system, Hash options)
    : path_(path), checkpoint_path_(path + ".resume"), done_{system, options, {}, {}, 0, {}} {
  if (path.empty() || path == "-") return;
  struct stat status {};
  // Such a name may lead to a regular file, but there is no place for a checkpoint beside it.
  const bool is_alias = path == "/dev/stdout" || path.starts_with("/dev/fd/");
  is_regular_ = !is_alias && (stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode));
  // A refusal must come before the file is created. What counts is read again under the lock.
  if (is_regular_) read_checkpoint();
  file_ = File(open(path.c_str(), O_APPEND | (is_regular_ ? O_RDWR | O_CREAT : O_WRONLY), kNewFileMode));
  if (!file_.is_open()) fail("write", path);
  if (!is_regular_) return;
  // Some cluster file systems have no locks.
  if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError("another sweep is writing " + path + "; wait for it, or name another output");
  if (fstat(file_.get(), &status) != 0) fail("read", path);
  old_size_ = status.st_size;
  load_checkpoint();
}

void Output::refuse(const std::string& cause) const {
  throw InputError(path_ + " exists, and " + cause +
                   "; it is left as it was: remove it, or name another output");
}

std::optional<Checkpoint> Output::read_checkpoint() {
  checkpoint_file_ = File(open(checkpoint_path_.c_str(), O_RDWR));
  if (!checkpoint_file_.is_open()) {
    if (errno != ENOENT && errno != ENOTDIR) fail("write", checkpoint_path_);
    return std::nullopt;
  }
  const std::string text = read_at(checkpoint_file_, 0, text_of({}).size() + 1, checkpoint_path_);
  if (!text.empty() && (!text.starts_with(kTitle) || text.size() > text_of({}).size()))
    throw InputError(checkpoint_path_ + " is not a checkpoint of a sweep; move it, or name another output");
  return checkpoint_of(text);
}

void Output::load_checkpoint() {
  const std::optional<Checkpoint> saved = read_checkpoint();
  if (!saved || old_size_ == 0) return;
  if (saved->system != done_.system) refuse("is the output for another system");
  if (saved->options != done_.options) refuse("was written with other options");
  // After a power cut, the checkpoint may be ahead of the file.
  if (saved->bytes > old_size_) return;
  if (hash_of_start(saved->bytes) != saved->output) refuse("has changed since the sweep wrote it");
  done_ = *saved;
}

Hash Output::hash_of_start(std::uint64_t bytes) const {
  constexpr std::uint64_t kBlock = 1U << 16U;
  Hash hash;
  for (std::uint64_t at = 0; at < bytes; at += kBlock)
    hash.add(read_at(file_, at, std::min(kBlock, bytes - at), path_));
  return hash;
}

void Output::save_checkpoint() {
  if (!checkpoint_file_.is_open())
    checkpoint_file_ = File(open(checkpoint_path_.c_str(), O_RDWR | O_CREAT | O_EXCL, kNewFileMode));
  if (!checkpoint_file_.is_open() || lseek(checkpoint_file_.get(), 0, SEEK_SET) != 0)
    fail("write", checkpoint_path_);
  write_to(checkpoint_file_, text_of(done_), checkpoint_path_);
}

void Output::write(std::string_view text, const Batch::Label& label) {
  const std::size_t known =
      std::min<std::uint64_t>(text.size(), old_size_ - std::min(old_size_, done_.bytes));
  if (read_at(file_, done_.bytes, known, path_) != text.substr(0, known)) {
    refuse(done_.tally.rows == 0 ? "is not the output of this sweep"
                                 : "is not the output of this sweep beyond its first " +
                                       std::to_string(done_.bytes) + " bytes");
  }
  file_.is_open() ? write_to(file_, text.substr(known), path_) : write_output(text);
  done_.bytes += text.size();
  done_.input = label.input;
  done_.tally.add(label.tally);
  if (!is_regular_) return;
  done_.output.add(text);
  if (done_.bytes >= old_size_) save_checkpoint();
}

void Output::finish() {
  if (done_.bytes < old_size_) refuse("holds more than the output of this sweep");
  if (is_regular_ && fsync(file_.get()) != 0 && errno != EINVAL) fail("write", path_);
}

}  // namespace zerodim::cli
