# The C library, the link and wasm3, with the module in flash.

# ESP-IDF first runs this file as a script, only to learn which components it requires.
if(CMAKE_BUILD_EARLY_EXPANSION)
  idf_component_register()
  return()
endif()

get_filename_component(common "${CMAKE_CURRENT_LIST_DIR}/../../../common" ABSOLUTE)
if(NOT MODULE)
  set(MODULE "${common}/../modules/polezero-run.wasm")
endif()

if(DEFINED ENV{WASM3_DIR})
  file(GLOB header "$ENV{WASM3_DIR}/m3_env.h" "$ENV{WASM3_DIR}/source/m3_env.h" "$ENV{WASM3_DIR}/src/m3_env.h")
  get_filename_component(wasm3 "${header}" DIRECTORY)
else()
  execute_process(COMMAND node "${common}/wasm3-source.mjs" "${CMAKE_BINARY_DIR}/wasm3"
                  OUTPUT_VARIABLE wasm3 OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
if(NOT wasm3)
  message(FATAL_ERROR "wasm3's source is missing; set WASM3_DIR to a copy of wasm3 0.5.0, or install Node.js to fetch it")
endif()

file(GLOB interpreter "${wasm3}/m3_*.c")
list(FILTER interpreter EXCLUDE REGEX "/m3_api_[^/]*$")
file(GLOB library "${common}/*.c")
list(REMOVE_ITEM library "${common}/usage.c")
idf_component_register(SRCS ${library} ${interpreter} INCLUDE_DIRS "${common}")

# wasm3 and all code that sees its structs need the same flags. A fused multiply-add would change the bits.
target_include_directories(${COMPONENT_LIB} SYSTEM PRIVATE "${wasm3}")
target_compile_options(${COMPONENT_LIB} PRIVATE -ffp-contract=off "-include${common}/wasm3_limits.h")
# wasm3 demands tail calls of any compiler that knows `musttail`, and Xtensa has none.
set_source_files_properties(${interpreter} PROPERTIES COMPILE_OPTIONS "-O3;-w;-Dmusttail=unknown_attribute")

function(embed macro file)
  get_filename_component(path "${file}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
  if(NOT EXISTS "${path}")
    message(FATAL_ERROR "${path} is missing")
  endif()
  set_property(SOURCE "${common}/embedded.c" APPEND PROPERTY COMPILE_DEFINITIONS "${macro}=\"${path}\"")
  set_property(SOURCE "${common}/embedded.c" APPEND PROPERTY OBJECT_DEPENDS "${path}")
endfunction()

if(MODULE MATCHES "\\.h$")
  embed(PZ_MODULE_HEADER "${MODULE}")
else()
  embed(PZ_MODULE_FILE "${MODULE}")
endif()
if(BLOCK)
  embed(PZ_BLOCK_FILE "${BLOCK}")
endif()
