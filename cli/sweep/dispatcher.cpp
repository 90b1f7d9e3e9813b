#include "dispatcher.hpp"

#include <algorithm>
#include <utility>

namespace zerodim::cli {
namespace {

// A batch is long enough to be worth a message, and short enough to keep all threads busy to the end.
constexpr double kBatchSeconds = 0.01;
constexpr std::size_t kBatchBytes = std::size_t{1} << 16U;
constexpr std::size_t kBatchesPerThread = 4;
/// How far the others may run ahead of a slow row, in multiples of what they can hold.
constexpr std::size_t kLead = 2;
constexpr int kIdleMilliseconds = 50;

}  // namespace

Dispatcher::Dispatcher(Table& table, Workers& workers, Ranks& ranks, Output& output)
    : table_(table), workers_(workers), ranks_(ranks), output_(output) {
  for (std::string text; rows_read_ < output.done().tally.rows && table.next(row_); ++rows_read_) {
    text.clear();
    pack(row_, text);
    input_.add(text);
  }
  if (input_ != output.done().input) output.refuse("is the output for other rows");
}

bool Dispatcher::step() {
  deal();
  if (dealt_ == written_) {
    if (!input_ended_) table_.ready(kIdleMilliseconds);
    return !input_ended_;
  }
  // Neither ranks nor a pipe can end the wait.
  const bool polls = ranks_.size() != 0 || (!input_ended_ && !table_.ready());
  for (Batch& batch : workers_.collect(std::chrono::milliseconds(polls ? 1 : kIdleMilliseconds)))
    solved_[batch.label.sequence] = std::move(batch);
  while (std::optional<Batch> batch = ranks_.collect()) solved_[batch->label.sequence] = std::move(*batch);
  deal();
  for (; solved_.contains(written_); ++written_) write(solved_.extract(written_).mapped());
  return true;
}

void Dispatcher::deal() {
  const std::size_t share = kBatchesPerThread * workers_.threads();
  while (!input_ended_ && dealt_ - written_ < kLead * share * (1 + ranks_.size())) {
    const bool is_remote = ranks_.has_load_under(workers_.load());
    if (!is_remote && workers_.load() >= share) return;
    Batch batch = read_batch();
    if (batch.text.empty()) return;
    batch.label.sequence = dealt_++;
    is_remote ? ranks_.submit(batch) : workers_.submit(std::move(batch));
  }
}

Batch Dispatcher::read_batch() {
  Batch batch;
  batch.label.first_row = rows_read_ + 1;
  for (std::size_t rows = 0; rows < batch_rows_ && batch.text.size() < kBatchBytes && table_.ready();
       ++rows) {
    input_ended_ = !table_.next(row_);
    if (input_ended_) break;
    pack(row_, batch.text);
    ++rows_read_;
  }
  batch.label.input = input_.add(batch.text);
  return batch;
}

void Dispatcher::write(const Batch& batch) {
  output_.write(batch.text, batch.label);
  const double growth = std::min({2.0, kBatchSeconds / std::max(batch.label.seconds, 1e-9),
                                  kBatchBytes / static_cast<double>(batch.text.size())});
  batch_rows_ = static_cast<std::size_t>(std::max(1.0, growth * static_cast<double>(batch.label.tally.rows)));
}

}  // namespace zerodim::cli
