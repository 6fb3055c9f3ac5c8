# How llstr's own sources are compiled. All of it stays within this directory's scope.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes)

# With no build type llstr is optimised and keeps its assertions. As a part of another project it is
# a tool, and is optimised whatever that project's build type is.
if(NOT LLSTR_IS_TOP_LEVEL)
  add_compile_options(-O2)
elseif(NOT CMAKE_BUILD_TYPE)
  if(LLSTR_SANITIZE)
    add_compile_options(-O1 -g)
  else()
    add_compile_options(-O2 -g)
  endif()
endif()

# Without it a prefetch for writing leaves the line shared, and the write still waits for other cores.
include(CheckCCompilerFlag)
check_c_compiler_flag("-Werror -mprfchw" LLSTR_HAS_PREFETCHW)
if(LLSTR_HAS_PREFETCHW)
  add_compile_options(-mprfchw)
endif()

if(LLSTR_WERROR)
  add_compile_options(-Werror)
endif()

if(LLSTR_SANITIZE STREQUAL "address")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
elseif(LLSTR_SANITIZE STREQUAL "thread")
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
elseif(LLSTR_SANITIZE)
  message(FATAL_ERROR "LLSTR_SANITIZE is '${LLSTR_SANITIZE}'; it takes 'address' or 'thread'")
endif()
