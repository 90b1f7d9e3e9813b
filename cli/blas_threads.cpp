// OpenBLAS's threads would change the last bits of the candidates, and with them perhaps the route that
// succeeds. It reads these variables when the library loads it: the second if it was built with OpenMP. A
// user who prefers speed on very large systems can still set them.
#include <cstdlib>

namespace {

[[maybe_unused]] const int kOneBlasThread = setenv("OPENBLAS_NUM_THREADS", "1", 0);
[[maybe_unused]] const int kOneOpenMpThread = setenv("OMP_NUM_THREADS", "1", 0);

}  // namespace
