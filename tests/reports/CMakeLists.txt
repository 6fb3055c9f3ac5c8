# The examples state their own verdicts, as the test programs do.
file(GLOB examples CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/examples/*.c")
foreach(example IN LISTS examples)
  cmake_path(GET example STEM name)
  add_test(NAME examples/${name} COMMAND run_programs "${example}")
  set_tests_properties(examples/${name} PROPERTIES LABELS programs)
endforeach()

# On Ubuntu Chromium is a snap, which scripts/test cannot install everywhere.
llstr_add_script(reports/page "${CMAKE_CURRENT_SOURCE_DIR}/page.sh" commands)
set_tests_properties(reports/page PROPERTIES SKIP_RETURN_CODE 77)
