file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(differential ${sources})
target_link_libraries(differential PRIVATE llstr_cli)
set_target_properties(differential PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_test(NAME differential COMMAND differential)
set_tests_properties(differential PROPERTIES LABELS differential TIMEOUT 600)
