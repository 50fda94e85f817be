# Prereqs. Whether a header or a library exists is asked once, and remembered.

# find_kind WORD: ic_kind is library, flag, file or word.
find_kind() {
	case $1 in
	[-+]l*) ic_kind=library ;;
	[-+]*) ic_kind=flag ;;
	*[\"\'\(\){}]*) ic_kind=word ;;
	*.[aAxX] | *.[dD][lL][lL] | *.[lL][iI][bB]) ic_kind=library ;;
	*[./]*) ic_kind='file' ;;
	*) ic_kind=word ;;
	esac
}

# sort_prereqs WORD...: sets ic_group_flags, _libraries, _files and _words, and ic_group_line for what follows the objects.
sort_prereqs() {
	ic_group_flags='' ic_group_libraries='' ic_group_files='' ic_group_words='' ic_build_words='' ic_linked_words=''
	while [ $# -gt 0 ]; do
		take_flag "$@"
		find_kind "$1"
		case $ic_kind in
		library)
			case $1$ic_taken in [-+]l2) ic_flag=-l$2$ic_nl ;; +*) ic_flag=-${ic_flag#+} ;; esac
			ic_group_libraries=$ic_group_libraries$ic_flag
			;;
		flag) ic_group_flags=$ic_group_flags$ic_flag ;;
		file) ic_group_files=$ic_group_files$ic_flag ;;
		word) ic_group_words=$ic_group_words$ic_flag ;;
		esac
		case $ic_kind$1 in
		library* | flag*) ic_linked_words=$ic_linked_words$ic_flag ic_build_words=$ic_build_words$ic_flag ;;
		*.o | *.obj | *.dylib | *.so | *.so.[0-9]*) ic_build_words=$ic_build_words$ic_flag ;;
		esac
		shift $ic_taken
	done
	ic_group_line=$ic_group_libraries
	has_linker_options "$ic_linked_words" || return 0
	ic_group_flags=$(read_link_line prereqs "$ic_linked_words")
	ic_group_line=${ic_group_flags%%"$ic_separator"*} ic_group_flags=${ic_group_flags#*"$ic_separator"}
	ic_group_flags=${ic_group_flags:+$ic_group_flags$ic_nl}
}

# header_macro HEADER: ic_name is its macro.
header_macro() {
	ic_name=${1##*/} && ic_name=${ic_name%%.*}
	case $ic_naming/$1 in
	autoconf/*) to_identifier "HAVE_$1" upper ;;
	config/*/*) to_identifier "HAVE_${1%%/*}_${ic_name}_H" upper ;;
	config/*) to_identifier "HAVE_${ic_name}_H" upper ;;
	*/*/*) to_identifier "_${1%%/*}_$ic_name" ;;
	*) to_identifier "_hdr_$ic_name" ;;
	esac
}

# library_macro LIBRARY: the same for a library.
library_macro() {
	ic_name=${1#-l}
	case $ic_naming$1/$ic_name in
	autoconf-l[!:]*) ;;
	*) case $ic_name in *[!_[:alnum:]]*)
		ic_name=${ic_name##*/} && to_identifier "${ic_name%.*}"
		case $ic_name in lib?*) ic_name=${ic_name#lib} ;; esac
		;;
	esac ;;
	esac
	case $ic_naming in
	autoconf) to_identifier "HAVE_LIB$ic_name" upper ;;
	config) to_identifier "HAVE_${ic_name}_LIB" upper ;;
	*) ic_name=_LIB_$ic_name ;;
	esac
}

# seek NAME MACRO COMMAND...: whether a header or library is there, by COMMAND. ic_is_news says if that was not known.
# What was absent is sought again, quietly, only under other flags or prereq headers.
seek() {
	ic_sought=$1 ic_sought_macro=$2 ic_is_news=''
	shift 2
	join_words $ic_program $ic_common_flags $ic_common_libraries $ic_own_flags $ic_headers
	ic_circumstances="$ic_sought $ic_text "
	# Under use the flags will be kept, so a yes under other flags does not count.
	has_word "$ic_present" "$ic_sought" && { [ ! "$ic_is_search" ] || ! has_word "$ic_present_by_flags" "$ic_sought"; } && return
	case $ic_nl$ic_absent in *"$ic_nl$ic_circumstances"*) has_word "$ic_present" "$ic_sought" || return 1 ;; esac
	case $ic_nl$ic_absent in *"$ic_nl$ic_sought "*) ;; *) has_word "$ic_present" "$ic_sought" || ic_is_news=yes ;; esac
	if if is_assumed "$ic_sought_macro"; then [ "${ic_value:-0}" != 0 ]; else "$@"; fi; then
		has_word "$ic_present" "$ic_sought" || ic_is_news=yes ic_present=$ic_present$ic_sought$ic_nl
		[ ! "$ic_own_flags" ] || ic_present_by_flags=$ic_present_by_flags$ic_sought$ic_nl
		[ "$ic_sought" != sys/types.h ] || ic_types="#include <sys/types.h>$ic_nl"
		[ ! "$ic_is_news" ] || tell "$ic_sought" yes
		return 0
	fi
	ic_absent=$ic_absent$ic_circumstances$ic_nl
	[ ! "$ic_is_news" ] || tell "$ic_sought" no
	return 1
}

# header_compiles NAME HEADER CONTEXT. Some projects shadow the basic headers with ones that compile only later, so those need only exist.
header_compiles() {
	survey_headers
	if has_word "$ic_basic_headers" "$2"; then
		case $ic_header_survey in *"\"has $2\""*) return 0 ;; esac
		question "$1" preprocess '' "#ifdef __has_include
#if !__has_include(<$2>)
#error $2 is not found
#endif
#else
#include <$2>
#endif
"
	else
		question "$1" compile "$3" "#include <$2>${ic_nl}extern int iffe_unit;$ic_nl"
	fi
	[ "$1" != header ] || ic_varies=yes
	case $ic_header_survey in
	*"\"lacks $2\""*) make_command && take_absence fail own "$2 is not found" ;;
	*"\"has $2\""*) ic_is_likely=yes && ask ;;
	*) ask ;;
	esac
}

# set_headers HEADERS: the prereq headers that probes include from here on.
set_headers() {
	ic_headers=$1 ic_header_lines=''
	for ic_word in $1; do ic_header_lines="$ic_header_lines#include <$ic_word>$ic_nl"; done
}

# check_prereq_header HEADER EARLIER: whether it compiles by itself, or after the EARLIER ones, as many on Windows need to.
check_prereq_header() {
	has_word "$ic_present" "$1" && return
	header_macro "$1"
	set -- "$1" "$2" "$ic_name"
	set_headers ''
	if seek "$1" "$3" header_compiles header "$1" types; then
		ic_is_there=yes
	elif [ "$2" ] && ! is_assumed "$3" && set_headers "$2" && header_compiles header "$1" 'types headers'; then
		eval "ic_is_there=yes ic_is_news=; [ \"\$ic_value_$3\" = 1 ] || ic_is_news=yes"
	else
		ic_is_there=''
	fi
	case $ic_is_there/$ic_is_news in
	yes/yes) set_answer "$3" yes && definition_line "$3" 1 "#include <$1> ok" ;;
	/yes) publish no "$3" && absence_line "$3" "#include <$1> not ok" ;;
	*) ic_answer_line='' ;;
	esac
	# Under set explicit, only a header of the statement's own kind is written.
	case $1 in */*) ic_kind=${1%%/*} ;; *) ic_kind=hdr ;; esac
	[ "$ic_is_explicit" ] && [ "$ic_kind" != "$ic_sole_test" ] || hold_answer "$ic_answer_line"
	[ "$ic_is_there" ]
}

# Every run starts with sys/types.h, which other headers may need.
check_types_header() {
	[ ! "$ic_has_checked_types" ] || return 0
	ic_has_checked_types=yes ic_saved_flags=$ic_own_flags ic_saved_test=$ic_sole_test ic_own_flags='' ic_sole_test=''
	check_prereq_header sys/types.h ''
	ic_own_flags=$ic_saved_flags ic_sole_test=$ic_saved_test
}

# Sets ic_found_files to the group's files that exist, and ic_found_headers to the headers among them.
find_files() {
	check_types_header
	ic_found_files='' ic_found_headers=''
	for ic_prereq in $ic_group_files; do
		case $ic_prereq in
		*.h) check_prereq_header "$ic_prereq" "$ic_ref_headers$ic_found_headers" && ic_found_headers=$ic_found_headers$ic_prereq$ic_nl ;;
		*) [ -e "$ic_prereq" ] ;;
		esac && ic_found_files=$ic_found_files$ic_prereq$ic_nl
	done
}

# libraries_link LIST...: whether an empty program links with any of these lists.
libraries_link() {
	for ic_list; do
		[ "$ic_list" ] && libraries_exist "$ic_list" && return
	done
	return 1
}

is_sought() {
	has_word "$ic_present" "$1" || case $ic_nl$ic_absent in *"$ic_nl$1 "*) ;; *) false ;; esac
}

# Sets ic_found_libraries to the group's libraries that exist, and takes the others out of ic_group_line.
# They are tried from the last, because each may need those after it.
find_libraries() {
	ic_found_libraries='' ic_untried=$ic_group_libraries ic_together='' ic_count=''
	[ "$ic_untried" ] || return 0
	set_headers ''
	for ic_prereq in $ic_untried; do is_sought "$ic_prereq" || ic_count=x$ic_count; done
	case $ic_count in xx*) ic_together=$ic_untried ;; esac
	while [ "$ic_untried" ]; do
		ic_untried=${ic_untried%?} && ic_prereq=${ic_untried##*"$ic_nl"} && ic_untried=${ic_untried%"$ic_prereq"} ic_before=''
		for ic_word in $ic_untried; do is_sought "$ic_word" || ic_before=$ic_prereq$ic_nl$ic_word$ic_nl; done
		library_macro "$ic_prereq"
		if seek "$ic_prereq" "$ic_name" libraries_link "$ic_together" "$ic_prereq$ic_nl$ic_found_libraries" "$ic_before"; then
			ic_found_libraries=$ic_prereq$ic_nl$ic_found_libraries
			definition_line "$ic_sought_macro" 1 "$ic_prereq is a library" && ic_is_there=yes
		else
			absence_line "$ic_sought_macro" "$ic_prereq is not a library" && ic_is_there=no
		fi
		[ ! "$ic_is_news" ] || { set_answer "$ic_sought_macro" "$ic_is_there" && hold_answer "$ic_answer_line"; }
	done
	ic_untried=$ic_group_line ic_group_line=''
	for ic_word in $ic_untried; do
		has_word "$ic_group_libraries" "$ic_word" && ! has_word "$ic_found_libraries" "$ic_word" ||
			ic_group_line=$ic_group_line$ic_word$ic_nl
	done
}

# Forgets the last statement's prereqs.
clear_prereqs() {
	ic_own_flags='' ic_own_inputs='' ic_own_libraries='' ic_is_search='' ic_new_libraries='' ic_is_provisional='' ic_headers='' ic_header_lines=''
}

find_bare_prereqs() {
	clear_prereqs
	ic_sole_test=ref
	find_files
	find_libraries
}

# The statement ref.
refer_to() {
	sort_prereqs "$@"
	ic_ref_flags=$ic_ref_flags$ic_group_flags
	gather_given_flags
	add_loader_directories "$ic_group_flags"
	find_bare_prereqs
	ic_ref_headers=$ic_ref_headers$ic_found_headers ic_ref_libraries=$ic_ref_libraries$ic_group_line
}

# include_headers written|shared HEADER...: the statements header and reference.
include_headers() {
	ic_inclusion=$1
	shift
	clear_prereqs
	for ic_prereq; do
		header_macro "$ic_prereq"
		seek "$ic_prereq" "$ic_name" header_compiles header "$ic_prereq" 'compatibility definitions' || continue
		[ "$ic_inclusion" = shared ] || write_text "#include <$ic_prereq>$ic_nl"
		share_text "#include <$ic_prereq>$ic_nl"
	done
}
