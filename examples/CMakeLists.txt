cmake_minimum_required(VERSION 3.20)
project(token C)

find_program(IFFE_RUN iffe-run REQUIRED)
add_custom_command(
  OUTPUT probes.h DEPENDS probes.iffe DEPFILE probes.d VERBATIM
  COMMAND ${IFFE_RUN} -c "'${CMAKE_C_COMPILER}' ${CMAKE_C_FLAGS}"
          -o probes.h --depfile probes.d ${CMAKE_CURRENT_SOURCE_DIR}/probes.iffe)

add_executable(token token.c probes.h)
target_include_directories(token PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
