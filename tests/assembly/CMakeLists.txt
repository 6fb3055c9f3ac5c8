# The parser of inline assembly, on its own.

file(GLOB parser CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/frontend/assembly/*.c")

add_executable(test_assembly test_assembly.c check.c)
target_link_libraries(test_assembly PRIVATE llstr_frontend llstr_cmocka)
add_test(NAME unit/assembly COMMAND test_assembly)
set_tests_properties(unit/assembly PROPERTIES LABELS unit)

# Needs Clang as the compiler: cmake --build build --target fuzz_assembly
add_executable(fuzz_assembly EXCLUDE_FROM_ALL fuzz_assembly.c check.c ${parser})
target_include_directories(fuzz_assembly PRIVATE "${PROJECT_SOURCE_DIR}/frontend"
                                                 "${PROJECT_SOURCE_DIR}/include")
if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
  target_compile_options(fuzz_assembly PRIVATE -fsanitize=fuzzer,address,undefined)
  target_link_options(fuzz_assembly PRIVATE -fsanitize=fuzzer,address,undefined)
endif()
