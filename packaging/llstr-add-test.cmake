#[[ Adds a CTest test that checks a harness together with the sources of some targets.

  llstr_add_test(NAME <name>
                 [SOURCES <harness.c>...]
                 [TARGETS <target>...]      # with the libraries of the project that they link
                 [EXCLUDE <regex>...]       # sources to leave out, such as a program's main
                 [ENTRY <function-or-glob>]
                 [OPTIONS <llstr option or compiler flag>...]
                 [EXPECT verified|violation|inconclusive])

Each source gets the definitions, include paths and options of its own target; the harness gets those
of the first target. The test passes if the verdict is the expected one, `verified` by default. ]]

cmake_policy(VERSION 3.21)

function(llstr_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;ENTRY;EXPECT" "SOURCES;TARGETS;EXCLUDE;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "llstr_add_test: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(NOT arg_NAME OR NOT (arg_SOURCES OR arg_TARGETS))
    message(FATAL_ERROR "llstr_add_test needs NAME, and SOURCES or TARGETS")
  elseif(NOT arg_EXPECT)
    set(arg_EXPECT verified)
  elseif(NOT arg_EXPECT MATCHES "^(verified|violation|inconclusive)$")
    message(FATAL_ERROR "llstr_add_test: EXPECT takes verified, violation or inconclusive")
  endif()
  if(arg_ENTRY)
    list(PREPEND arg_OPTIONS "--entry=${arg_ENTRY}")
  endif()

  string(MAKE_C_IDENTIFIER "${arg_NAME}" folder)
  string(MD5 hash "${arg_NAME}")
  string(SUBSTRING "${hash}" 0 8 hash)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/llstr-tests/${folder}-${hash}/$<CONFIG>")
  add_test(NAME "${arg_NAME}"
           COMMAND "${CMAKE_COMMAND}" "-DLLSTR=$<TARGET_FILE:llstr::llstr>" "-DFOLDER=${folder}"
                   -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/llstr-run-test.cmake"
           WORKING_DIRECTORY "${CMAKE_SOURCE_DIR}")
  set_tests_properties("${arg_NAME}" PROPERTIES LABELS llstr)

  set(plan "")
  foreach(name SOURCES EXCLUDE OPTIONS EXPECT)
    string(APPEND plan "set(${name} [=[${arg_${name}}]=])\n")
  endforeach()
  string(APPEND plan "set(HARNESS_DIR [=[${CMAKE_CURRENT_SOURCE_DIR}]=])\n")
  # What the targets link is known only once the whole project has been read.
  cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [==[${CMAKE_SOURCE_DIR}]==]
    CALL _llstr_write_plan [==[${folder}]==] [==[${plan}]==] [==[${arg_TARGETS}]==])")
endfunction()

# The given targets and all that they link, as far as the project builds them.
function(_llstr_linked_targets result pending)
  set(found)
  while(pending)
    list(POP_FRONT pending target)
    string(REGEX REPLACE "^\\$<(LINK_ONLY|BUILD_INTERFACE):(.*)>$" "\\2" target "${target}")
    if(NOT TARGET "${target}")
      continue()
    endif()
    get_target_property(is_imported "${target}" IMPORTED)
    get_target_property(target "${target}" NAME)
    if(is_imported OR target IN_LIST found)
      continue()
    endif()
    list(APPEND found "${target}")
    get_property(private TARGET "${target}" PROPERTY LINK_LIBRARIES)
    get_property(public TARGET "${target}" PROPERTY INTERFACE_LINK_LIBRARIES)
    list(APPEND pending ${private} ${public})
  endwhile()
  set(${result} "${found}" PARENT_SCOPE)
endfunction()

# Writes what llstr-run-test.cmake needs to know, with generator expressions evaluated.
function(_llstr_write_plan folder plan given)
  foreach(target IN LISTS given)
    if(NOT TARGET "${target}")
      message(FATAL_ERROR "llstr_add_test: there is no target '${target}'")
    endif()
  endforeach()
  _llstr_linked_targets(targets "${given}")
  string(APPEND plan "set(TARGETS [=[${targets}]=])\n")
  foreach(target IN LISTS targets)
    get_target_property(type "${target}" TYPE)
    get_target_property(directory "${target}" SOURCE_DIR)
    get_directory_property(flags DIRECTORY "${directory}" DEFINITION CMAKE_C_FLAGS)
    string(APPEND plan "set(${target}.C_FLAGS [=[${flags}]=])\n")
    foreach(name SOURCES COMPILE_DEFINITIONS INCLUDE_DIRECTORIES COMPILE_OPTIONS COMPILE_FLAGS
                 C_STANDARD C_EXTENSIONS SOURCE_DIR BINARY_DIR)
      set(property ${name})
      if(type STREQUAL "INTERFACE_LIBRARY" AND name MATCHES "^(COMPILE|INCLUDE)_|^SOURCES$")
        set(property INTERFACE_${name})
      endif()
      string(APPEND plan "set(${target}.${name} [=[$<TARGET_PROPERTY:${target},${property}>]=])\n")
    endforeach()
  endforeach()
  set(context)
  if(targets)
    list(GET targets 0 first)
    set(context TARGET "${first}")
  endif()
  file(GENERATE OUTPUT "${folder}/plan.cmake" CONTENT "${plan}"
       CONDITION "$<COMPILE_LANGUAGE:C>" ${context})
endfunction()
