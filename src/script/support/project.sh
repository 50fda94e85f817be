# The variables of a configure step.

# package_string NAME TEXT
package_string() {
	set_text "$1" "$2"
	hold_answer "#define $1$ic_tab$ic_string"
}

# directory_as_given NAME: ic_value is the directory as the user, the file or Autoconf gives it, which may name others.
directory_as_given() {
	eval "ic_value=\${ic_given_$1-\$ic_default_$1}"
	while case $ic_value in ?*/) ;; *) false ;; esac; do ic_value=${ic_value%/}; done
}

# Sets each directory's variable, with the names in it expanded. More rounds than these could only go in a circle.
set_directories() {
	for ic_directory in $ic_directories; do
		directory_as_given "$ic_directory"
		ic_expanded='' ic_rest=$ic_value ic_count=0
		while case $ic_rest in *\$*) [ $((ic_count += 1)) -lt 40 ] ;; *) false ;; esac; do
			ic_expanded=$ic_expanded${ic_rest%%\$*} ic_rest=${ic_rest#*\$}
			case $ic_rest in \{* | \(*) ic_name=${ic_rest#?} ;; *) ic_name=$ic_rest ;; esac
			ic_name=${ic_name%%[!_[:alnum:]]*} ic_word=''
			for ic_spelling in "$ic_name" "{$ic_name}" "($ic_name)"; do
				case $ic_rest in "$ic_spelling"*) ic_word=$ic_spelling ;; esac
			done
			[ "$ic_word" ] || ic_name=''
			if [ "$ic_name" = PACKAGE_TARNAME ]; then
				ic_rest=$ic_value_PACKAGE_TARNAME${ic_rest#"$ic_word"}
			elif has_word "$ic_directories" "$ic_name"; then
				directory_as_given "$ic_name" && ic_rest=$ic_value${ic_rest#"$ic_word"}
			else
				ic_expanded=$ic_expanded\$
			fi
		done
		set_text "$ic_directory" "$ic_expanded$ic_rest"
	done
}

# start_project [COMPILER]: takes the directories, the compiler and the user's flags.
start_project() {
	set_directories
	set_text srcdir "$ic_srcdir"
	ic_user_CFLAGS=$CFLAGS ic_user_CPPFLAGS=$CPPFLAGS ic_user_LDFLAGS=$LDFLAGS ic_user_LIBS=$LIBS
	ic_compiler=$1
	[ "$1" ] || find_compiler
	choose_compiler "$ic_compiler"
	user_words LDFLAGS && add_loader_directories "$ic_words$ic_user_libraries"
}

# imply_flags FLAG...: these are CFLAGS if the user has set none, and the compiler takes them.
imply_flags() {
	[ ! "${CFLAGS+set}" ] || return 0
	clear_prereqs
	question implied compile '' "extern int iffe_unit;$ic_nl" trial="$*$ic_nl" decides
	ask || return 0
	join_words "$@"
	ic_user_CFLAGS=$ic_text
	gather_given_flags
}

# set_default NAME WORD...: the variable is the user's, or else these words, as fill_text takes them.
set_default() {
	ic_defaulted=$1
	shift
	if has_word "$ic_directories" "$ic_defaulted"; then
		fill_text "$@" && eval "ic_default_$ic_defaulted=\$ic_text" && set_directories
		return
	fi
	if [ "$ic_defaulted" = CC ]; then
		fill_text "$@"
		[ "$CC$host_alias$ic_is_compiler_fixed" ] || [ ! "$ic_text" ] || choose_compiler "$ic_text"
		return
	fi
	if given_value "$ic_defaulted"; then ic_text=$ic_value; else fill_text "$@"; fi
	set_text "$ic_defaulted" "$ic_text"
	case $ic_defaulted in
	CFLAGS | CPPFLAGS | LDFLAGS | LIBS)
		eval "ic_user_$ic_defaulted=\$ic_text"
		gather_given_flags
		case $ic_defaulted in L*) user_words "$ic_defaulted" && add_loader_directories "$ic_words" ;; esac
		;;
	PKG_CONFIG_*) export "$ic_defaulted=$ic_text" && ic_package_settings="$ic_package_settings $ic_defaulted=$ic_text" ;;
	esac
}

# make_directories DIRECTORY...: each gets the subdirectories that it has in the source directory.
make_directories() {
	[ ! "$ic_rehearsal" ] || return 0
	for ic_directory; do
		# A compiler may object to a directory that a flag names and that is not there.
		IFS=/ && set -- $ic_directory && IFS=$ic_nl
		[ ! "$ic_recall" ] || ! grep -e ^- "$ic_scratch/surroundings$ic_stretch" | grep -F -e "$*" >/dev/null || end_stretch
		mkdir -p -- "$ic_directory" || stop_with "mkdir: cannot make $ic_directory"
		case /$ic_directory/ in //* | */../*) continue ;; esac
		[ "$ic_srcdir" != . ] && [ -d "$ic_srcdir/$ic_directory" ] || continue
		ic_words=$(cd "$ic_srcdir/$ic_directory" && list_directories)
		(cd "./$ic_directory" && mkdir -p . $ic_words) || stop_with "mkdir: cannot make $ic_directory"
	done
}

# Prints the directories below this one, but for hidden ones and the build directory.
list_directories() {
	case $ic_build_directory/ in "$(pwd -P)"/*) set -- -o -exec test -d "{}/$ic_scratch" \; ;; esac
	find . -type d \( -name '.?*' "$@" \) -prune -o -type d -print
}

# add_output template|export|header FILE [TEMPLATE]
add_output() {
	case $3 in '' | /*) ic_text=$3 ;; *) ic_text=$ic_srcdir/$3 ;; esac
	[ "$1" != template ] || [ -f "$ic_text" ] || stop_with "$ic_text: template not found"
	case $ic_nl$ic_added_outputs in
	*"$ic_nl${2#./} $1 $3$ic_nl"*) return ;;
	*"$ic_nl${2#./} "*) stop_with "$2 is named for two outputs" ;;
	esac
	ic_added_outputs="$ic_added_outputs${2#./} $1 $3$ic_nl"
	publish output "$1" "$2$ic_nl$ic_text"
}

# end_project LINE HEADER: ends the probing, and completes the values with what templates need besides the answers.
end_project() {
	at "$1"
	learn_target
	for ic_name in $ic_assumed_names; do
		has_word "IFFE_OS${ic_nl}IFFE_CPU$ic_nl$ic_used_assumptions" "$ic_name" || give_warning "--assume: no probe that ran defines $ic_name"
	done
	[ "$ic_has_begun" ] || ic_header_end=''
	[ ! "$2" ] || [ ! "$ic_header" ] || add_output header "$2"
	publish header text "$ic_header$ic_header_end"
	publish given CC "$ic_compiler"
	for ic_name in CFLAGS CPPFLAGS LDFLAGS LIBS; do eval "publish given $ic_name \"\$ic_user_$ic_name\""; done
	for ic_name in $ic_directories; do directory_as_given "$ic_name" && publish place "$ic_name" "$ic_value"; done
	write_file "$ic_scratch/values" "$ic_values"
}
