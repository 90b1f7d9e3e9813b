// Loading OpenBLAS takes longer than solving a small system, and it starts threads of its own. So the
// command stands in for the two routines that the library calls, and loads it at the first call.
#if defined(ZERODIM_OPENBLAS_NAME)

#include <dlfcn.h>

#include <cstddef>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace {

// Its threads would change the last bits of the candidates, and with them perhaps the route that succeeds.
// A user who prefers speed on very large systems can still set the variable.
[[maybe_unused]] const int kOneThread = setenv("OPENBLAS_NUM_THREADS", "1", 0);

template <class... Arguments>
void call(const char* name, Arguments... arguments) {
  static void* const library = dlopen(ZERODIM_OPENBLAS_NAME, RTLD_LAZY);
  void* const routine = library == nullptr ? nullptr : dlsym(library, name);
  if (routine == nullptr) throw std::runtime_error(std::string("cannot load ") + ZERODIM_OPENBLAS_NAME);
  reinterpret_cast<void (*)(Arguments...)>(routine)(arguments...);
}

}  // namespace

// Fortran passes 14 pointers to either, and then the lengths of two strings.
#define ZERODIM_STAND_IN(name)                                                                               \
  extern "C" void name(void* a, void* b, void* c, void* d, void* e, void* f, void* g, void* h, void* i,      \
                       void* j, void* k, void* l, void* m, void* n, std::size_t first, std::size_t second) { \
    call(#name, a, b, c, d, e, f, g, h, i, j, k, l, m, n, first, second);                                    \
  }

ZERODIM_STAND_IN(dgeev_)
ZERODIM_STAND_IN(zgeev_)

#endif
