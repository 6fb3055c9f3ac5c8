# Finds the libraries, as the targets llstr_llvm, llstr_xxhash and llstr_jansson.

set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)

function(llstr_find_library target header library package)
  find_path(${target}_INCLUDE_DIR ${header})
  find_library(${target}_LIBRARY ${library})
  if(NOT ${target}_INCLUDE_DIR OR NOT ${target}_LIBRARY)
    message(FATAL_ERROR "llstr needs ${library}; on Debian and Ubuntu, install ${package}")
  endif()
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE "${${target}_INCLUDE_DIR}")
  target_link_libraries(${target} INTERFACE "${${target}_LIBRARY}")
endfunction()

llstr_find_library(llstr_xxhash xxhash.h xxhash libxxhash-dev)
llstr_find_library(llstr_jansson jansson.h jansson libjansson-dev)

# Takes the LLVM of one llvm-config, if it is whole: headers, the shared library, Clang and libclang.
function(llstr_try_llvm name)
  find_program(config ${name} NO_CACHE)
  if(NOT config)
    return()
  endif()
  foreach(question version bindir libdir includedir)
    execute_process(COMMAND "${config}" --${question} OUTPUT_VARIABLE ${question}
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
  endforeach()
  string(REGEX MATCH "^[0-9]+" major "${version}")
  find_library(library NAMES LLVM-${major} LLVM PATHS "${libdir}" NO_DEFAULT_PATH NO_CACHE)
  find_library(libclang NAMES clang PATHS "${libdir}" NO_DEFAULT_PATH NO_CACHE)
  if(NOT library OR NOT libclang OR NOT EXISTS "${bindir}/clang" OR major LESS 14
     OR NOT EXISTS "${includedir}/llvm-c/Core.h" OR NOT EXISTS "${includedir}/clang-c/Index.h"
     OR (LLSTR_LLVM_VERSION AND NOT major EQUAL LLSTR_LLVM_VERSION))
    return()
  endif()
  # The file behind the development link is the one that a machine with no headers still has.
  file(REAL_PATH "${libclang}" libclang)
  set(LLSTR_LLVM_CONFIG "${config}" PARENT_SCOPE)
  set(LLSTR_LLVM_MAJOR "${major}" PARENT_SCOPE)
  set(LLSTR_LLVM_FULL_VERSION "${version}" PARENT_SCOPE)
  set(LLSTR_LLVM_BINDIR "${bindir}" PARENT_SCOPE)
  set(LLSTR_LLVM_INCLUDEDIR "${includedir}" PARENT_SCOPE)
  set(LLSTR_LLVM_LIBRARY "${library}" PARENT_SCOPE)
  set(LLSTR_CLANG "${bindir}/clang" PARENT_SCOPE)
  set(LLSTR_LIBCLANG "${libclang}" PARENT_SCOPE)
endfunction()

set(llvm_versions ${LLSTR_LLVM_VERSION})
if(NOT llvm_versions)
  file(STRINGS "${CMAKE_CURRENT_LIST_DIR}/llvm-versions" llvm_versions)
  separate_arguments(llvm_versions)
endif()
list(TRANSFORM llvm_versions PREPEND llvm-config- OUTPUT_VARIABLE llvm_configs)
unset(LLSTR_LLVM_MAJOR)
foreach(llvm_config IN LISTS llvm_configs ITEMS llvm-config)
  if(NOT LLSTR_LLVM_MAJOR)
    llstr_try_llvm(${llvm_config})
  endif()
endforeach()
if(NOT LLSTR_LLVM_MAJOR)
  list(GET llvm_versions 0 wanted)
  message(FATAL_ERROR "llstr needs LLVM, Clang and libclang of one version, with their headers; on "
          "Debian and Ubuntu, install llvm-${wanted}-dev clang-${wanted} libclang-${wanted}-dev")
endif()
message(STATUS "llstr uses LLVM ${LLSTR_LLVM_FULL_VERSION} and ${LLSTR_CLANG}")

include(cmake/static-llvm.cmake)

# libclang is not linked: the front-end loads it when it needs it.
add_library(llstr_llvm INTERFACE IMPORTED)
target_include_directories(llstr_llvm INTERFACE "${LLSTR_LLVM_INCLUDEDIR}")
target_link_libraries(llstr_llvm INTERFACE ${LLSTR_LLVM_LIBRARY})
target_compile_definitions(llstr_llvm INTERFACE LLSTR_LLVM_MAJOR=${LLSTR_LLVM_MAJOR}
                           LLSTR_CLANG="${LLSTR_CLANG}" LLSTR_LIBCLANG="${LLSTR_LIBCLANG}")
