# Probes of how the toolchain is set up: flags, features and packages.

# answer_flag STAGE WORDS TRIAL BODY [PREAMBLE MESSAGE TRIAL]: if BODY draws MESSAGE, the second TRIAL decides.
answer_flag() {
	if [ "$1" = link ]; then sort_link_gains "$2"; else ic_gained_compile=$2; fi
	[ ! "$ic_holds" ] || return 0
	question "$ic_probe_number" "$1" '' "$5$4" trial="$3" adjust=drop_independent_flags ${ic_verb:+decides}
	ask
	if [ ! "$ic_family" ] && [ "$6" ] && grep -F "$6" "$ic_files.log" >/dev/null; then
		question "$ic_probe_number-again" "$1" '' "$4" trial="$7"
		ask
	fi
	answer_by [ "$ic_result" = pass ]
}

# way_flags MACROS: ic_way_flags is a -D for each NAME=VALUE that the command does not define already.
way_flags() {
	ic_way_flags=''
	for ic_word in $1; do
		case $ic_nl$ic_common_flags in
		*"${ic_nl}a-D${ic_word%%=*}"[="$ic_nl"]* | *"${ic_nl}a-D${ic_nl}a${ic_word%%=*}"[="$ic_nl"]*) ;;
		*) ic_way_flags=$ic_way_flags-D$ic_word$ic_nl ;;
		esac
	done
}

# answer_setup NAMES STAGE CONTEXT BODY, and then for each way: MACROS FLAGS LIBRARIES. It takes the first way in which BODY
# builds; without a BODY, or if a yes is assumed, the first. NAMES are all the macros that a template may list.
answer_setup() {
	ic_feature_names=$1 ic_feature_stage=$2 ic_feature_context=$3 ic_feature_body=$4 ic_was_assumed=$ic_holds
	shift 4
	[ "$ic_holds" != no ] || set --
	while [ $# -gt 0 ] && [ "$ic_feature_body" ] && [ ! "$ic_was_assumed" ]; do
		way_flags "$1"
		question "$ic_probe_number" "$ic_feature_stage" "$ic_feature_context" "$ic_feature_body" flags="$ic_way_flags$2" \
			linked="$3$ic_own_libraries" ${ic_verb:+decides}
		ask && break
		shift 3
	done
	[ "$ic_was_assumed" ] || answer_by [ $# -gt 0 ]
	[ "$ic_verb" ] || return 0
	for ic_name in $ic_feature_names; do
		case $ic_nl${1-} in
		*"$ic_nl$ic_name="*)
			ic_value=$ic_nl$1 && ic_value=${ic_value#*"$ic_nl$ic_name="} && ic_value=${ic_value%%"$ic_nl"*}
			set_answer "$ic_name" value "$ic_value"
			write_answer "#ifndef $ic_name$ic_nl#define $ic_name$ic_tab$ic_value$ic_nl#endif" once
			;;
		*) eval "[ \"\${ic_value_$ic_name+set}\" ]" || set_answer "$ic_name" no ;;
		esac
	done
	[ $# -gt 0 ] || return 0
	sort_gains "$2$3"
	way_flags "$1"
	ic_gained_macros=$ic_way_flags
}

# ask_pkg_config REQUIREMENT NAME: sets ic_cflags, ic_libs and ic_package_version. A rehearsal leaves its reply in a file.
ask_pkg_config() {
	eval "ic_value=\${ic_value_PKG_CONFIG-\$PKG_CONFIG}"
	[ "$ic_value" ] || { find_tool pkg-config; ic_value=${ic_program_name:-pkg-config}; }
	split_words command "$ic_value"
	ic_evidence=$ic_scratch/package$ic_recall$ic_stretch-$ic_file_number-$ic_line-$ic_probe_number
	if [ ! "$ic_recall" ] || [ ! -f "$ic_evidence.request" ] || { read_file "$ic_evidence.request" && [ "$ic_text" != "$ic_value$ic_package_settings" ]; }; then
		# After a guess, a rehearsal may be in a branch that is not taken, where a pkg-config that hangs must do no harm.
		[ ! "$ic_has_guessed" ] || [ ! "$ic_is_in_branch" ] || $ic_rehearsal
		set -- "$1" "$2" $ic_words --print-errors --short-errors
		ic_requirement=$1 ic_name=$2
		shift 2
		{
			"$@" --cflags "$ic_requirement" >"$ic_evidence.cflags" && "$@" --libs "$ic_requirement" >"$ic_evidence.libs"
			echo $? >"$ic_evidence.status"
			[ ! -s "$ic_evidence.libs" ] || "$@" --modversion "$ic_name" >>"$ic_evidence.status"
		} 2>"$ic_evidence" </dev/null
		write_file "$ic_evidence.request" "$ic_value$ic_package_settings"
	fi
	{ read -r ic_status && read -r ic_package_version; } <"$ic_evidence.status"
	[ "$ic_status" -lt 126 ] || stop_with "pkg $ic_label: $ic_value cannot be started; install pkg-config, or name it in PKG_CONFIG, where false makes every package a no"
	[ "$ic_status" = 0 ] || { log_file "$ic_evidence" && return 1; }
	read_file "$ic_evidence.cflags" && ic_cflags=$ic_text
	read_file "$ic_evidence.libs" && ic_libs=$ic_text
}

# answer_package REQUIREMENT NAME PREFIX UNLINKED. A user who sets PREFIX_CFLAGS and PREFIX_LIBS has answered for pkg-config.
answer_package() {
	ic_package_version=''
	if case $3 in [0-9]*) false ;; *) eval "ic_cflags=\$$3_CFLAGS ic_libs=\$$3_LIBS; [ \"\${$3_CFLAGS+set}\${$3_LIBS+set}\" = setset ]" ;; esac ||
		ask_pkg_config "$1" "$2"; then
		split_words shell "$ic_cflags" && ic_cflags=$ic_words
		split_words shell "$ic_libs" && ic_libs=$ic_words
	else
		conclude no && return
	fi
	sort_link_gains "$ic_libs"
	ic_gained_compile=$ic_cflags
	# A package can name a flag that is refused, or a library for another target. Keeping that would break every link.
	ic_is_harmless=yes
	for ic_word in $ic_libs $ic_cflags; do
		case $ic_libs$ic_word in -[DI]?*) ;; *) ic_is_harmless='' ;; esac
	done
	question "$ic_probe_number" link '' "$ic_empty_program" flags="$ic_cflags$ic_gained_link" linked="$ic_gained_libraries$ic_own_libraries"
	if [ "$ic_verb" ] && [ ! "$ic_is_harmless" ] && ! ask; then
		ic_no=$4
		conclude no && return
	fi
	has_word "$ic_own_lists" "$3_CFLAGS" || set_list flags "$3_CFLAGS" "$ic_cflags"
	has_word "$ic_own_lists" "$3_LIBS" || set_list flags "$3_LIBS" "$ic_libs"
	conclude yes 1 "$ic_package_version"
	[ ! "$ic_verb" ] || return 0
	# The statement's later probes get the package as prereqs.
	sort_flags "$ic_cflags$ic_gained_link"
	ic_own_flags=$ic_own_flags$ic_tagged ic_own_inputs=$ic_inputs$ic_own_inputs ic_own_libraries=$ic_gained_libraries$ic_own_libraries
}
