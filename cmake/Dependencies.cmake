find_package(Eigen3 REQUIRED CONFIG)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(TBB REQUIRED)
find_package(LAPACK REQUIRED)
find_library(ZERODIM_GMP gmp REQUIRED)
find_library(ZERODIM_MPFR mpfr REQUIRED)
find_library(ZERODIM_FLINT flint REQUIRED)
# FLINT 3 contains Arb.
find_library(ZERODIM_ARB NAMES flint-arb arb flint REQUIRED)
