# The module that --mpi loads. It lies beside llstr in a build tree, and under lib once installed.

set(LLSTR_MPI AUTO CACHE STRING "Build the module for --mpi: ON, OFF, or AUTO if MPI is found")

file(RELATIVE_PATH from_program "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/llstr")
target_compile_definitions(llstr_cli PRIVATE LLSTR_MODULE_DIR="${from_program}")

if(LLSTR_MPI STREQUAL "AUTO")
  find_package(MPI QUIET COMPONENTS C)
elseif(LLSTR_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
endif()
if(NOT LLSTR_MPI OR NOT MPI_C_FOUND)
  message(STATUS "llstr is built without --mpi")
  return()
endif()

add_library(llstr_mpi MODULE transport.c ../support/support.c)
target_include_directories(llstr_mpi PRIVATE ../include)
target_link_libraries(llstr_mpi PRIVATE MPI::MPI_C)
set_target_properties(llstr_mpi PROPERTIES
  PREFIX "" OUTPUT_NAME llstr-mpi LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
  C_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(llstr llstr_mpi)
if(LLSTR_IS_TOP_LEVEL)
  install(TARGETS llstr_mpi LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/llstr" COMPONENT mpi)
endif()
