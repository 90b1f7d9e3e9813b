# One program for each source file, in build/examples.
file(GLOB example_sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS example_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE zerodim::zerodim)
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  zerodim_warnings(example_${name})
endforeach()
