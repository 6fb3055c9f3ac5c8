cmake_minimum_required(VERSION 3.21)
project(mailbox C)

find_package(Threads REQUIRED)
add_library(mailbox src/mailbox.c)
target_include_directories(mailbox PUBLIC include)
target_compile_definitions(mailbox PRIVATE MAILBOX_CAPACITY=2)
target_link_libraries(mailbox PRIVATE Threads::Threads)

set(LLSTR_GIT_URL "" CACHE STRING "Build llstr from this repository, and use no installed one")
set(LLSTR_GIT_TAG main CACHE STRING "The commit of llstr to build")
if(LLSTR_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(llstr GIT_REPOSITORY "${LLSTR_GIT_URL}" GIT_TAG "${LLSTR_GIT_TAG}")
  FetchContent_MakeAvailable(llstr)
else()
  find_package(llstr REQUIRED)
endif()

enable_testing()
llstr_add_test(NAME mailbox TARGETS mailbox SOURCES tests/check_mailbox.c ENTRY "check_*"
               OPTIONS --races=error --leaks --timeout=5m
                       --format=sarif -o "${PROJECT_BINARY_DIR}/llstr.sarif")
