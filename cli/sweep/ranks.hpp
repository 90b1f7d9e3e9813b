// A sweep across MPI ranks. Rank 0 reads and writes all files; it sends the others the system and then
// batches, and ends with an empty message, which each returns.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "batch.hpp"
#include "link.hpp"
#include "row_solver.hpp"

namespace zerodim::cli {

/// Null unless a launcher such as mpirun started several copies of the command. Throws `InputError` if
/// it did, and they cannot work together.
std::unique_ptr<Link> join_ranks();

/// The whole life of a rank other than 0.
void serve(Link& link, const RowSettings& settings, std::size_t threads);

/// The other ranks, as rank 0 sees them. Ending it releases them.
class Ranks {
 public:
  /// There are none if `link` is null.
  explicit Ranks(std::unique_ptr<Link> link);
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks();

  std::size_t size() const { return loads_.size(); }
  void start(const std::string& system_text);
  /// Whether some rank holds fewer batches than this.
  bool has_load_under(std::size_t batches) const;
  /// To the rank that holds the fewest.
  void submit(const Batch& batch);
  std::optional<Batch> collect();

 private:
  std::unique_ptr<Link> link_;
  std::vector<std::size_t> loads_;
};

}  // namespace zerodim::cli
