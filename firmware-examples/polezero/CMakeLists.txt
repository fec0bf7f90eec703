# The library as an ESP-IDF component, or as the target polezero::polezero for add_subdirectory.
#
#   WASM3_DIR        a copy of wasm3; see extras/wasm3.cmake for what is used without it
#   POLEZERO_MODULE  a .wasm, or a .h from `polezero bake`, in place of polezero-run.wasm
#   POLEZERO_BLOCK   a block from `polezero design --as block`
#
# polezero/embedded.h gives the last two to the program. With ESP-IDF they are also called MODULE and BLOCK.

# ESP-IDF first runs this file as a script, only to learn which components it requires.
if(CMAKE_BUILD_EARLY_EXPANSION)
  idf_component_register()
  return()
endif()

if(NOT COMMAND idf_component_register)
  cmake_minimum_required(VERSION 3.16)
  project(polezero C)
endif()

set(root "${CMAKE_CURRENT_LIST_DIR}")
file(GLOB sources "${root}/src/polezero/*.c")

if(COMMAND idf_component_register)
  # A component's headers may be included by their bare names too.
  idf_component_register(SRCS ${sources} INCLUDE_DIRS "${root}/src" "${root}/src/polezero")
  set(target ${COMPONENT_LIB})
  foreach(name MODULE BLOCK)
    if(NOT POLEZERO_${name})
      set(POLEZERO_${name} "${${name}}")
    endif()
  endforeach()
else()
  set(target polezero)
  add_library(polezero STATIC ${sources})
  add_library(polezero::polezero ALIAS polezero)
  target_include_directories(polezero PUBLIC "${root}/src")
  target_compile_features(polezero PRIVATE c_std_11)
endif()

if(TARGET m3)
  # The project has built wasm3 by wasm3's own CMakeLists.txt.
  target_link_libraries(${target} PRIVATE m3)
else()
  include("${root}/extras/wasm3.cmake")
endif()
if(NOT COMMAND idf_component_register)
  target_link_libraries(polezero PUBLIC m)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER MATCHES "arm-[^/]*eabi[^/]*$")
  target_sources(${target} INTERFACE "${root}/extras/exact_sum.c")
  target_link_options(${target} INTERFACE "LINKER:--wrap=__aeabi_dadd,--wrap=__aeabi_dsub")
endif()

function(polezero_embed macro file)
  get_filename_component(path "${file}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
  if(NOT EXISTS "${path}")
    message(FATAL_ERROR "${path} is missing")
  endif()
  file(READ "${path}" magic LIMIT 4 HEX)
  if(macro STREQUAL "PZ_BLOCK_FILE" AND NOT magic STREQUAL "505a424b")
    message(FATAL_ERROR "${path} is not a block; `polezero design SPEC --as block -o FILE` writes one")
  endif()
  set_property(SOURCE "${root}/src/polezero/embedded.c" APPEND PROPERTY COMPILE_DEFINITIONS "${macro}=\"${path}\"")
  set_property(SOURCE "${root}/src/polezero/embedded.c" APPEND PROPERTY OBJECT_DEPENDS "${path}")
endfunction()

if(POLEZERO_MODULE MATCHES "\\.h$")
  polezero_embed(PZ_MODULE_HEADER "${POLEZERO_MODULE}")
elseif(POLEZERO_MODULE)
  polezero_embed(PZ_MODULE_FILE "${POLEZERO_MODULE}")
endif()
if(POLEZERO_BLOCK)
  polezero_embed(PZ_BLOCK_FILE "${POLEZERO_BLOCK}")
endif()
