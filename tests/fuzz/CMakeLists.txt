# Compiled, so that it keeps up with what it tests; the file says how to run it.
add_library(fuzz_options_object OBJECT fuzz_options.c)
target_link_libraries(fuzz_options_object PRIVATE llstr_cli)

if(CMAKE_C_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzz_replay fuzz_replay.c)
  target_link_options(fuzz_replay PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_replay OBJECT fuzz_replay.c)
endif()
target_link_libraries(fuzz_replay PRIVATE llstr_cli)
target_compile_definitions(fuzz_replay PRIVATE LLSTR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
