# Runs an iffe file while CMake configures. This file stands alone, so a project may copy it.
#
#   iffe_probe(<target> <file> [HEADER <header>] [OPTIONS <option>...])
#
# Every answer and list becomes a variable of the caller. <target> is an interface library with the header's
# directory and the kept flags and libraries. The header, by default <target>.h, goes under the current binary
# directory. Set IFFE_RUN to name an iffe-run that is not on PATH. See docs/build-systems.md in iffe's package.

if(CMAKE_VERSION VERSION_LESS 3.15)
  message(FATAL_ERROR "Iffe.cmake needs CMake 3.15 or later.")
endif()

# Other policies stay the project's, because some of them decide its flags.
cmake_policy(PUSH)
foreach(_iffe_policy CMP0007 CMP0012 CMP0053 CMP0054 CMP0056 CMP0057 CMP0066 CMP0067)
  cmake_policy(SET ${_iffe_policy} NEW)
endforeach()
unset(_iffe_policy)

# The configuration whose flags the probes get. A multi-config generator has one set of answers, as with try_compile.
function(_iffe_configuration result)
  get_property(is_multi GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(CMAKE_TRY_COMPILE_CONFIGURATION)
    set(configuration "${CMAKE_TRY_COMPILE_CONFIGURATION}")
  elseif(NOT is_multi)
    set(configuration "${CMAKE_BUILD_TYPE}")
  elseif("Debug" IN_LIST CMAKE_CONFIGURATION_TYPES OR NOT CMAKE_CONFIGURATION_TYPES)
    set(configuration Debug)
  else()
    list(GET CMAKE_CONFIGURATION_TYPES 0 configuration)
  endif()
  set(${result} "${configuration}" PARENT_SCOPE)
endfunction()

# Leaves CC, CFLAGS, LDFLAGS and LIBS, each as quoted words, in files of those names. They come from a try_compile
# whose rules only write their arguments down, so they are CMake's own, whatever the toolchain or the version.
function(_iffe_record_toolchain directory)
  file(REMOVE "${directory}/CC" "${directory}/CFLAGS" "${directory}/LDFLAGS" "${directory}/LIBS")
  file(WRITE "${directory}/empty.c" "")
  file(WRITE "${directory}/record.sh" [[
exec >"${0%/*}/$1"
shift
for word do
  printf "'"
  while case $word in *\'*) ;; *) false; esac; do
    printf "%s'\"'\"'" "${word%%\'*}"
    word=${word#*\'}
  done
  printf "%s' " "$word"
done
]])
  file(WRITE "${directory}/rules.cmake" [[
set(record "/bin/sh \"${CMAKE_CURRENT_LIST_DIR}/record.sh\"")
set(CMAKE_C_COMPILE_OBJECT "${record} CC <CMAKE_C_COMPILER>" "${record} CFLAGS <DEFINES> <INCLUDES> <FLAGS>")
set(CMAKE_C_LINK_EXECUTABLE "${record} LDFLAGS <CMAKE_C_LINK_FLAGS> <LINK_FLAGS>" "${record} LIBS <LINK_LIBRARIES>")
foreach(variable DEPFILE_FLAGS_C C_DEPENDS_USE_COMPILER C_COMPILER_LAUNCHER C_LINKER_LAUNCHER C_LINKER_DEPFILE_FLAGS
    C_USE_RESPONSE_FILE_FOR_INCLUDES C_USE_RESPONSE_FILE_FOR_LIBRARIES C_USE_RESPONSE_FILE_FOR_OBJECTS)
  set(CMAKE_${variable} "")
endforeach()
]])

  _iffe_configuration(CMAKE_TRY_COMPILE_CONFIGURATION)
  string(TOUPPER "${CMAKE_TRY_COMPILE_CONFIGURATION}" configuration)
  # The real build has these, which try_compile leaves out.
  string(APPEND CMAKE_EXE_LINKER_FLAGS " ${CMAKE_EXE_LINKER_FLAGS_${configuration}}")
  if(CMAKE_SYSROOT_LINK AND CMAKE_C_COMPILE_OPTIONS_SYSROOT)
    string(APPEND CMAKE_EXE_LINKER_FLAGS " \"${CMAKE_C_COMPILE_OPTIONS_SYSROOT}${CMAKE_SYSROOT_LINK}\"")
  endif()
  string(REPLACE ";" " " required_flags "${CMAKE_REQUIRED_FLAGS}")
  string(APPEND CMAKE_C_FLAGS " ${required_flags}")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE EXECUTABLE)
  try_compile(_IFFE_RECORDED "${directory}" SOURCES "${directory}/empty.c"
    COMPILE_DEFINITIONS ${CMAKE_REQUIRED_DEFINITIONS}
    LINK_OPTIONS ${CMAKE_REQUIRED_LINK_OPTIONS}
    LINK_LIBRARIES ${CMAKE_REQUIRED_LIBRARIES}
    CMAKE_FLAGS
      "-DCMAKE_PROJECT_INCLUDE=${directory}/rules.cmake"
      "-DINCLUDE_DIRECTORIES:STRING=${CMAKE_REQUIRED_INCLUDES}"
      "-DLINK_DIRECTORIES:STRING=${CMAKE_REQUIRED_LINK_DIRECTORIES}"
    OUTPUT_VARIABLE output)
  unset(_IFFE_RECORDED CACHE)
  if(NOT EXISTS "${directory}/LIBS")
    message(FATAL_ERROR "iffe_probe cannot learn the compiler's command. It needs a Makefile or Ninja generator.\n${output}")
  endif()
endfunction()

# Runs iffe-run, with the rest of the arguments as options.
function(_iffe_run directory file header)
  cmake_parse_arguments(PARSE_ARGV 3 given "" "" "")
  set(runner "")
  if(CMAKE_CROSSCOMPILING)
    foreach(word IN LISTS CMAKE_CROSSCOMPILING_EMULATOR)
      string(REPLACE "'" "'\"'\"'" word "${word}")
      string(APPEND runner "'${word}' ")
    endforeach()
  endif()
  foreach(name CC CFLAGS LDFLAGS LIBS)
    file(READ "${directory}/${name}" ${name})
  endforeach()
  set(pkg_config "")
  if(PKG_CONFIG_EXECUTABLE)
    set(pkg_config "PKG_CONFIG=${PKG_CONFIG_EXECUTABLE}")
  endif()
  # As FindPkgConfig does.
  set(pkg_config_path "$ENV{PKG_CONFIG_PATH}")
  if(NOT DEFINED PKG_CONFIG_USE_CMAKE_PREFIX_PATH OR PKG_CONFIG_USE_CMAKE_PREFIX_PATH)
    file(TO_CMAKE_PATH "$ENV{CMAKE_PREFIX_PATH}" prefixes)
    foreach(prefix IN LISTS CMAKE_PREFIX_PATH prefixes)
      foreach(place "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib libdata share)
        if(IS_DIRECTORY "${prefix}/${place}/pkgconfig")
          string(APPEND pkg_config_path ":${prefix}/${place}/pkgconfig")
        endif()
      endforeach()
    endforeach()
  endif()
  if(pkg_config_path)
    string(REGEX REPLACE "^:" "" pkg_config_path "${pkg_config_path}")
    list(APPEND pkg_config "PKG_CONFIG_PATH=${pkg_config_path}")
  endif()
  if(runner)
    list(PREPEND given_UNPARSED_ARGUMENTS "--runner=${runner}")
  endif()
  execute_process(
    COMMAND env "CC=${CC}" CPPFLAGS= "CFLAGS=${CFLAGS}" "LDFLAGS=${LDFLAGS}" "LIBS=${LIBS}" ${pkg_config}
      "srcdir=${CMAKE_CURRENT_SOURCE_DIR}" /bin/sh -c [[exec "$0" "$@"]]
      "${IFFE_RUN}" --env --output "${header}" --export "${directory}/answers.cmake"
      --depfile "${directory}/answers.d" --depfile-target answers ${given_UNPARSED_ARGUMENTS} --input "${file}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
    RESULT_VARIABLE status ERROR_VARIABLE messages ERROR_STRIP_TRAILING_WHITESPACE)
  if(NOT status EQUAL 0)
    # CMake does not fill indented lines.
    string(REPLACE "\n" "\n " messages "\n${messages}")
    message(FATAL_ERROR "iffe failed (${status}):${messages}")
  elseif(NOT messages STREQUAL "")
    message(NOTICE "${messages}")
  endif()
endfunction()

function(_iffe_configure_again_after depfile)
  file(READ "${depfile}" rule)
  string(REGEX MATCHALL "\n  [^\n]*" lines "${rule}")
  string(REPLACE " \\;" ";" lines "${lines}")
  foreach(line IN LISTS lines)
    string(SUBSTRING "${line}" 3 -1 path)
    string(REGEX REPLACE "\\\\([ #:|])" "\\1" path "${path}")
    string(REPLACE "$$" "$" path "${path}")
    string(REPLACE "$(strip =)" "=" path "${path}")
    get_filename_component(path "${path}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    # CMake misreads link/.., and would configure for ever for a file that is not there.
    if(EXISTS "${path}")
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    endif()
  endforeach()
endfunction()

# Gives the named lists as one SHELL: group, so that CMake drops no repeated word, such as -isystem.
function(_iffe_option_group result)
  set(group "")
  foreach(name IN LISTS ARGN)
    foreach(word IN LISTS ${name})
      string(REGEX REPLACE "[][ \t\\\\'\"<;]" "\\\\\\0" word "${word}")
      string(APPEND group " ${word}")
    endforeach()
  endforeach()
  if(NOT group STREQUAL "")
    set(group "SHELL:${group}")
  endif()
  set(${result} "${group}" PARENT_SCOPE)
endfunction()

function(_iffe_add_target target header)
  add_library(${target} INTERFACE)
  get_filename_component(header_directory "${header}" DIRECTORY)
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${header_directory}>")
  _iffe_option_group(compiling IFFE_CFLAGS)
  # The probes were linked with the compiler's flags too, which -pthread and -flto need.
  _iffe_option_group(linking IFFE_CFLAGS IFFE_LDFLAGS)
  set_target_properties(${target} PROPERTIES INTERFACE_COMPILE_OPTIONS "${compiling}" INTERFACE_LINK_OPTIONS "${linking}")

  string(REGEX REPLACE "(^|;)(-l|-framework|-weak_framework|-Xlinker);" "\\1\\2\n" libraries "${IFFE_LIBS}")
  foreach(library IN LISTS libraries)
    if(library MATCHES "^-")
      # CMake puts a flag on the command line as it stands.
      string(REGEX REPLACE "[^-+=,./:@A-Za-z0-9_\n]" "\\\\\\0" library "${library}")
      string(REPLACE "\n" " " library "${library}")
    else()
      get_filename_component(library "${library}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
    endif()
    target_link_libraries(${target} INTERFACE "${library}")
  endforeach()
endfunction()

function(_iffe_find_command)
  if(IS_ABSOLUTE "${IFFE_RUN}" AND NOT EXISTS "${IFFE_RUN}")
    unset(IFFE_RUN CACHE)
  endif()
  find_program(IFFE_RUN iffe-run NO_CMAKE_FIND_ROOT_PATH DOC "The iffe-run command")
  mark_as_advanced(IFFE_RUN)
  if(NOT IFFE_RUN)
    message(FATAL_ERROR " iffe-run is not on PATH. Install iffe with 'npm install -g TARBALL-OR-GIT-URL', or set IFFE_RUN.")
  endif()
endfunction()

# Its variables have a prefix, because the answers are read into the same scope.
function(iffe_probe _iffe_target _iffe_file)
  cmake_parse_arguments(PARSE_ARGV 2 _iffe "" HEADER OPTIONS)
  if(DEFINED _iffe_UNPARSED_ARGUMENTS OR "HEADER" IN_LIST _iffe_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR " Usage: iffe_probe(<target> <file> [HEADER <header>] [OPTIONS <option>...])")
  elseif(NOT CMAKE_C_COMPILER_LOADED)
    message(FATAL_ERROR "iffe_probe needs the C language: name it in project(), or call enable_language(C).")
  endif()
  if(NOT DEFINED _iffe_HEADER)
    set(_iffe_HEADER "${_iffe_target}.h")
  endif()
  if(NOT CMAKE_REQUIRED_QUIET)
    message(STATUS "Probing with ${_iffe_file}")
  endif()
  get_filename_component(_iffe_file "${_iffe_file}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
  get_filename_component(_iffe_HEADER "${_iffe_HEADER}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  set(_iffe_directory "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${_iffe_target}.iffe")

  _iffe_find_command()
  _iffe_record_toolchain("${_iffe_directory}")
  _iffe_run("${_iffe_directory}" "${_iffe_file}" "${_iffe_HEADER}" ${_iffe_OPTIONS})
  _iffe_configure_again_after("${_iffe_directory}/answers.d")
  if(EXISTS "${_iffe_HEADER}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${_iffe_HEADER}")
  endif()

  include("${_iffe_directory}/answers.cmake")
  file(READ "${_iffe_directory}/answers.cmake" _iffe_answers)
  string(REGEX MATCHALL "\nset\\([A-Za-z0-9_]+" _iffe_names "${_iffe_answers}")
  string(REPLACE "\nset(" "" _iffe_names "${_iffe_names}")
  foreach(_iffe_name IN LISTS _iffe_names)
    set(${_iffe_name} "${${_iffe_name}}" PARENT_SCOPE)
    # These are what check_type_size looks for, and leaves.
    if(_iffe_name MATCHES "^SIZEOF_" AND ${_iffe_name})
      set(HAVE_${_iffe_name} TRUE PARENT_SCOPE)
      set(${_iffe_name}_CODE "#define ${_iffe_name} ${${_iffe_name}}" PARENT_SCOPE)
    elseif(_iffe_name MATCHES "^SIZEOF_")
      set(HAVE_${_iffe_name} FALSE PARENT_SCOPE)
      set(${_iffe_name}_CODE "/* #undef ${_iffe_name} */" PARENT_SCOPE)
    endif()
  endforeach()
  _iffe_add_target("${_iffe_target}" "${_iffe_HEADER}")
endfunction()

cmake_policy(POP)
