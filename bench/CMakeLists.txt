
add_executable(reference reference.cpp)
target_link_libraries(reference PRIVATE zerodim::zerodim LAPACK::LAPACK)
zerodim_warnings(reference)

add_executable(f5_counts f5_counts.cpp)
target_link_libraries(f5_counts PRIVATE zerodim::zerodim)
zerodim_warnings(f5_counts)

add_executable(bench_family family.cpp)
target_link_libraries(bench_family PRIVATE zerodim::zerodim)
set_target_properties(bench_family PROPERTIES OUTPUT_NAME family)
zerodim_warnings(bench_family)
