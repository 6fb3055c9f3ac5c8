# Tests are found by their place; adding one needs no change here.

llstr_find_library(llstr_cmocka cmocka.h cmocka libcmocka-dev)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source IN LISTS unit_tests)
  cmake_path(GET source STEM name)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE llstr_cli llstr_cmocka)
  target_compile_definitions(${name} PRIVATE LLSTR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  string(REGEX REPLACE "^test_" "unit/" test ${name})
  add_test(NAME ${test} COMMAND ${name})
  set_tests_properties(${test} PROPERTIES LABELS unit TIMEOUT 300)
endforeach()

# A script runs in the source tree's root, and must write only to a temporary folder of its own.
function(llstr_add_script name script label)
  add_test(NAME ${name} COMMAND "${script}" WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set(environment "LLSTR=${PROJECT_BINARY_DIR}/llstr" "LLSTR_SOURCE_DIR=${PROJECT_SOURCE_DIR}"
                  "LLSTR_BUILD_DIR=${PROJECT_BINARY_DIR}" "LLSTR_CLANG=${LLSTR_CLANG}"
                  "LLSTR_SANITIZE=${LLSTR_SANITIZE}")
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 600 ENVIRONMENT "${environment}")
endfunction()

file(GLOB command_tests CONFIGURE_DEPENDS commands/*.sh)
foreach(script IN LISTS command_tests)
  cmake_path(GET script STEM name)
  llstr_add_script(commands/${name} "${script}" commands)
endforeach()

# The label `threads` is what runs under ThreadSanitizer.
set_property(TEST unit/store_properties commands/stopping APPEND PROPERTY LABELS threads)

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
