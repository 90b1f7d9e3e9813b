#include "ranks.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "workers.hpp"
#include "zerodim/system.hpp"

namespace zerodim::cli {
namespace {

constexpr std::chrono::microseconds kPollingTime{1000};

std::size_t launched_copies() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (const char* value = std::getenv(name)) return std::strtoul(value, nullptr, 10);
  }
  return 1;
}

/// Beside the command, as in the build folder, or where it is installed. Empty if there is none.
std::filesystem::path module_path() {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const auto& path : {folder / "zerodim-mpi.so", folder / ZERODIM_MODULE_FOLDER / "zerodim-mpi.so"}) {
    if (path.is_absolute() && std::filesystem::exists(path, ignored)) return path;
  }
  return {};
}

std::string message_of(const Batch& batch) {
  return std::string(reinterpret_cast<const char*>(&batch.label), sizeof batch.label) + batch.text;
}

Batch batch_of(const std::string& message) {
  Batch batch{{}, message.substr(sizeof batch.label)};
  std::memcpy(&batch.label, message.data(), sizeof batch.label);
  return batch;
}

std::string await_message(Link& link) {
  std::size_t from = 0;
  std::string message;
  while (!link.receive(from, message)) std::this_thread::sleep_for(kPollingTime);
  return message;
}

void solve_batches(Link& link, Workers& workers) {
  std::size_t from = 0;
  for (std::string message;;) {
    while (link.receive(from, message)) {
      if (message.empty()) return;
      workers.submit(batch_of(message));
    }
    for (const Batch& batch : workers.collect(kPollingTime)) link.send(0, message_of(batch));
  }
}

}  // namespace

std::unique_ptr<Link> join_ranks() {
  const std::size_t copies = launched_copies();
  if (copies <= 1) return nullptr;
  const auto refusal = [copies](const std::string& cause) {
    return InputError("started as one of " + std::to_string(copies) + " MPI ranks, but " + cause +
                      "; or give --no-mpi, if each copy is to run a sweep of its own");
  };
  const std::filesystem::path path = module_path();
  if (path.empty())
    throw refusal(
        "this zerodim has no MPI support; install libopenmpi-dev and build it again, or run one copy");
  // Open MPI's own plug-ins need its symbols to be global.
  void* module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* entry = module == nullptr ? nullptr : dlsym(module, "zerodim_open_link");
  if (entry == nullptr) throw refusal(std::string("MPI does not load (") + dlerror() + "); install it");
  std::unique_ptr<Link> link(reinterpret_cast<decltype(&zerodim_open_link)>(entry)());
  if (link->size() == copies) return link;
  link->close();
  throw refusal("they cannot reach each other; use the mpirun of the MPI that zerodim was built with");
}

void serve(Link& link, const RowSettings& settings, std::size_t threads) {
  if (const std::string text = await_message(link); !text.empty()) {
    Options unhurried = settings.options;
    unhurried.timeout = 0;
    Workers workers(Family(parse_system(text, unhurried.limits), unhurried), settings, threads);
    solve_batches(link, workers);
  }
  link.send(0, "");
  link.close();
}

Ranks::Ranks(std::unique_ptr<Link> link) : link_(std::move(link)), loads_(link_ ? link_->size() - 1 : 0) {}

Ranks::~Ranks() {
  if (!link_) return;
  for (std::size_t rank = 1; rank <= size(); ++rank) link_->send(rank, "");
  for (std::size_t running = size(); running != 0;) {
    if (await_message(*link_).empty()) --running;
  }
  link_->close();
}

void Ranks::start(const std::string& system_text) {
  for (std::size_t rank = 1; rank <= size(); ++rank) link_->send(rank, system_text);
}

bool Ranks::has_load_under(std::size_t batches) const {
  return std::any_of(loads_.begin(), loads_.end(), [batches](std::size_t load) { return load < batches; });
}

void Ranks::submit(const Batch& batch) {
  const auto least = std::min_element(loads_.begin(), loads_.end());
  ++*least;
  link_->send(1 + (least - loads_.begin()), message_of(batch));
}

std::optional<Batch> Ranks::collect() {
  std::size_t from = 0;
  std::string message;
  if (!link_ || !link_->receive(from, message)) return std::nullopt;
  --loads_[from - 1];
  return batch_of(message);
}

}  // namespace zerodim::cli
