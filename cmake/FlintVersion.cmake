# Refuses a FLINT or an Arb that zerodim cannot trust, and sets `result` to FLINT's version.
# docs/dependencies.md gives the reason for each limit.
function(zerodim_check_flint result)
  set(oldest_flint 2.9.0)
  set(oldest_arb 2.23.0)
  set(help "docs/dependencies.md says why, and how to build with another FLINT.")

  # A search for the headers could find other ones than the compiler does, so the compiler is asked.
  set(folder ${PROJECT_BINARY_DIR}/flint_version)
  set(probe ${folder}/probe)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE EXECUTABLE)
  set(CMAKE_TRY_COMPILE_CONFIGURATION ${CMAKE_BUILD_TYPE})
  get_directory_property(includes INCLUDE_DIRECTORIES)
  try_compile(ZERODIM_FLINT_COMPILES ${folder} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/flint_version.cpp
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${includes}"
    LINK_LIBRARIES Eigen3::Eigen Boost::headers TBB::tbb ${ZERODIM_FLINT} ${ZERODIM_MPFR} ${ZERODIM_GMP}
    OUTPUT_VARIABLE log COPY_FILE ${probe})
  if(NOT ZERODIM_FLINT_COMPILES)
    message(FATAL_ERROR "zerodim needs FLINT ${oldest_flint} or later, but cannot build a program with "
      "<flint/flint.h> and ${ZERODIM_FLINT}:\n${log}")
  endif()
  set(pattern "headers of FLINT ([0-9.]+) and Arb ([0-9.]+|none)")
  file(STRINGS ${probe} found REGEX "${pattern}")
  if(NOT found MATCHES "${pattern}")
    message(FATAL_ERROR "zerodim cannot read FLINT's version from <flint/flint.h>.")
  endif()
  set(flint ${CMAKE_MATCH_1})
  set(arb ${CMAKE_MATCH_2})

  if(flint VERSION_LESS oldest_flint)
    message(FATAL_ERROR "Found FLINT ${flint}, but zerodim needs FLINT ${oldest_flint} or later. ${help}")
  elseif(flint VERSION_EQUAL 3.0.0)
    message(FATAL_ERROR "Found FLINT 3.0.0, but of FLINT 3 zerodim needs 3.0.1 or later. ${help}")
  elseif(flint VERSION_LESS 3 AND arb STREQUAL "none")
    message(FATAL_ERROR "Found no <arb.h>, but with FLINT ${flint} zerodim needs Arb ${oldest_arb} or later.")
  elseif(flint VERSION_LESS 3 AND arb VERSION_LESS oldest_arb)
    message(FATAL_ERROR "Found Arb ${arb}, but zerodim needs Arb ${oldest_arb} or later. ${help}")
  endif()

  # The layout of FLINT's types changes between minor versions. A probe that cannot run shows nothing.
  if(NOT CMAKE_CROSSCOMPILING)
    execute_process(COMMAND ${probe} OUTPUT_VARIABLE printed ERROR_QUIET)
    if(printed MATCHES "library of FLINT (([0-9]+\\.[0-9]+)[.0-9]*)")
      set(library ${CMAKE_MATCH_1})
      set(series ${CMAKE_MATCH_2})
      string(REGEX MATCH "^[0-9]+\\.[0-9]+" expected ${flint})
      if(NOT series VERSION_EQUAL expected)
        message(FATAL_ERROR "Found the headers of FLINT ${flint}, but the library of FLINT ${library}, "
          "as ${ZERODIM_FLINT}. ${help}")
      endif()
    endif()
  endif()
  message(STATUS "Found FLINT ${flint}: ${ZERODIM_FLINT}")
  set(${result} ${flint} PARENT_SCOPE)
endfunction()
