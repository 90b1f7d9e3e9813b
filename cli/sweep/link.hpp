// What the MPI module offers. The command loads it only under mpirun, so other runs never pay for libmpi.
#pragma once

#include <cstddef>
#include <string>

namespace zerodim::cli {

/// Messages between ranks, for the main thread alone. Those between two ranks keep their order.
class Link {
 public:
  Link() = default;
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  virtual ~Link() = default;

  virtual std::size_t rank() const = 0;
  virtual std::size_t size() const = 0;
  /// Never waits. The message moves on during later calls.
  virtual void send(std::size_t to, std::string message) = 0;
  /// False if no message has arrived.
  virtual bool receive(std::size_t& from, std::string& message) = 0;
  /// Waits for all ranks. A rank that ends without it ends the whole job.
  virtual void close() = 0;
};

/// Starts MPI. The caller owns the result.
extern "C" __attribute__((visibility("default"))) Link* zerodim_open_link();

}  // namespace zerodim::cli
