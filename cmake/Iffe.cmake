# Runs an iffe file while CMake configures. This file stands alone, so a project may copy it.
#
#   iffe_probe(<target> <file> [HEADER <header>] [OPTIONS <option>...])
#
# Every answer and list becomes a variable of the caller. <target> is an interface library with the header's
# directory and the kept flags and libraries. The header, by default <target>.h, goes under the current binary
# directory. Set IFFE_RUN to name an iffe-run that is not on PATH. The probes use the C compiler, or without C
# the C++ compiler. See docs/build-systems.md in iffe's package.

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
function(_iffe_record_toolchain directory language)
  file(REMOVE "${directory}/CC" "${directory}/CFLAGS" "${directory}/LDFLAGS" "${directory}/LIBS")
  string(TOLOWER "empty.${language}" source)
  file(WRITE "${directory}/${source}" "")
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
  string(REPLACE LANG ${language} rules [[
set(record "/bin/sh \"${CMAKE_CURRENT_LIST_DIR}/record.sh\"")
set(CMAKE_LANG_COMPILE_OBJECT "${record} CC <CMAKE_LANG_COMPILER>" "${record} CFLAGS <DEFINES> <INCLUDES> <FLAGS>")
set(CMAKE_LANG_LINK_EXECUTABLE "${record} LDFLAGS <CMAKE_LANG_LINK_FLAGS> <LINK_FLAGS>" "${record} LIBS <LINK_LIBRARIES>")
foreach(variable DEPFILE_FLAGS_LANG LANG_DEPENDS_USE_COMPILER LANG_COMPILER_LAUNCHER LANG_LINKER_LAUNCHER
    LANG_LINKER_DEPFILE_FLAGS LANG_USE_RESPONSE_FILE_FOR_INCLUDES LANG_USE_RESPONSE_FILE_FOR_LIBRARIES
    LANG_USE_RESPONSE_FILE_FOR_OBJECTS)
  set(CMAKE_${variable} "")
endforeach()
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)
]])
  file(WRITE "${directory}/rules.cmake" "${rules}")

  _iffe_configuration(CMAKE_TRY_COMPILE_CONFIGURATION)
  string(TOUPPER "${CMAKE_TRY_COMPILE_CONFIGURATION}" configuration)
  # The real build has these, which try_compile leaves out.
  string(APPEND CMAKE_EXE_LINKER_FLAGS " ${CMAKE_EXE_LINKER_FLAGS_${configuration}}")
  if(CMAKE_SYSROOT_LINK AND CMAKE_${language}_COMPILE_OPTIONS_SYSROOT)
    string(APPEND CMAKE_EXE_LINKER_FLAGS " \"${CMAKE_${language}_COMPILE_OPTIONS_SYSROOT}${CMAKE_SYSROOT_LINK}\"")
  endif()
  string(REPLACE ";" " " required_flags "${CMAKE_REQUIRED_FLAGS}")
  string(APPEND CMAKE_${language}_FLAGS " ${required_flags}")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE EXECUTABLE)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
  try_compile(_IFFE_RECORDED "${directory}" SOURCES "${directory}/${source}"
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

# The words of the named lists as one command, for iffe-run to split.
function(_iffe_command result)
  set(command "")
  foreach(word IN LISTS ${ARGN})
    string(REPLACE "'" "'\"'\"'" word "${word}")
    string(APPEND command "'${word}' ")
  endforeach()
  set(${result} "${command}" PARENT_SCOPE)
endfunction()

# The PKG_CONFIG_PATH that FindPkgConfig would give to pkg-config.
function(_iffe_pkg_config_path result)
  set(places "")
  if(CMAKE_SYSTEM_NAME MATCHES "^(Linux|kFreeBSD|GNU)$" AND NOT CMAKE_CROSSCOMPILING)
    if(NOT EXISTS /etc/debian_version)
      foreach(width 32 64 X32)
        get_property(uses_${width} GLOBAL PROPERTY FIND_LIBRARY_USE_LIB${width}_PATHS)
      endforeach()
      if(uses_32 AND CMAKE_SIZEOF_VOID_P EQUAL 4)
        list(APPEND places lib32)
      elseif(uses_64 AND CMAKE_SIZEOF_VOID_P EQUAL 8)
        list(APPEND places lib64)
      endif()
      if(uses_X32 AND CMAKE_INTERNAL_PLATFORM_ABI STREQUAL "ELF X32")
        list(APPEND places libx32)
      endif()
    elseif(CMAKE_LIBRARY_ARCHITECTURE)
      set(places "lib/${CMAKE_LIBRARY_ARCHITECTURE}")
    endif()
  elseif(CMAKE_SYSTEM_NAME STREQUAL "FreeBSD" AND NOT CMAKE_CROSSCOMPILING)
    set(places libdata)
  endif()

  set(path "$ENV{PKG_CONFIG_PATH}")
  if(NOT DEFINED PKG_CONFIG_USE_CMAKE_PREFIX_PATH OR PKG_CONFIG_USE_CMAKE_PREFIX_PATH)
    file(TO_CMAKE_PATH "$ENV{CMAKE_PREFIX_PATH}:$ENV{CMAKE_FRAMEWORK_PATH}:$ENV{CMAKE_APPBUNDLE_PATH}" inherited)
    foreach(prefix IN LISTS CMAKE_PREFIX_PATH CMAKE_FRAMEWORK_PATH CMAKE_APPBUNDLE_PATH inherited)
      foreach(place ${places} lib share)
        if(NOT prefix STREQUAL "" AND IS_DIRECTORY "${prefix}/${place}/pkgconfig")
          string(APPEND path ":${prefix}/${place}/pkgconfig")
        endif()
      endforeach()
    endforeach()
  endif()
  string(REGEX REPLACE "^:" "" path "${path}")
  set(${result} "${path}" PARENT_SCOPE)
endfunction()

# Runs iffe-run, with the rest of the arguments as options.
function(_iffe_run directory file header)
  cmake_parse_arguments(PARSE_ARGV 3 given "" "" "")
  set(runner "")
  if(CMAKE_CROSSCOMPILING AND CMAKE_CROSSCOMPILING_EMULATOR)
    _iffe_command(runner CMAKE_CROSSCOMPILING_EMULATOR)
    string(REPLACE ";" "\\;" runner "--runner=${runner}")
  endif()
  foreach(name CC CFLAGS LDFLAGS LIBS)
    file(READ "${directory}/${name}" ${name})
  endforeach()
  set(pkg_config "$ENV{PKG_CONFIG}")
  if(PKG_CONFIG_EXECUTABLE)
    _iffe_command(pkg_config PKG_CONFIG_EXECUTABLE PKG_CONFIG_ARGN)
  elseif(pkg_config STREQUAL "")
    set(pkg_config pkg-config)
  endif()
  _iffe_pkg_config_path(pkg_config_path)
  execute_process(
    COMMAND env "CC=${CC}" CPPFLAGS= "CFLAGS=${CFLAGS}" "LDFLAGS=${LDFLAGS}" "LIBS=${LIBS}"
      "PKG_CONFIG=${pkg_config}" "PKG_CONFIG_PATH=${pkg_config_path}"
      "srcdir=${CMAKE_CURRENT_SOURCE_DIR}" /bin/sh -c [[exec "$0" "$@"]]
      "${IFFE_RUN}" --env --output "${header}" --export "${directory}/answers.cmake"
      --depfile "${directory}/answers.d" --depfile-target answers ${runner} ${given_UNPARSED_ARGUMENTS} --input "${file}"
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

# Quotes a word so that a shell, a response file and SHELL: all read it alike. A flag keeps its dash in front.
function(_iffe_quote result word)
  if(NOT word MATCHES "^[-+=,./:@A-Za-z0-9_]+$")
    string(REGEX REPLACE "['\\]" "'\\\\\\0'" word "${word}")
    if(word MATCHES "^-(.*)")
      set(word "-'${CMAKE_MATCH_1}'")
    else()
      set(word "'${word}'")
    endif()
  endif()
  set(${result} "${word}" PARENT_SCOPE)
endfunction()

# Ninja builds from the top binary directory, so a path from where the probes ran is made absolute.
function(_iffe_absolute result word previous)
  set(takes_path "-[ILF]|-isystem|-iquote|-idirafter|-include|-imacros")
  set(flag "")
  set(path "")
  if(word MATCHES "^(${takes_path})(.+)")
    set(flag "${CMAKE_MATCH_1}")
    set(path "${CMAKE_MATCH_2}")
  elseif(previous MATCHES "^(${takes_path})$" OR word MATCHES "^[^-].*\\.(a|o|so[.0-9]*|dylib|tbd)$")
    set(path "${word}")
  endif()
  if(path MATCHES "^[^/]" AND EXISTS "${CMAKE_CURRENT_BINARY_DIR}/${path}")
    set(word "${flag}${CMAKE_CURRENT_BINARY_DIR}/${path}")
  endif()
  set(${result} "${word}" PARENT_SCOPE)
endfunction()

# Makes a list with one element for each flag of the named list: the flag and its arguments, quoted for a command.
# A semicolon becomes a line break until _iffe_set_usage, since every list operation would split there.
function(_iffe_flags result name)
  set(flags "")
  set(previous "")
  foreach(word IN LISTS ${name})
    if(word MATCHES "[\r\n]")
      message(FATAL_ERROR "iffe_probe: CMake cannot pass a line break to the compiler, and ${name} has \"${word}\".")
    endif()
    _iffe_absolute(text "${word}" "${previous}")
    _iffe_quote(text "${text}")
    # Nothing may look like a generator expression, its end, or the name of an imported target.
    string(REPLACE "$" "$''" text "${text}")
    string(REPLACE ">" "$<ANGLE-R>" text "${text}")
    string(REPLACE "::" ":'':''" text "${text}")
    string(REPLACE ";" "\n" text "${text}")
    if(flags STREQUAL "")
      set(flags "${text}")
    elseif(NOT word MATCHES "^-" OR previous MATCHES "^(-X[_a-z0-9]+|-mllvm|(-Wl,)?(--?rpath(-link)?|-R))$")
      string(APPEND flags " ${text}")
    else()
      string(APPEND flags ";${text}")
    endif()
    set(previous "${word}")
  endforeach()
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

# Adds flags to a property as one element, of which CMake can drop, repeat or move no part.
function(_iffe_set_usage target property prefix flags)
  if(NOT flags STREQUAL "")
    string(REPLACE ";" " " text "${prefix}${flags}")
    string(REPLACE "\n" "\\;" text "${text}")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_${property} "${text}")
  endif()
endfunction()

# A flag was tried in one language. The others get only what decides the headers and the ABI.
function(_iffe_add_compile_flags target language)
  set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  set(is_pic "$<BOOL:$<TARGET_PROPERTY:POSITION_INDEPENDENT_CODE>>")
  set(abi "pic|PIC|pie|PIE|openmp|sanitize|short-|pack-struct|(un)?signed-char|ms-extensions|exceptions")
  _iffe_flags(flags IFFE_CFLAGS)
  set(options "")
  foreach(flag IN LISTS flags)
    if(flag MATCHES "^-f(pie|PIE|no-(pie|PIE|pic|PIC))$")
      # These would undo a library's -fPIC.
      set(flag "$<$<OR:${is_program},$<NOT:${is_pic}>>:${flag}>")
    elseif(NOT flag MATCHES "^-'?([DUIFim]|Wp,|Xpreprocessor|pthread|nostdinc|arch|target|-target|-sysroot|f(no-)?(${abi}))")
      set(flag "$<$<COMPILE_LANGUAGE:${language}>:${flag}>")
    endif()
    list(APPEND options "${flag}")
  endforeach()
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    # Make halves the backslashes before a #, which CMake does not allow for.
    string(REGEX REPLACE "(('\\\\\\\\')+)#" "\\1\\1#" options "${options}")
  endif()
  _iffe_set_usage(${target} COMPILE_OPTIONS SHELL: "${options}")
endfunction()

# The probes were linked with the compiler's flags too, which -pthread and -flto need.
function(_iffe_add_link_flags target)
  _iffe_flags(compiling IFFE_CFLAGS)
  list(FILTER compiling EXCLUDE REGEX "^-'?([DUI]|i(system|quote|dirafter|nclude|macros)|Wp,|std=|ansi)")
  _iffe_flags(linking IFFE_LDFLAGS)
  _iffe_flags(libraries IFFE_LIBS)

  # Link options miss a static library's users before CMP0099, so search paths and runtimes follow the objects.
  # Older CMakes give the $ of a link option to the shell. If one has a $, all move, to stay in order.
  set(late "^-'?([LF]|(Wl,|Xlinker )(--?rpath|-R)|pthread|stdlib=|-coverage|f(no-)?(openmp|sanitize|lto|profile-))")
  foreach(flag IN LISTS compiling linking)
    if(flag MATCHES "\\$''" AND NOT flag MATCHES "${late}")
      set(late ".")
    endif()
  endforeach()
  set(options "")
  set(items "")
  foreach(flag IN LISTS compiling linking)
    if(flag MATCHES "^(-Wl,|-Xlinker )?(--?(no-|static-)?pie|-static|-f(no-)?(pie|PIE))$")
      list(APPEND options "$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:${flag}>")
    elseif(flag MATCHES "${late}")
      list(APPEND items "${flag}")
    else()
      list(APPEND options "${flag}")
    endif()
  endforeach()
  _iffe_set_usage(${target} LINK_OPTIONS SHELL: "${options}")

  # CMake copies an item into its build file as it stands, if it starts with a dash. A harmless flag sees to that.
  list(APPEND items ${libraries})
  if(items MATCHES "^[^-]")
    list(PREPEND items -U_IFFE)
  endif()
  if(CMAKE_GENERATOR MATCHES "Ninja")
    string(REPLACE "$''" "$$''" items "${items}")
  endif()
  _iffe_set_usage(${target} LINK_LIBRARIES "" "${items}")
endfunction()

# Tells CMake of the kept libraries' files, so that it links again when one changes, and gives the build tree an rpath.
function(_iffe_add_library_files target)
  set(directories "")
  set(names "")
  set(shared "")
  set(previous "")
  foreach(word IN LISTS IFFE_LDFLAGS IFFE_LIBS)
    _iffe_absolute(word "${word}" "${previous}")
    if(previous MATCHES "^-[Ll]$")
      string(PREPEND word "${previous}")
    endif()
    set(previous "${word}")
    if(word MATCHES "[$;|>\\]")
      # CMake would not write this path as it is.
    elseif(word MATCHES "^-L(/.*)")
      list(APPEND directories "${CMAKE_MATCH_1}")
    elseif(word MATCHES "^-l:(.+)")
      list(APPEND names "${CMAKE_MATCH_1}")
    elseif(word MATCHES "^-l(.+)")
      list(APPEND names "lib${CMAKE_MATCH_1}${CMAKE_SHARED_LIBRARY_SUFFIX}")
    elseif(word MATCHES "^/.*\\.a$" AND EXISTS "${word}")
      set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_DEPENDS "$<BUILD_INTERFACE:${word}>")
    elseif(word MATCHES "^/.*\\.(so[.0-9]*|dylib)$" AND EXISTS "${word}")
      list(APPEND shared "${word}")
    endif()
  endforeach()
  foreach(name IN LISTS names)
    string(REGEX REPLACE "\\.[a-z]+$" .a archive "${name}")
    foreach(directory IN LISTS directories)
      if(EXISTS "${directory}/${name}" AND NOT name STREQUAL archive)
        list(APPEND shared "${directory}/${name}")
        break()
      elseif(EXISTS "${directory}/${archive}")
        break()
      endif()
    endforeach()
  endforeach()
  if(shared STREQUAL "" OR ";${IFFE_LDFLAGS};${CMAKE_EXE_LINKER_FLAGS};" MATCHES "[; ]-static(-pie)?[; ]")
    return()
  endif()

  # CMake makes a build rpath of link directories, less the system's, and removes it on installing.
  foreach(file IN LISTS shared)
    get_filename_component(directory "${file}" DIRECTORY)
    list(APPEND directories "${directory}")
  endforeach()
  set_property(TARGET ${target} PROPERTY INTERFACE_LINK_DIRECTORIES "$<BUILD_INTERFACE:${directories}>")
  # Before CMP0099, only a library's full path brings one to a static library's users. Naming a shared library again
  # changes nothing else, unless a bracket was meant to leave it out.
  if(POLICY CMP0099)
    cmake_policy(GET CMP0099 policy)
  endif()
  if(NOT (POLICY CMP0099 AND policy STREQUAL "NEW") AND NOT IFFE_LIBS MATCHES "-(B?static|dn|-as-needed)([;,]|$)")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES "$<BUILD_INTERFACE:${shared}>")
  endif()
endfunction()

function(_iffe_add_target target header language)
  add_library(${target} INTERFACE)
  get_filename_component(header_directory "${header}" DIRECTORY)
  string(REPLACE ">" "$<ANGLE-R>" header_directory "${header_directory}")
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${header_directory}>")
  _iffe_add_compile_flags(${target} ${language})
  _iffe_add_link_flags(${target})
  _iffe_add_library_files(${target})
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
  elseif(CMAKE_C_COMPILER_LOADED)
    set(_iffe_language C)
  elseif(CMAKE_CXX_COMPILER_LOADED)
    set(_iffe_language CXX)
  else()
    message(FATAL_ERROR "iffe_probe needs the C or CXX language: name one in project(), or call enable_language(C).")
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
  _iffe_record_toolchain("${_iffe_directory}" ${_iffe_language})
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
  _iffe_add_target("${_iffe_target}" "${_iffe_HEADER}" ${_iffe_language})
endfunction()

cmake_policy(POP)
