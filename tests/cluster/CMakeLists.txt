add_executable(compare_ranks main.c comparison.c threads.c ../runner/expectation.c)
target_include_directories(compare_ranks PRIVATE ../runner)
target_link_libraries(compare_ranks PRIVATE llstr_cli)
set_target_properties(compare_ranks PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Threads stand in for the processes here, so that the sanitizers see everything and no MPI is needed.
file(GLOB programs CONFIGURE_DEPENDS programs/*.c)
add_test(NAME cluster/threads COMMAND compare_ranks --threads=3 ${programs} -- --jobs=2)
set_tests_properties(cluster/threads PROPERTIES LABELS threads TIMEOUT 600)

if(TARGET llstr_mpi)
  foreach(name agreement commands)
    llstr_add_script(cluster/${name} "${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh" cluster)
  endforeach()
endif()
