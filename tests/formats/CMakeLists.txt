# The models' formatting and parsing, built natively and compared with glibc.

file(GLOB text_models CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/runtime-models/text/*.c")
set(comparison ${text_models} compare_print.c compare_scan.c)

add_executable(test_formats test_formats.c ${comparison})
target_include_directories(test_formats PRIVATE "${PROJECT_SOURCE_DIR}/runtime-models"
                                                "${PROJECT_SOURCE_DIR}/include")
target_link_libraries(test_formats PRIVATE llstr_cmocka m)
add_test(NAME unit/formats COMMAND test_formats)
# ASan's own parser of printf formats does not know all of glibc's.
set_tests_properties(unit/formats PROPERTIES LABELS unit ENVIRONMENT ASAN_OPTIONS=check_printf=0)

# Needs Clang as the compiler: cmake --build build --target fuzz_formats
add_executable(fuzz_formats EXCLUDE_FROM_ALL fuzz_formats.c ${comparison})
target_include_directories(fuzz_formats PRIVATE "${PROJECT_SOURCE_DIR}/runtime-models")
if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
  target_compile_options(fuzz_formats PRIVATE -fsanitize=fuzzer,address,undefined)
  target_link_options(fuzz_formats PRIVATE -fsanitize=fuzzer,address,undefined)
endif()
