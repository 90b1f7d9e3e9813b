find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

pybind11_add_module(zerodim_python NO_EXTRAS module.cpp)
target_link_libraries(zerodim_python PRIVATE zerodim::zerodim)
target_link_options(zerodim_python PRIVATE LINKER:--exclude-libs,ALL)
# setup.py gives the file its final name.
set_target_properties(zerodim_python PROPERTIES OUTPUT_NAME _core SUFFIX .so)
zerodim_warnings(zerodim_python)
