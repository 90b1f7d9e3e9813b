find_package(GTest REQUIRED)

add_library(zerodim_internal STATIC ${zerodim_objects})
target_link_libraries(zerodim_internal PUBLIC zerodim_private)

# Parsing GoogleTest takes longer than compiling most tests, so it is done once.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_precompile_headers(test_headers PRIVATE <gmock/gmock.h> <gtest/gtest.h> <complex> <random> <thread>)

function(zerodim_test_settings target)
  target_link_libraries(${target} PRIVATE zerodim_internal GTest::gtest_main GTest::gmock)
  # Tests spend their time in the library, so they need no optimisation and build faster without.
  target_compile_options(${target} PRIVATE -O0)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  zerodim_warnings(${target})
endfunction()
zerodim_test_settings(test_headers)

# One program for each folder that holds *_test.cpp files.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
if(NOT TARGET zerodim_cli)
  list(REMOVE_ITEM folders cli recheck sweep)
endif()
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  zerodim_test_settings(${folder}_tests)
  target_precompile_headers(${folder}_tests REUSE_FROM test_headers)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endforeach()
target_compile_definitions(family_tests PRIVATE ZERODIM_EXAMPLE_SYSTEMS="${PROJECT_SOURCE_DIR}/examples/systems/")

if(TARGET cli_tests)
  foreach(folder IN ITEMS cli recheck sweep)
    add_dependencies(${folder}_tests zerodim_cli)
    target_compile_definitions(${folder}_tests PRIVATE ZERODIM_COMMAND_FOLDER="$<TARGET_FILE_DIR:zerodim_cli>"
      ZERODIM_TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  endforeach()
endif()
if(TARGET zerodim_mpi AND MPIEXEC_EXECUTABLE)
  target_compile_definitions(sweep_tests PRIVATE ZERODIM_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()
if(TARGET example_katsura)
  add_test(NAME example_first COMMAND example_first)
  add_test(NAME example_katsura COMMAND example_katsura 4 50)
  add_test(NAME example_cyclic COMMAND example_cyclic 5)
  # y = (sqrt(13) - 1) / 2, and the published counts.
  set_tests_properties(example_first PROPERTIES PASS_REGULAR_EXPRESSION "y = 1.3027756377319946465596106337")
  set_tests_properties(example_katsura PROPERTIES PASS_REGULAR_EXPRESSION "^16 roots, 12 real")
  set_tests_properties(example_cyclic PROPERTIES PASS_REGULAR_EXPRESSION "^70 roots, 10 real")
endif()
