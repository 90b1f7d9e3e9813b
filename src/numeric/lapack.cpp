#include "numeric/lapack.hpp"

#include <algorithm>
#include <chrono>
#include <string>
#include <string_view>
#include <utility>

#include "support/memory.hpp"
#include "support/small_file.hpp"

#if defined(ZERODIM_OPENBLAS_FOLDER)
#include <dlfcn.h>
#include <pthread.h>

#include <atomic>
#include <cstdlib>

#include "support/threads.hpp"
#else
extern "C" {
zerodim::core::Lapack::Dgeev dgeev_;
zerodim::core::Lapack::Zgeev zgeev_;
}
#endif

namespace zerodim::core {
namespace {

/// OpenBLAS's buffer on x86-64, where it is largest, with its padding.
constexpr double kBlasBuffer = 130 * kMebibyte;

/// OpenBLAS never gives its mappings back, so the rest of the solve needs room beside them. And before it has
/// made them, any other thread of the process may map 64 MiB for a heap.
double room_beside_blas() {
  constexpr double kMostCounted = 8;
  const std::string status = read_small_file("/proc/self/status");
  // Without /proc the room is unknown too.
  if (status.empty()) return HUGE_VAL;
  constexpr std::string_view kLabel = "\nThreads:\t";
  const std::size_t at = status.find(kLabel);
  const double threads =
      at == std::string::npos ? 1 : leading_count(status.substr(at + kLabel.size())).value_or(1);
  return 64 * kMebibyte * std::min(threads, kMostCounted);
}

#if defined(ZERODIM_OPENBLAS_FOLDER)

std::atomic<bool> is_lapack_loaded = false;

/// By the first of these variables that is set, and else one for each core.
long threads_by(std::initializer_list<const char*> variables) {
  const auto cores = static_cast<long>(usable_cores());
  for (const char* name : variables) {
    const char* text = std::getenv(name);
    const long count = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
    if (count > 0) return std::min(count, cores);
  }
  return cores;
}

double default_stack_bytes() {
  pthread_attr_t attributes;
  std::size_t bytes = 0;
  if (pthread_attr_init(&attributes) != 0) return 0;
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
  return static_cast<double>(bytes);
}

/// The mappings that loading would add: the code, with Fortran's runtime, and OpenBLAS's own threads.
double bytes_to_load_lapack() {
  constexpr double kCode = 64 * kMebibyte;
  if (is_lapack_loaded) return 0;
  // We cannot tell its builds apart beforehand. The one with OpenMP maps a buffer for the first thread too.
  const long threads =
      std::max(threads_by({"OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS", "OMP_NUM_THREADS"}) - 1,
               threads_by({"OMP_NUM_THREADS"}));
  return kCode + static_cast<double>(threads) * (kBlasBuffer + default_stack_bytes());
}

Lapack::Routines routines_in(void* library) {
  return {reinterpret_cast<Lapack::Dgeev*>(dlsym(library, "dgeev_")),
          reinterpret_cast<Lapack::Zgeev*>(dlsym(library, "zgeev_"))};
}

Lapack::Routines load_lapack() {
  // A host that is linked to a LAPACK shares it with us.
  Lapack::Routines routines = routines_in(RTLD_DEFAULT);
  if (routines.dgeev == nullptr || routines.zgeev == nullptr) {
    void* library = dlopen("libopenblas.so.0", RTLD_LAZY);
    if (library == nullptr) library = dlopen(ZERODIM_OPENBLAS_FOLDER "/libopenblas.so.0", RTLD_LAZY);
    if (library == nullptr) return {};
    routines = routines_in(library);
  }
  is_lapack_loaded = true;
  return routines;
}

#else

double bytes_to_load_lapack() { return 0; }
Lapack::Routines load_lapack() { return {dgeev_, zgeev_}; }

#endif

}  // namespace

Lapack::Lapack(double bytes, const Context& context) {
  double wanted = 0;
  std::unique_lock<std::timed_mutex> turn;
  if (has_mapping_cap()) {
    // Two callers at once would both count on the same room for their buffers.
    static std::timed_mutex one_caller;
    turn = std::unique_lock(one_caller, std::defer_lock);
    while (!turn.try_lock_for(std::chrono::milliseconds(50))) context.check();
    wanted = kBlasBuffer + room_beside_blas() + 2 * bytes;
  }
  if (mapping_room() < bytes_to_load_lapack() + wanted) return;
  stage_.emplace(context, "LAPACK");
  static const Routines kRoutines = load_lapack();
  // Loading takes long enough for other threads to use the room up.
  if (mapping_room() >= wanted) routines_ = kRoutines;
  if (is_usable()) {
    turn_ = std::move(turn);
  } else {
    stage_.reset();
  }
}

}  // namespace zerodim::core
