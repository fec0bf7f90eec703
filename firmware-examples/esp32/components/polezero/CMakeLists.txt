# The component is the C library's folder. `polezero firmware --for esp-idf` puts that folder here.
get_filename_component(library "${CMAKE_CURRENT_LIST_DIR}/../../../polezero" ABSOLUTE)
include("${library}/CMakeLists.txt")
target_include_directories(${COMPONENT_LIB} PUBLIC "${library}/../common")
