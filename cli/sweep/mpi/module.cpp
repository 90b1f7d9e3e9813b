// MPI ends the job when one of its calls fails, so none is checked.
#include <mpi.h>

#include <limits>
#include <list>
#include <stdexcept>
#include <utility>

#include "../link.hpp"

namespace zerodim::cli {
namespace {

class MpiLink final : public Link {
 public:
  MpiLink() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    if (provided < MPI_THREAD_FUNNELED) throw std::runtime_error("this MPI library does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return size_; }

  void send(std::size_t to, std::string message) override {
    if (message.size() > std::numeric_limits<int>::max())
      throw std::length_error("the output of a row is too long for an MPI message");
    auto& [bytes, request] = sending_.emplace_back(std::move(message), MPI_REQUEST_NULL);
    MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, static_cast<int>(to), 0, MPI_COMM_WORLD,
              &request);
  }

  bool receive(std::size_t& from, std::string& message) override {
    sending_.remove_if([](auto& sent) {
      int done = 0;
      MPI_Test(&sent.second, &done, MPI_STATUS_IGNORE);
      return done != 0;
    });
    // A blocking call would spin, and take a core from the threads that solve. The first probe may only
    // set a message moving.
    int arrived = 0;
    MPI_Status status;
    for (int probe = 0; probe < 2 && arrived == 0; ++probe)
      MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    if (arrived == 0) return false;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    message.resize(size);
    MPI_Recv(message.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    from = status.MPI_SOURCE;
    return true;
  }

  void close() override {
    for (auto& sent : sending_) MPI_Wait(&sent.second, MPI_STATUS_IGNORE);
    MPI_Finalize();
  }

 private:
  int rank_ = 0;
  int size_ = 1;
  std::list<std::pair<std::string, MPI_Request>> sending_;
};

}  // namespace

Link* zerodim_open_link() { return new MpiLink; }

}  // namespace zerodim::cli
