# These install llstr or build it again, so only a plain build is worth running them in.

foreach(name install deb clone fetch_content)
  llstr_add_script(packaging/${name} "${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh" packaging)
  set_tests_properties(packaging/${name} PROPERTIES COST 100)
endforeach()
# Both write the build tree's list of installed files.
set_tests_properties(packaging/install packaging/deb PROPERTIES RESOURCE_LOCK install_manifest)
