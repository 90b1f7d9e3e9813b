// OpenBLAS's threads would change the last bits of the candidates, and with them perhaps the route that
// succeeds. It reads this variable when the library loads it. A user who prefers speed on very large systems
// can still set it.
#include <cstdlib>

namespace {

[[maybe_unused]] const int kOneBlasThread = setenv("OPENBLAS_NUM_THREADS", "1", 0);

}  // namespace
