# What other projects use: the CMake targets and function, and from a top-level build the installed
# files and the Debian package.

# A folder of its own keeps llstr's other headers out of a user's include path.
configure_file("${PROJECT_SOURCE_DIR}/include/llstr.h" include/llstr.h COPYONLY)
add_library(llstr_header INTERFACE)
target_include_directories(llstr_header INTERFACE
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>")
set_target_properties(llstr_header PROPERTIES EXPORT_NAME header)
add_library(llstr::header ALIAS llstr_header)
add_executable(llstr::llstr ALIAS llstr)
include(llstr-add-test.cmake)

if(NOT LLSTR_IS_TOP_LEVEL)
  return()
endif()

add_executable(describe_options describe_options.c)
target_link_libraries(describe_options PRIVATE llstr_cli)

function(llstr_install_described form template destination name)
  add_custom_command(OUTPUT ${template}.out
    COMMAND describe_options ${form} "${CMAKE_CURRENT_SOURCE_DIR}/${template}" > ${template}.out
    DEPENDS describe_options ${template} VERBATIM)
  add_custom_target(llstr_${form} ALL DEPENDS ${template}.out)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${template}.out" DESTINATION "${destination}"
          RENAME ${name})
endfunction()

llstr_install_described(man llstr.1 "${CMAKE_INSTALL_MANDIR}/man1" llstr.1)
llstr_install_described(bash llstr.bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" llstr)
llstr_install_described(zsh _llstr "${CMAKE_INSTALL_DATADIR}/zsh/site-functions" _llstr)
if(EXISTS /etc/debian_version)
  # Debian's zsh looks in site-functions only under /usr/local.
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/_llstr.out" RENAME _llstr
          DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
endif()

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/llstr")
set_target_properties(llstr PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS llstr llstr_header EXPORT llstr-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES "${PROJECT_SOURCE_DIR}/include/llstr.h" TYPE INCLUDE)
install(EXPORT llstr-targets NAMESPACE llstr:: DESTINATION "${package_dir}")
include(CMakePackageConfigHelpers)
write_basic_package_version_file(llstr-config-version.cmake COMPATIBILITY SameMajorVersion
                                 ARCH_INDEPENDENT)
install(FILES llstr-config.cmake llstr-add-test.cmake llstr-run-test.cmake
              "${CMAKE_CURRENT_BINARY_DIR}/llstr-config-version.cmake" DESTINATION "${package_dir}")
install(FILES "${PROJECT_SOURCE_DIR}/README.md" TYPE DOC)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" TYPE DOC)
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" TYPE DOC RENAME copyright)
if(LLSTR_LLVM_LIBRARY MATCHES "\\.a;")
  install(FILES NOTICE TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The llstr project" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION
    "llstr explores the interleavings of a pthreads program, and ends with a\nproof or a short counterexample.")
set(CPACK_STRIP_FILES ON)
# All but the MPI module, which would make every user install MPI.
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};llstr;Unspecified;/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What llstr runs or loads without linking to it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "clang-${LLSTR_LLVM_MAJOR}, libclang1-${LLSTR_LLVM_MAJOR}, libc6-dev")
include(CPack)
