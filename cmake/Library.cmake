# Warnings for every target of this project.
function(zerodim_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow $<$<BOOL:${ZERODIM_WERROR}>:-Werror>)
endfunction()

# Headers take longer to compile than most of our files, so each folder of a target becomes one unit.
function(zerodim_join_folders target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "\\.simd\\.cpp$")
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ZERODIM_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# A shared OpenBLAS is not linked, but loaded at its first use: see src/numeric/lapack.hpp.
set(zerodim_lapack LAPACK::LAPACK)
set(zerodim_loads_openblas FALSE)
string(REGEX MATCH "^([^;]*)/libopenblas\\.so" zerodim_openblas "${LAPACK_LIBRARIES}")
if(zerodim_openblas AND EXISTS "${zerodim_openblas}.0")
  set_source_files_properties(src/numeric/lapack.cpp PROPERTIES
    COMPILE_DEFINITIONS ZERODIM_OPENBLAS_FOLDER="${CMAKE_MATCH_1}")
  set(zerodim_lapack ${CMAKE_DL_LIBS})
  set(zerodim_loads_openblas TRUE)
endif()

# What code that includes the private headers needs. The error bounds in src/verify assume that each
# operation is rounded as written, whatever flags a parent project sets.
add_library(zerodim_private INTERFACE)
target_include_directories(zerodim_private INTERFACE
  ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_compile_features(zerodim_private INTERFACE cxx_std_20)
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # It warns when -fno-fast-math itself has to undo the contraction that -ffast-math turned on.
  target_compile_options(zerodim_private INTERFACE "SHELL:-ffp-contract=off -fno-fast-math")
endif()
target_compile_options(zerodim_private INTERFACE -fno-fast-math -ffp-contract=off -fno-math-errno)
if(NOT PROJECT_IS_TOP_LEVEL OR CMAKE_CXX_FLAGS MATCHES "-flto|-Ofast")
  # Sealing needs machine code, and GCC keeps -Ofast's complex division after -fno-fast-math.
  target_compile_options(zerodim_private INTERFACE -fno-lto $<$<CXX_COMPILER_ID:GNU>:-fno-cx-limited-range>)
endif()
target_link_libraries(zerodim_private INTERFACE Eigen3::Eigen Boost::headers TBB::tbb ${zerodim_lapack}
  ${ZERODIM_ARB} ${ZERODIM_FLINT} ${ZERODIM_MPFR} ${ZERODIM_GMP})

set(zerodim_objects "")
set(zerodim_object_targets "")
function(zerodim_add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PRIVATE zerodim_private)
  set_target_properties(${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
    INTERPROCEDURAL_OPTIMIZATION OFF)
  zerodim_join_folders(${name})
  zerodim_warnings(${name})
  set(zerodim_objects ${zerodim_objects} $<TARGET_OBJECTS:${name}> PARENT_SCOPE)
  set(zerodim_object_targets ${zerodim_object_targets} ${name} PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE zerodim_sources CONFIGURE_DEPENDS src/*.cpp solvers/*.cpp)
file(GLOB_RECURSE zerodim_kernels CONFIGURE_DEPENDS src/*.simd.cpp)
list(FILTER zerodim_sources EXCLUDE REGEX "\\.simd\\.cpp$")
# Compiled apart, it leaves the rest the same with and without the tests.
set_source_files_properties(src/polynomial/polynomial.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS $<$<BOOL:${ZERODIM_BUILD_TESTS}>:ZERODIM_CHECK_INVARIANTS>)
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

if(BUILD_SHARED_LIBS)
  add_library(zerodim SHARED ${zerodim_objects})
  # A minor version may add members to public structs, which changes the binary interface.
  set_target_properties(zerodim PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    LINK_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  # Linked with -ffast-math, a library turns flush-to-zero on in every process that loads it.
  target_link_options(zerodim PRIVATE -fno-fast-math LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
else()
  set(sealed ${PROJECT_BINARY_DIR}/sealed/$<CONFIG>/zerodim.o)
  add_custom_command(OUTPUT ${sealed}
    COMMAND ${CMAKE_COMMAND} -D COMPILER=${CMAKE_CXX_COMPILER} -D NM=${CMAKE_NM} -D OBJCOPY=${CMAKE_OBJCOPY}
      -D OUTPUT=${sealed} -P ${CMAKE_CURRENT_LIST_DIR}/Seal.cmake -- ${zerodim_objects}
    DEPENDS ${zerodim_objects} ${zerodim_object_targets} ${CMAKE_CURRENT_LIST_DIR}/Seal.cmake
    COMMENT "Hiding the internals of the static library"
    COMMAND_EXPAND_LISTS VERBATIM)
  # From a C++ source CMake learns that C and Fortran programs need the C++ runtime with this library.
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/sealed/empty.cpp CONTENT "")
  add_library(zerodim STATIC ${sealed} ${PROJECT_BINARY_DIR}/sealed/empty.cpp)
endif()
add_library(zerodim::zerodim ALIAS zerodim)
target_include_directories(zerodim PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(zerodim PUBLIC cxx_std_17)
target_link_libraries(zerodim
  PUBLIC Eigen3::Eigen Boost::headers ${ZERODIM_MPFR} ${ZERODIM_GMP}
  PRIVATE TBB::tbb ${zerodim_lapack} ${ZERODIM_ARB} ${ZERODIM_FLINT})

set(zerodim_FORTRAN_MODULE ${PROJECT_SOURCE_DIR}/fortran/zerodim.f90 CACHE INTERNAL "For a parent project")
