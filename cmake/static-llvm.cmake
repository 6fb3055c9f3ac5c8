# Loading the whole shared LLVM takes nearly as long as compiling a small program, and llstr uses
# little of it. Where the static libraries link, LLSTR_LLVM_LIBRARY becomes those.

option(LLSTR_STATIC_LLVM "Link LLVM statically where that works, for a faster start" ON)

function(llstr_try_static_llvm)
  execute_process(COMMAND "${LLSTR_LLVM_CONFIG}" --link-static --libfiles
                          irreader bitreader bitwriter analysis target
                  OUTPUT_VARIABLE archives RESULT_VARIABLE failed ERROR_QUIET)
  if(failed)
    return()
  endif()
  separate_arguments(archives UNIX_COMMAND "${archives}")
  # By the names that exist without development packages. Not every LLVM needs each.
  set(libraries ${archives} -Wl,--gc-sections,--as-needed)
  foreach(name libz.so.1 libzstd.so.1 libtinfo.so.6)
    find_library(found ${name} NO_CACHE)
    if(found)
      list(APPEND libraries "${found}")
    endif()
    unset(found)
  endforeach()
  list(APPEND libraries -l:libstdc++.so.6 m)

  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES ${libraries} Threads::Threads ${CMAKE_DL_LIBS})
  set(CMAKE_REQUIRED_QUIET ON)
  check_c_source_compiles("void LLVMParseIRInContext(void), LLVMVerifyModule(void);
                           int main(void) { LLVMParseIRInContext(); LLVMVerifyModule(); }"
                          LLSTR_STATIC_LLVM_${LLSTR_LLVM_MAJOR}_LINKS)
  if(LLSTR_STATIC_LLVM_${LLSTR_LLVM_MAJOR}_LINKS)
    set(LLSTR_LLVM_LIBRARY ${libraries} PARENT_SCOPE)
  endif()
endfunction()

if(LLSTR_STATIC_LLVM)
  llstr_try_static_llvm()
endif()
