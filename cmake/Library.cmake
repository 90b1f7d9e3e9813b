# Warnings for every target of this project.
function(zerodim_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${ZERODIM_WERROR}>:-Werror>)
endfunction()

# What code that includes the private headers needs. The error bounds in src/verify assume that each
# operation is rounded as written, whatever flags a parent project sets.
add_library(zerodim_private INTERFACE)
target_include_directories(zerodim_private INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_compile_features(zerodim_private INTERFACE cxx_std_20)
target_compile_options(zerodim_private INTERFACE -fno-fast-math -ffp-contract=off -fno-math-errno)
target_link_libraries(zerodim_private INTERFACE Eigen3::Eigen Boost::headers TBB::tbb LAPACK::LAPACK
  ${ZERODIM_ARB} ${ZERODIM_FLINT} ${ZERODIM_MPFR} ${ZERODIM_GMP})

set(zerodim_objects "")
function(zerodim_add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE zerodim_private)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  zerodim_warnings(${name})
  set(zerodim_objects ${zerodim_objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE zerodim_sources CONFIGURE_DEPENDS src/*.cpp solvers/*.cpp)
file(GLOB_RECURSE zerodim_kernels CONFIGURE_DEPENDS src/*.simd.cpp)
list(FILTER zerodim_sources EXCLUDE REGEX "\\.simd\\.cpp$")
zerodim_add_objects(zerodim_core ${zerodim_sources})
target_compile_definitions(zerodim_core PRIVATE ZERODIM_VERSION="${PROJECT_VERSION}")

# Each *.simd.cpp is compiled once for each instruction set: see src/support/simd_begin.hpp.
set(zerodim_instruction_sets PORTABLE)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND zerodim_instruction_sets AVX2 AVX512)
endif()
foreach(isa IN LISTS zerodim_instruction_sets)
  string(TOLOWER zerodim_${isa} name)
  zerodim_add_objects(${name} ${zerodim_kernels})
  target_compile_definitions(${name} PRIVATE ZERODIM_SIMD_${isa})
endforeach()

add_library(zerodim ${zerodim_objects})
add_library(zerodim::zerodim ALIAS zerodim)
target_include_directories(zerodim PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(zerodim PUBLIC cxx_std_17)
target_link_libraries(zerodim
  PUBLIC Eigen3::Eigen Boost::headers ${ZERODIM_MPFR} ${ZERODIM_GMP}
  PRIVATE TBB::tbb LAPACK::LAPACK ${ZERODIM_ARB} ${ZERODIM_FLINT})
