# The compiler's commands. A tagged list has a letter ahead of each word for the role of its flag:
# a any command, w turns a warning on, q silences complaints, s a sanitizer, o makes objects, l links, x only an output.

# take_flag WORD...: ic_flag is the list of the first flag and its argument, and ic_taken is their number.
take_flag() {
	ic_flag=$1$ic_nl ic_taken=1
	case $#$ic_takes_argument in 1\ *) ;; *" $1 "*) ic_flag=$ic_flag$2$ic_nl ic_taken=2 ;; esac
	case $#$1 in 1-*) ;; *[0-9]-Xarch_*) ic_flag=$1$ic_nl$2$ic_nl ic_taken=2 ;; esac
}

# find_role FLAG: sets ic_role, which is i for an input of the link.
find_role() {
	case $1 in
	-Wl,-[vVtM] | -Wl,--verbose | -Wl,--trace | -Wl,--print-map | -Wl,--stats | -Wp,-MD,* | -Wp,-MMD,* | -Wa,-a*=* | \
		-[cSEoMvHP] | -M[MDGPV] | -MMD | -M[FTQJ]* | -d[MN] | -\#\#\# | --verbose | -time | -fsyntax-only | -save-temps* | \
		--save-temps* | -dumpbase* | -dumpdir | -aux-info* | -dependency-file | -*serialize-diagnostics | -ftest-coverage | \
		-gsplit-dwarf* | -fstack-usage | -fcallgraph-info* | -fdump-* | -fopt-info* | -ftime-* | -fmem-report* | \
		-f*optimization-record* | -fdiagnostics-format=* | -fdiagnostics-*-output=*) ic_role=x ;;
	-w | --no-warnings | -Qunused-arguments | -Wno-everything | -Wno-unknown-warning-option | -Wno-unknown-argument | \
		-Wno-*-command-line-argument | -Wno-ignored-optimization-argument | -Wno-option-ignored) ic_role=q ;;
	-fsanitize* | -fno-sanitize* | -static-lib*san | -shared-lib*san) ic_role=s ;;
	-l* | -framework | -weak_framework | -weak_library | -force_load | -weak-l*) ic_role=i ;;
	-L* | -Wl,* | -Xlinker | -T* | -[uzeRs] | -z* | -R/* | -rpath | -rdynamic | -pie | -no-pie | -nopie | -shared | -shared-* | \
		-static | -static-* | -nostdlib | -nostdlib++ | -nostartfiles | -nodefaultlibs | -nolibc | -fuse-ld=* | --ld-path=* | \
		-*rtlib=* | -*unwindlib=* | -f*use-linker-plugin | -Bstatic | -Bdynamic | -Bsymbolic | -dead_strip | -undefined | \
		-install_name | -bundle* | -dynamiclib | -all_load | -headerpad_max_install_names | -exported_symbols_list | \
		-compatibility_version | -current_version | -mwindows | -mconsole) ic_role=l ;;
	-Wa,* | -Xassembler | -coverage | --coverage | -fprofile-arcs) ic_role=o ;;
	-Wno-* | -Wwrite-strings | -Wdeprecated | -W*,*) ic_role=a ;;
	-W*) ic_role=w ;;
	-* | @*) ic_role=a ;;
	*.[aoc] | *.obj | *.lib | *.dylib | *.tbd | *.so | *.so.[0-9]*) ic_role=i ;;
	*) ic_role=a ;;
	esac
}

# read_link_line HOW WORDS [EARLIER]: has awk read a line in which the linker's own options may act on libraries.
read_link_line() {
	printf '%s\n%s' "$2" "$3" | run_awk -v how="$1" -v takesArgument="$ic_takes_argument" "$ic_awk_link_line"
}

# has_linker_options WORDS: whether those are there, together with something that may be an input or an output.
has_linker_options() {
	case $ic_nl$1 in *"$ic_nl"-Wl,* | *"$ic_nl"-Xlinker* | *"$ic_nl"-B[sd]*) ;; *) return 1 ;; esac
	case $ic_nl$1 in *[,"$ic_nl"]-[lofwM]* | *[,"$ic_nl"]--[lodwMm]* | *[,"$ic_nl"]-map* | *.[aocsldt]*) return 0 ;; esac
	return 1
}

# sort_flags WORDS [l]: ic_tagged is the flags, and ic_inputs what follows the objects. With l, all is for links alone.
sort_flags() {
	ic_tagged='' ic_inputs='' ic_only_role=$2
	if has_linker_options "$1"; then
		ic_sorted=$(read_link_line flags "$1")$ic_nl
		ic_inputs=${ic_sorted%%"$ic_separator"*} ic_sorted=${ic_sorted#*"$ic_separator"}
		set -- $ic_sorted
	else
		set -- $1
	fi
	while [ $# -gt 0 ]; do
		take_flag "$@"
		find_role "$1"
		shift $ic_taken
		case $ic_role in
		i) ic_inputs=$ic_inputs$ic_flag && continue ;;
		[awqso]) ic_role=${ic_only_role:-$ic_role} ;;
		esac
		for ic_word in $ic_flag; do ic_tagged=$ic_tagged$ic_role$ic_word$ic_nl; done
	done
}

# pick_flags ROLES TAGGED: ic_picked is the words with one of these roles.
pick_flags() {
	ic_picked=''
	for ic_word in $2; do
		case $ic_word in [$1]*) ic_picked=$ic_picked${ic_word#?}$ic_nl ;; esac
	done
}

# put_in_front ADDED LIBRARIES: ic_libraries is both, with no object file or whole archive in it twice.
put_in_front() {
	ic_libraries=$1$2
	case ${1:+$1$2} in
	*whole-archive* | *-force_load* | *.[oc][,"$ic_nl"]* | *.obj[,"$ic_nl"]*)
		ic_libraries=$(read_link_line once "$1" "$2")
		ic_libraries=${ic_libraries:+$ic_libraries$ic_nl}$2
		;;
	esac
}

# add_flags WORDS [l]: adds to the arguments that every probe gets.
add_flags() {
	sort_flags "$@"
	put_in_front "$ic_inputs" "$ic_common_libraries"
	ic_common_flags=$ic_common_flags$ic_tagged ic_common_libraries=$ic_libraries
}

# user_words NAME: ic_words is the user's variable as a recipe of make's would read it, with its response files read in.
user_words() {
	eval "split_words shell \"\$ic_user_$1\""
	read_response_files
}

read_response_files() {
	case $ic_nl$ic_words in *"$ic_nl"@*) set -- $ic_words ;; *) return 0 ;; esac
	ic_read_words=''
	for ic_user_word; do
		ic_words=$ic_user_word$ic_nl
		case $ic_user_word in @*) [ ! -f "${ic_user_word#@}" ] || split_words shell "$(cat "${ic_user_word#@}")" ;; esac
		ic_read_words=$ic_read_words$ic_words
	done
	ic_words=$ic_read_words
}

# Puts together what the compiler's own command, the file's options and the user give to every probe.
gather_given_flags() {
	ic_common_flags='' ic_common_libraries=''
	ic_words=$ic_compiler_flags$ic_ref_flags$ic_option_flags && read_response_files && add_flags "$ic_words"
	user_words CFLAGS && ic_user_cflags=$ic_words
	user_words CPPFLAGS && add_flags "$ic_user_cflags$ic_words"
	user_words LDFLAGS && add_flags "$ic_words" l
	user_words LIBS && ic_user_libraries=$ic_words
	put_in_front "$ic_words" "$ic_common_libraries"
	ic_given_flags=$ic_common_flags ic_given_libraries=$ic_libraries
	gather_flags
}

# The same, and then what use has kept.
gather_flags() {
	put_in_front "$ic_kept_flag_inputs" "$ic_given_libraries"
	put_in_front "$ic_kept_link_inputs" "$ic_libraries"
	put_in_front "$ic_kept_libraries" "$ic_libraries"
	ic_common_flags=$ic_given_flags$ic_tagged_macros$ic_tagged_compile$ic_tagged_link ic_common_libraries=$ic_libraries ic_is_target_known=''
}

# add_loader_directories WORDS: lets test programs load the shared libraries of each -L directory.
add_loader_directories() {
	case $1 in *-L*) set -- $1 ;; *) return 0 ;; esac
	while [ $# -gt 0 ]; do
		take_flag "$@"
		shift $ic_taken
		case $ic_flag in -L*) ic_word=${ic_flag#-L} && ic_word=${ic_word#"$ic_nl"} ;; *) continue ;; esac
		for ic_name in LD_LIBRARY_PATH DYLD_LIBRARY_PATH LIBPATH SHLIB_PATH; do
			eval "export $ic_name=\"\${$ic_name:+\$$ic_name:}\${ic_word%?}\""
		done
	done
}

# add_directory FLAG: the options include and library.
add_directory() {
	ic_option_flags=$ic_option_flags$1
	gather_given_flags
	add_loader_directories "$1"
}
