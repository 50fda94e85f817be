# Questions to the compiler: one C file, and how far to build it.

# question NAME STAGE CONTEXT BODY [OPTION...]: sets up a question for ask. NAME tells it from the statement's others.
# CONTEXT names the texts that go ahead of BODY. The options are:
#   hidden=NAMES to undefine; includes=TEXT after the prereq headers; flags=WORDS; linked=WORDS in place of the group's libraries
#   user_line=N where the user's own BODY starts; trial=WORDS, a flag that may draw no complaint; capture, to keep the output
#   measures, if BODY holds a size; calls=NAME of a function
# Working ahead reads these: batch=LABEL; usually=RESULT; is_likely to pass; decides what is kept; varies, if BODY does;
# adjust=COMMAND, which may make the question more like others.
question() {
	ic_question=$1 ic_stage=$2 ic_context=$3 ic_body=$4 ic_hidden='' ic_includes='' ic_flags='' ic_user_line='' ic_trial=''
	ic_capture='' ic_measures='' ic_calls='' ic_linked=$ic_own_libraries ic_dropped=''
	ic_batch='' ic_usually='' ic_is_likely='' ic_decides='' ic_varies='' ic_is_guess='' ic_adjust=''
	shift 4
	take_settings "$@"
}

# Sets ic_command, which goes ahead of the source, and ic_link_line, which follows it.
make_command() {
	ic_roles=a ic_link_line='' ic_tagged='' ic_inputs='' ic_last=$ic_trial
	[ "$ic_dropped" ] || ic_roles=as
	[ ! "$ic_flags" ] || sort_flags "$ic_flags"
	case $ic_stage in
	compile) ic_roles=${ic_roles}o ;;
	link | run)
		ic_roles=${ic_roles}ol
		[ "$ic_trial" ] || ic_inputs=$ic_inputs$ic_linked
		put_in_front "$ic_inputs$ic_own_inputs" "$ic_common_libraries"
		ic_link_line=$ic_libraries
		;;
	esac
	# A warning must never turn the answer of a built-in test. On Apple's systems one is made an error, which -w would hide.
	case ${ic_trial:+trial}${ic_user_line:+user}${ic_is_apple:+-apple} in
	trial*) ic_roles=${ic_roles}w ;;
	user) ic_roles=${ic_roles}wq ;;
	user-apple) ic_roles=${ic_roles}w && has_word "$ic_common_flags$ic_own_flags" q-w && ic_last=-Wno-everything$ic_nl ;;
	-apple) ic_last=-Wno-everything$ic_nl ;;
	*) ic_last=-w$ic_nl ;;
	esac
	if eval "[ \"\$ic_common_flags\" != \"\$ic_picked_from_$ic_roles\" ]"; then
		pick_flags $ic_roles "$ic_common_flags"
		eval "ic_picked_from_$ic_roles=\$ic_common_flags ic_picked_$ic_roles=\$ic_picked"
	fi
	pick_flags $ic_roles "$ic_own_flags$ic_tagged"
	eval "ic_command=\$ic_program\$ic_picked_$ic_roles\$ic_picked"
	case $ic_command in *"$ic_nl"-x*) ic_link_line=${ic_link_line:+-x${ic_nl}none$ic_nl$ic_link_line} ;; esac
	start_at_main "$ic_body"
	ic_command=$ic_command$ic_last
	[ "$ic_stage" != preprocess ] || [ "$ic_capture" != yes ] || ic_command=$ic_command-P$ic_nl
}

# start_at_main SOURCE: under a flag of MinGW's a program starts at wmain. One that has main gets the flag's other effect.
start_at_main() {
	while has_word "$ic_command" -municode; do
		case $1 in *[!_wt]main[\ \(]*) ;; *[wt]main[\ \(]* | *[wt]WinMain[\ \(]*) break ;; esac
		ic_command=${ic_command%%"$ic_nl"-municode*}$ic_nl-DUNICODE${ic_command#*"$ic_nl"-municode}
	done
}

# make_context DEFINITIONS UNDEFINITIONS: ic_source is the text ahead of the body.
make_context() {
	ic_source=${ic_user_line:+$ic_warnings_off}
	IFS=' '
	for ic_part in $ic_context; do
		case $ic_part in
		prelude) ic_source=$ic_source$ic_compatibility$ic_features$ic_stdio ;;
		definitions) ic_source=$ic_source$1${ic_user_line:+$ic_warnings_on} ;;
		hidden) ic_source=$ic_source$2 ;;
		headers) ic_source=$ic_source$ic_header_lines$ic_includes ;;
		*) eval "ic_source=\$ic_source\$ic_$ic_part" ;;
		esac
	done
	IFS=$ic_nl
	for ic_word in $ic_unusable; do
		while has_word "$ic_source" "$ic_word"; do ic_source=${ic_source%"$ic_word"*}${ic_source##*"$ic_word"}; done
	done
	case $ic_question/$ic_context in *header*/* | */) ;; *) ic_source=$ic_source${ic_is_apple:+$ic_newer_is_error} ;; esac
}

# write_source FILE DEFINITIONS [FIRST]: writes the question, and sets ic_source_file.
write_source() {
	ic_undefinitions=''
	for ic_word in $ic_hidden; do ic_undefinitions="$ic_undefinitions#undef $ic_word$ic_nl"; done
	make_context "$2" "$ic_undefinitions"
	ic_source="$3$ic_source#line ${ic_user_line:-$ic_line} \"iffe-file\"$ic_nl$ic_body"
	case $ic_stage/${ic_batch:+batch} in link/batch) ic_source=$ic_source$ic_main ;; esac
	# A header in quotes is sought beside the source first, which therefore has to be in the build directory.
	case $ic_source in
	*include*\"*\"*\"* | *'include '[!\<]*) ic_source_file=$ic_scratch.${1##*/}$ic_suffix ;;
	*) ic_source_file=$1$ic_suffix ;;
	esac
	write_file "$ic_source_file" "$ic_source"
}
