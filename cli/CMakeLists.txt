find_package(CLI11 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

# One file for each subcommand, which registers itself: see command.hpp.
file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(zerodim_cli ${cli_sources})
target_link_libraries(zerodim_cli PRIVATE zerodim::zerodim CLI11::CLI11 nlohmann_json::nlohmann_json ${ZERODIM_FLINT})
target_compile_features(zerodim_cli PRIVATE cxx_std_20)
set_target_properties(zerodim_cli PROPERTIES OUTPUT_NAME zerodim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
zerodim_warnings(zerodim_cli)

add_subdirectory(sweep)
zerodim_join_folders(zerodim_cli)
