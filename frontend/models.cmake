# Compiles the runtime models to one bitcode file, which frontend/embedded.c takes in together with
# the headers that llstr gives to Clang.

file(GLOB_RECURSE model_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/runtime-models/*.c")
set(models_dir "${PROJECT_BINARY_DIR}/models")
file(MAKE_DIRECTORY "${models_dir}")

set(model_flags -std=gnu11 -D_GNU_SOURCE -DLLSTR_MODEL -O0 -gline-tables-only -fno-builtin
    -Xclang -fsanitize-address-use-after-scope -Wall -Wextra
    "-I${PROJECT_SOURCE_DIR}/include" "-I${PROJECT_SOURCE_DIR}/runtime-models"
    "-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=" -fdebug-compilation-dir=. -mcx16)
if(LLSTR_WERROR)
  list(APPEND model_flags -Werror)
endif()

set(model_objects)
foreach(source IN LISTS model_sources)
  file(RELATIVE_PATH name "${PROJECT_SOURCE_DIR}/runtime-models" "${source}")
  string(REPLACE "/" "-" object "${name}.bc")
  set(object "${models_dir}/${object}")
  add_custom_command(OUTPUT "${object}" DEPENDS "${source}" DEPFILE "${object}.d"
    COMMAND "${LLSTR_CLANG}" ${model_flags} -MD -MF "${object}.d" -emit-llvm -c "${source}"
            -o "${object}"
    COMMENT "Compiling model ${name}" VERBATIM)
  list(APPEND model_objects "${object}")
endforeach()

set(models "${models_dir}/models.bc")
add_custom_command(OUTPUT "${models}" DEPENDS ${model_objects}
  COMMAND "${LLSTR_LLVM_BINDIR}/llvm-link" ${model_objects} -o "${models}"
  COMMENT "Linking the models" VERBATIM)

set(harness_header "${PROJECT_SOURCE_DIR}/include/llstr.h")
set(assert_header "${PROJECT_SOURCE_DIR}/frontend/headers/assert.h.in")
set(genmc_header "${PROJECT_SOURCE_DIR}/runtime-models/headers/genmc.h")
target_sources(llstr_frontend PRIVATE "${models}")
set_source_files_properties("${PROJECT_SOURCE_DIR}/frontend/embedded.c" PROPERTIES
  OBJECT_DEPENDS "${models};${harness_header};${assert_header};${genmc_header}"
  COMPILE_DEFINITIONS
  "MODELS_FILE=\"${models}\";HARNESS_FILE=\"${harness_header}\";ASSERT_FILE=\"${assert_header}\";GENMC_FILE=\"${genmc_header}\"")
