
add_executable(reference reference.cpp)
target_link_libraries(reference PRIVATE zerodim::zerodim LAPACK::LAPACK)
zerodim_warnings(reference)
