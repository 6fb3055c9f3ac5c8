# The assembler embeds the parts of the HTML report.
file(GLOB llstr_page_parts "${CMAKE_CURRENT_LIST_DIR}/page/*")
set_source_files_properties("${CMAKE_CURRENT_LIST_DIR}/html.c" PROPERTIES
  COMPILE_DEFINITIONS "LLSTR_PAGE_DIR=\"${CMAKE_CURRENT_LIST_DIR}/page\""
  OBJECT_DEPENDS "${llstr_page_parts}")
