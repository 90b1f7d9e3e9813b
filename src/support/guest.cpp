#include "support/guest.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include "support/flint.hpp"

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || __FLT_EVAL_METHOD__ != 0
#error "zerodim's error bounds need IEEE arithmetic in double precision"
#endif

namespace zerodim::core {
namespace {

void free_caches_at_thread_exit() {
  struct Cleaner {
    ~Cleaner() { flint_cleanup(); }
  };
  thread_local const Cleaner cleaner;
}

}  // namespace

GuestScope::MpfrScope::MpfrScope()
    : emin_(mpfr_get_emin()), emax_(mpfr_get_emax()), flags_(mpfr_flags_save()) {
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
}

GuestScope::MpfrScope::~MpfrScope() {
  mpfr_set_emin(emin_);
  mpfr_set_emax(emax_);
  mpfr_flags_restore(flags_, MPFR_FLAGS_ALL);
}

#if defined(__x86_64__)

// The control registers alone: fesetenv takes a hundred times as long, which a family's instance would feel.
// The C library reads the rounding mode from the x87 one.
GuestScope::GuestScope() : host_(_mm_getcsr()), host_x87_(0) {
  constexpr unsigned kDefault = 0x1F80;
  constexpr unsigned short kDefaultX87 = 0x37F;
  _mm_setcsr(kDefault);
  asm volatile("fnstcw %0" : "=m"(host_x87_));
  asm volatile("fldcw %0" : : "m"(kDefaultX87));
  free_caches_at_thread_exit();
}

GuestScope::~GuestScope() {
  // A pending x87 exception would trap as soon as the host's word unmasks it.
  constexpr unsigned kAllMasked = 0x3F;
  if ((host_x87_ & kAllMasked) != kAllMasked) asm volatile("fnclex");
  asm volatile("fldcw %0" : : "m"(host_x87_));
  _mm_setcsr(host_);
}

#else

GuestScope::GuestScope() : host_() {
  std::fegetenv(&host_);
  std::fesetenv(FE_DFL_ENV);
  free_caches_at_thread_exit();
}

GuestScope::~GuestScope() { std::fesetenv(&host_); }

#endif

}  // namespace zerodim::core
