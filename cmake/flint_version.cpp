// FlintVersion.cmake reads the headers' versions from this program's file, and the library's from its output.
#include <flint/flint.h>

#include <cstdio>

#define ZERODIM_QUOTED(x) #x
#define ZERODIM_DOTTED(a, b, c) ZERODIM_QUOTED(a) "." ZERODIM_QUOTED(b) "." ZERODIM_QUOTED(c)
#define ZERODIM_FLINT ZERODIM_DOTTED(__FLINT_VERSION, __FLINT_VERSION_MINOR, __FLINT_VERSION_PATCHLEVEL)

#if __FLINT_VERSION < 3 && __has_include(<arb.h>)
#include <arb.h>
#define ZERODIM_ARB ZERODIM_DOTTED(__ARB_VERSION, __ARB_VERSION_MINOR, __ARB_VERSION_PATCHLEVEL)
#else
#define ZERODIM_ARB "none"
#endif

int main() {
  std::printf("headers of FLINT " ZERODIM_FLINT " and Arb " ZERODIM_ARB ", library of FLINT %s\n",
              flint_version);
}
