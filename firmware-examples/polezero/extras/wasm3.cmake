# Compiles wasm3 into ${target}, with a small board's limits and with the tuning.
#
# Its source is WASM3_DIR, as a variable or in the environment; or the folder wasm3 in the library's own; or else the
# pinned commit, which git fetches.

set(extras "${CMAKE_CURRENT_LIST_DIR}")

if(WASM3_DIR)
  get_filename_component(wasm3_root "${WASM3_DIR}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
elseif(DEFINED ENV{WASM3_DIR})
  get_filename_component(wasm3_root "$ENV{WASM3_DIR}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
elseif(EXISTS "${extras}/../wasm3")
  get_filename_component(wasm3_root "${extras}/../wasm3" ABSOLUTE)
else()
  include(FetchContent)
  set(wasm3_root "${CMAKE_CURRENT_BINARY_DIR}/wasm3")
  if(NOT EXISTS "${wasm3_root}/source/m3_env.h")
    FetchContent_Populate(wasm3 QUIET SOURCE_DIR "${wasm3_root}" GIT_REPOSITORY https://github.com/wasm3/wasm3.git
                          GIT_TAG a0f4ec9e63e4f4cc8ed330f093ec5c666c6234a0)
  endif()
endif()
file(GLOB header "${wasm3_root}/m3_env.h" "${wasm3_root}/source/m3_env.h" "${wasm3_root}/src/m3_env.h")
if(NOT header)
  message(FATAL_ERROR "${wasm3_root} does not hold wasm3's source (no m3_env.h); set WASM3_DIR to a copy of wasm3")
endif()
get_filename_component(wasm3 "${header}" DIRECTORY)

file(GLOB interpreter "${wasm3}/m3_*.c")
list(FILTER interpreter EXCLUDE REGEX "/m3_api_[^/]*$")
target_sources(${target} PRIVATE ${interpreter})
target_include_directories(${target} SYSTEM PRIVATE "${wasm3}")
# A fused multiply-add would change the bits.
target_compile_options(${target} PRIVATE -ffp-contract=off "-include${extras}/wasm3_limits.h")
# wasm3 demands tail calls of any compiler that knows `musttail`, and Xtensa has none.
set_source_files_properties(${interpreter} PROPERTIES COMPILE_OPTIONS "-O3;-w;-Dmusttail=unknown_attribute")

# Applies the `s` commands of a sed script, since sed itself may be missing.
function(polezero_edit script source result)
  file(READ "${source}" text)
  file(STRINGS "${script}" commands REGEX "^s/")
  foreach(command IN LISTS commands)
    string(REGEX MATCH "^s/(.*)/(.*)/$" command "${command}")
    set(replacement "${CMAKE_MATCH_2}")
    string(REPLACE ".*" "[^\n]*" pattern "${CMAKE_MATCH_1}")
    string(REGEX REPLACE "${pattern}" "${replacement}" text "${text}")
  endforeach()
  file(WRITE "${result}.new" "${text}")
  configure_file("${result}.new" "${result}" COPYONLY)
endfunction()

# The tuning reaches into wasm3, so it is only for the copy that it was written against. Git may have changed its line ends.
file(READ "${wasm3}/m3_exec.h" operations)
string(REPLACE "\r" "" operations "${operations}")
string(SHA256 checksum "${operations}")
if(checksum STREQUAL "2ac91a8bf058b4cc88619323033cc9597e5811009c1ff7d89a894531c2bc11d9")
  set(edited "${CMAKE_CURRENT_BINARY_DIR}/tuned/m3_exec.h")
  polezero_edit("${extras}/wasm3_tuning.sed" "${wasm3}/m3_exec.h" "${edited}")
  set_property(SOURCE "${wasm3}/m3_compile.c" "${wasm3}/m3_env.c" APPEND PROPERTY COMPILE_OPTIONS
               "-include${extras}/wasm3_tuning.h" "$<$<C_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>")
  set_property(SOURCE "${wasm3}/m3_compile.c" APPEND PROPERTY COMPILE_OPTIONS -DM3_COMPILE_OPCODES= "-include${edited}")
else()
  message(STATUS "polezero: ${wasm3} is not the pinned wasm3, so it is built as it comes, without the f32 register")
endif()
