cmake_minimum_required(VERSION 3.21)
project(llstr VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "Verifier for concurrent C programs")

string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" LLSTR_IS_TOP_LEVEL)

set(LLSTR_LLVM_VERSION "" CACHE STRING "Major version of LLVM and Clang; empty picks one")
set(LLSTR_SANITIZE "" CACHE STRING "Sanitizers: empty, address (with undefined) or thread")
option(LLSTR_WERROR "Treat compiler warnings as errors" OFF)
option(LLSTR_TESTS "Build the tests" ${LLSTR_IS_TOP_LEVEL})

include(GNUInstallDirs)
include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)

# A static library of every C file under the given folders.
function(llstr_library name)
  set(sources)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.c")
    list(APPEND sources ${found})
  endforeach()
  list(REMOVE_ITEM sources "${PROJECT_SOURCE_DIR}/cli/main.c")
  add_library(${name} STATIC ${sources})
  list(GET ARGN 0 home)
  target_include_directories(${name} PUBLIC include ${home})
endfunction()

llstr_library(llstr_engine engine support)
target_link_libraries(llstr_engine PUBLIC llstr_xxhash Threads::Threads m)

llstr_library(llstr_frontend frontend)
target_link_libraries(llstr_frontend PUBLIC llstr_engine llstr_jansson ${CMAKE_DL_LIBS}
                                     PRIVATE llstr_llvm)
include(frontend/models.cmake)

llstr_library(llstr_cli cli)
target_link_libraries(llstr_cli PUBLIC llstr_frontend llstr_engine llstr_jansson)
target_compile_definitions(llstr_cli PUBLIC LLSTR_VERSION="${PROJECT_VERSION}"
                                            LLSTR_LLVM_VERSION="${LLSTR_LLVM_FULL_VERSION}")
include(cli/report/report.cmake)

add_executable(llstr cli/main.c)
target_link_libraries(llstr PRIVATE llstr_cli)
add_subdirectory(mpi)
add_subdirectory(packaging)

if(LLSTR_TESTS)
  enable_testing()
  add_subdirectory(tests)
  if(EXISTS "${PROJECT_SOURCE_DIR}/benchmarks/CMakeLists.txt")
    add_subdirectory(benchmarks)
  endif()
endif()
