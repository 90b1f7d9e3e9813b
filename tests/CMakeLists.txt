find_package(GTest REQUIRED)

add_library(zerodim_internal STATIC ${zerodim_objects})
target_link_libraries(zerodim_internal PUBLIC zerodim_private)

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
  target_link_libraries(${folder}_tests PRIVATE zerodim_internal GTest::gtest_main GTest::gmock)
  # Tests spend their time in the library, so they need no optimisation and build faster without.
  target_compile_options(${folder}_tests PRIVATE -O0)
  zerodim_warnings(${folder}_tests)
  zerodim_join_folders(${folder}_tests)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endforeach()
target_compile_definitions(family_tests PRIVATE ZERODIM_EXAMPLE_SYSTEMS="${PROJECT_SOURCE_DIR}/examples/systems/")

# fuzz/run builds it. This target tells clang-tidy its flags.
add_library(parse_fuzzer OBJECT EXCLUDE_FROM_ALL fuzz/parse_fuzzer.cpp)
target_link_libraries(parse_fuzzer PRIVATE zerodim_private)

# A cap on memory must also hold while a program is loaded, so those tests start programs of their own.
add_executable(memory_client EXCLUDE_FROM_ALL memory/client/client.cpp)
target_link_libraries(memory_client PRIVATE zerodim::zerodim)
zerodim_warnings(memory_client)
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize") # No sanitizer runs under a cap.
  add_dependencies(memory_tests memory_client)
endif()
target_compile_definitions(memory_tests PRIVATE ZERODIM_CLIENT="$<TARGET_FILE:memory_client>")
if(TARGET zerodim_cli)
  add_dependencies(memory_tests zerodim_cli)
  target_compile_definitions(memory_tests PRIVATE ZERODIM_COMMAND="$<TARGET_FILE:zerodim_cli>")
endif()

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
add_subdirectory(dependencies)
