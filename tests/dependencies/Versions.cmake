# Configures the project against mock headers of FLINT and Arb, and checks what it accepts and refuses.
cmake_minimum_required(VERSION 3.21)
file(REMOVE_RECURSE ${SCRATCH})

function(write_header path name version rest)
  string(REPLACE "." ";" parts ${version})
  list(POP_FRONT parts major minor patch)
  file(WRITE ${SCRATCH}/include/${path} "#define __${name}_VERSION ${major}\n"
    "#define __${name}_VERSION_MINOR ${minor}\n#define __${name}_VERSION_PATCHLEVEL ${patch}\n${rest}\n")
endfunction()

# The mock stands in for the library too, by defining the string that the library would.
function(expect flint library arb outcome text)
  write_header(flint/flint.h FLINT ${flint} "static const char flint_version[] = \"${library}\";")
  write_header(arb.h ARB ${arb} "")
  execute_process(COMMAND ${CMAKE_COMMAND} -S ${SOURCE} -B ${SCRATCH}/build -G ${GENERATOR}
      -D CMAKE_CXX_COMPILER=${COMPILER} "-DCMAKE_CXX_FLAGS=-I\"${SCRATCH}/include\""
      "-DCMAKE_PREFIX_PATH=${PREFIXES}" -D ZERODIM_FLINT=${FLINT} -D ZERODIM_ARB=${SCRATCH}/libseparate-arb.so
      -D ZERODIM_BUILD_CLI=OFF -D ZERODIM_BUILD_EXAMPLES=OFF
    RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
  set(actual refused)
  if(status EQUAL 0)
    set(actual accepted)
  endif()
  # CMake wraps its messages.
  string(REGEX REPLACE "[ \n]+" " " output "${output}")
  string(FIND "${output}" "${text}" position)
  if(NOT actual STREQUAL outcome OR position EQUAL -1)
    message(SEND_ERROR "FLINT ${flint} (library ${library}) with Arb ${arb} should be ${outcome} "
      "with \"${text}\", and was ${actual}: ${output}")
  endif()
endfunction()

function(expect_separate_arb expected)
  file(GLOB_RECURSE package ${SCRATCH}/build/zerodim.pc)
  file(STRINGS ${package} mentions REGEX "separate-arb")
  if((expected AND NOT mentions) OR (mentions AND NOT expected))
    message(SEND_ERROR "Linking a separate Arb should be ${expected}, but zerodim.pc has \"${mentions}\"")
  endif()
endfunction()

expect(2.8.5 2.8.5 2.23.0 refused "Found FLINT 2.8.5, but zerodim needs FLINT 2.9.0 or later")
expect(2.9.0 2.9.0 2.22.1 refused "Found Arb 2.22.1, but zerodim needs Arb 2.23.0 or later")
expect(3.0.0 3.0.0 2.23.0 refused "Found FLINT 3.0.0, but of FLINT 3 zerodim needs 3.0.1 or later")
expect(2.9.0 3.5.0 2.23.0 refused "Found the headers of FLINT 2.9.0, but the library of FLINT 3.5.0")
expect(2.9.0 2.9.0 2.23.0 accepted "Found FLINT 2.9.0")
expect_separate_arb(ON)
# An old Arb that was left behind plays no part beside FLINT 3.
expect(3.0.1 3.0.1 2.22.1 accepted "Found FLINT 3.0.1")
expect_separate_arb(OFF)
