#pragma once

#include <cfenv>

namespace zerodim::core {

/// Stands at each entry to the library. For its life the thread rounds to nearest, keeps subnormal
/// numbers, traps nothing and has MPFR's widest exponents, as our error bounds assume; then the host gets its
/// own settings and flags back. It also has FLINT's caches freed when the thread ends.
class GuestScope {
 public:
  GuestScope();
  GuestScope(const GuestScope&) = delete;
  GuestScope& operator=(const GuestScope&) = delete;
  ~GuestScope();

 private:
  class MpfrScope {
   public:
    MpfrScope();
    MpfrScope(const MpfrScope&) = delete;
    MpfrScope& operator=(const MpfrScope&) = delete;
    ~MpfrScope();

   private:
    long emin_;
    long emax_;
    unsigned flags_;
  };

  MpfrScope mpfr_;
#if defined(__x86_64__)
  unsigned host_;
  unsigned short host_x87_;
#else
  std::fenv_t host_;
#endif
};

}  // namespace zerodim::core
