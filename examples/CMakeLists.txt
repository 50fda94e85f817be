cmake_minimum_required(VERSION 3.20)
project(token C)

# A project may instead keep a copy of the module, and include(Iffe).
find_program(IFFE iffe REQUIRED NO_CMAKE_FIND_ROOT_PATH)
execute_process(COMMAND "${IFFE}" --cmake-module OUTPUT_VARIABLE module OUTPUT_STRIP_TRAILING_WHITESPACE)
include("${module}")

iffe_probe(probes probes.iffe HEADER config.h)

add_executable(token token.c)
foreach(name IN LISTS IFFE_MISSING)
  target_sources(token PRIVATE compat/${name}.c)
endforeach()
target_link_libraries(token PRIVATE probes)
