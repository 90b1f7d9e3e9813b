option(ZERODIM_MPI "Let zerodim sweep run under mpirun, if MPI is installed" ON)
include(GNUInstallDirs)
find_package(Threads REQUIRED)

file(GLOB sweep_sources CONFIGURE_DEPENDS *.cpp)
target_sources(zerodim_cli PRIVATE ${sweep_sources})
target_link_libraries(zerodim_cli PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/zerodim)
set_source_files_properties(ranks.cpp TARGET_DIRECTORY zerodim_cli
  PROPERTIES COMPILE_DEFINITIONS ZERODIM_MODULE_FOLDER="${module_folder}")

if(ZERODIM_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(ZERODIM_MPI AND MPI_C_FOUND)
  add_library(zerodim_mpi MODULE mpi/module.cpp)
  target_link_libraries(zerodim_mpi PRIVATE MPI::MPI_C)
  target_compile_features(zerodim_mpi PRIVATE cxx_std_20)
  target_compile_definitions(zerodim_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  set_target_properties(zerodim_mpi PROPERTIES
    PREFIX "" OUTPUT_NAME zerodim-mpi LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    CXX_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON)
  zerodim_warnings(zerodim_mpi)
  add_dependencies(zerodim_cli zerodim_mpi)
  install(TARGETS zerodim_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/zerodim)
endif()
