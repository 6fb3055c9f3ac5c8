# find_package(llstr) gives the program llstr::llstr, llstr::header for llstr.h, and llstr_add_test().

include("${CMAKE_CURRENT_LIST_DIR}/llstr-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/llstr-add-test.cmake")
