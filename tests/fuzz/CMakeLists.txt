# Compiled, so that it keeps up with what it tests; the file says how to run it.
add_library(fuzz_options_object OBJECT fuzz_options.c)
target_link_libraries(fuzz_options_object PRIVATE llstr_cli)
