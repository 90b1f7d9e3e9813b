find_package(GTest REQUIRED)

add_library(zerodim_internal STATIC ${zerodim_objects})
target_link_libraries(zerodim_internal PUBLIC zerodim_private)

# One program for each folder that holds *_test.cpp files.
file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE zerodim_internal GTest::gtest_main GTest::gmock)
  # Tests spend their time in the library, so they need no optimisation and build faster without.
  target_compile_options(${folder}_tests PRIVATE -O0)
  zerodim_warnings(${folder}_tests)
  add_test(NAME ${folder} COMMAND ${folder}_tests)
endforeach()
target_compile_definitions(family_tests PRIVATE ZERODIM_EXAMPLE_SYSTEMS="${PROJECT_SOURCE_DIR}/examples/systems/")
