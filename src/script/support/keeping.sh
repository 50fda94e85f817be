# What use keeps for later probes and for the build.

# new_flags LIST ADDED: ic_new is the flags of ADDED that would have an effect after those of LIST.
new_flags() {
	ic_new=$2 ic_seen=$1
	for ic_word in $2; do
		if has_word "$ic_seen" "$ic_word"; then
			ic_new=$(printf '%s\n%s' "$1" "$2" | run_awk -v takesArgument="$ic_takes_argument" "$ic_awk_new_flags")
			ic_new=${ic_new:+$ic_new$ic_nl}
			return
		fi
		ic_seen=$ic_seen$ic_word$ic_nl
	done
}

# new_libraries ADDED: ic_new is what has to go in front of the kept libraries. One that is there serves only what precedes it.
new_libraries() {
	ic_new=$1
	for ic_word in $1; do
		case $ic_word in -l?*) case $ic_kept_libraries in *"${ic_word#-l}"*) ;; *) continue ;; esac ;; esac
		ic_new=$(read_link_line new "$1" "$ic_kept_libraries")
		ic_new=${ic_new:+$ic_new$ic_nl}
		return
	done
}

# keep COMPILE LINK LIBRARIES [MACROS]
keep() {
	[ "$1$2$3$4" ] || return 0
	new_flags "$ic_kept_macros" "$4" && ic_kept_macros=$ic_kept_macros$ic_new
	for ic_word in $ic_new; do ic_tagged_macros=${ic_tagged_macros}a$ic_word$ic_nl; done
	if [ "$1" ]; then
		new_flags "$ic_kept_compile" "$1" && sort_flags "$ic_new"
		ic_kept_compile=$ic_kept_compile$ic_new ic_tagged_compile=$ic_tagged_compile$ic_tagged ic_kept_flag_inputs=$ic_kept_flag_inputs$ic_inputs
		add_to_list IFFE_CFLAGS $ic_new
	fi
	if [ "$2" ]; then
		new_flags "$ic_kept_link" "$2" && ic_kept_link=$ic_kept_link$ic_new
		sort_flags "$ic_kept_link" l && ic_tagged_link=$ic_tagged ic_kept_link_inputs=$ic_inputs
		add_to_list IFFE_LDFLAGS $ic_new
		add_loader_directories "$ic_new"
	fi
	put_in_front "$3" "$ic_user_libraries"
	new_libraries "${ic_libraries%"$ic_user_libraries"}"
	ic_kept_libraries=$ic_new$ic_kept_libraries
	set_list list IFFE_LIBS "$ic_new$ic_list_IFFE_LIBS"
	gather_flags
}

# sort_gains WORDS: sorts words of any kind into ic_gained_compile, ic_gained_link and ic_gained_libraries.
sort_gains() {
	sort_flags "$1"
	pick_flags awqso "$ic_tagged"
	ic_gained_compile=$ic_picked ic_gained_link='' ic_gained_libraries=$ic_inputs
	pick_flags awqsol "$ic_tagged"
	set -- $ic_picked
	while [ $# -gt 0 ]; do
		take_flag "$@"
		find_role "$1"
		# Code that is compiled with one of these has to be linked with it too.
		case $ic_role$1 in
		l* | s-*-lib*san | ?-pthread | ?-pthreads | ?-fopenmp* | ?-fsanitize=* | ?-flto* | ?-*coverage | ?-fprofile-arcs | ?-pg | \
			?-fstack-protector* | ?-m32 | ?-mx32 | ?-m64 | ?-mthreads | ?-municode | ?-m*-version-min=* | ?-arch | ?-isysroot | \
			?--sysroot* | ?-target | ?--target=* | ?-stdlib=*) ic_gained_link=$ic_gained_link$ic_flag ;;
		esac
		shift $ic_taken
	done
}

# sort_link_gains WORDS: the same for words that are all meant for the link.
sort_link_gains() {
	sort_flags "$1" l
	pick_flags lx "$ic_tagged"
	ic_gained_link=$ic_picked ic_gained_libraries=$ic_inputs
}

# define_libraries kept|unused WORD...: under use, a library's macro says that the build links it.
define_libraries() {
	ic_library_use=$1
	shift
	while [ $# -gt 0 ]; do
		take_flag "$@"
		ic_library=$1
		[ $ic_taken = 1 ] || ic_library=$1$2
		shift $ic_taken
		find_kind "$ic_library"
		[ "$ic_kind" = library ] || continue
		library_macro "$ic_library"
		eval "ic_earlier=\${ic_value_$ic_name-unset}"
		case $ic_library_use in kept) share_macro "$ic_name" 1 ;; esac
		case $ic_library_use/$ic_earlier in
		kept/1) ;;
		kept/*) set_answer "$ic_name" yes && write_definition "$ic_name" 1 "$ic_library is a library" ;;
		*/unset)
			set_answer "$ic_name" no
			# A 0 would clash with the 1 of a later statement that keeps it.
			[ ! "$ic_writes_undef" ] || write_absence "$ic_name" "$ic_library is not used"
			;;
		esac
	done
}

# use_prereqs VERB WORD...: use, need or want with nothing but prereqs. A header or library that is absent is left out.
use_prereqs() {
	ic_verb=$1
	shift
	sort_prereqs "$@"
	sort_gains "$ic_build_words"
	ic_used_libraries=$ic_gained_libraries ic_untried_flags=$ic_untried_flags$ic_gained_compile ic_wanted=$ic_group_files$ic_group_libraries
	keep "$ic_gained_compile" "$ic_gained_link" ''
	find_bare_prereqs
	ic_gained_libraries=''
	for ic_word in $ic_used_libraries; do
		has_word "$ic_group_libraries" "$ic_word" && ! has_word "$ic_found_libraries" "$ic_word" ||
			ic_gained_libraries=$ic_gained_libraries$ic_word$ic_nl
	done
	for ic_word in $ic_wanted; do
		has_word "$ic_found_files$ic_found_libraries" "$ic_word" || ic_failures=$ic_failures$ic_word$ic_nl
	done
	[ ! "$ic_failures" ] || note_failure
	keep '' '' "$ic_gained_libraries"
	define_libraries kept $ic_found_libraries
	begin_header
	ic_ref_headers=$ic_ref_headers$ic_found_headers
}
