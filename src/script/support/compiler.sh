# Questions to the compiler: one C file, and how far to build it.

# question NAME STAGE CONTEXT BODY [OPTION...]: sets up a question for ask. NAME tells it from the statement's others.
# CONTEXT names the texts that go ahead of BODY. The options are:
#   hidden=NAMES to undefine; includes=TEXT after the prereq headers; flags=WORDS; libraries=WORDS in place of the group's
#   line=N where the user's own BODY starts; trial=WORDS, a flag that may draw no complaint; capture, to keep the output
#   measures, if BODY holds a size; calls=NAME of a function
# Working ahead reads these: batch=LABEL; usually=RESULT; is_likely to pass; decides what is kept; varies, if BODY does.
question() {
	ic_question=$1 ic_stage=$2 ic_context=$3 ic_body=$4 ic_hidden='' ic_includes='' ic_flags='' ic_user_line='' ic_trial=''
	ic_capture='' ic_measures='' ic_calls='' ic_libraries_given=$ic_own_libraries ic_dropped=''
	ic_batch='' ic_usually='' ic_is_likely='' ic_decides='' ic_varies='' ic_is_guess=''
	shift 4
	for ic_option; do
		case $ic_option in
		line=*) ic_user_line=${ic_option#*=} ;;
		libraries=*) ic_libraries_given=${ic_option#*=} ;;
		*=*) eval "ic_${ic_option%%=*}=\${ic_option#*=}" ;;
		*) eval "ic_$ic_option=yes" ;;
		esac
	done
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
		[ "$ic_trial" ] || ic_inputs=$ic_inputs$ic_libraries_given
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

# start_compiler FILE STAGE [FLAG...]: one start. Its messages go to FILE.log, and its product to FILE.out.
start_compiler() {
	ic_product=$1
	case $2 in
	preprocess) shift 2 && set -- "$@" -E "$ic_source_file" ;;
	compile) shift 2 && set -- "$@" -c -o "$ic_product.out" "$ic_source_file" ;;
	*) shift 2 && set -- "$@" -o "$ic_product.exe" "$ic_source_file" $ic_link_line ;;
	esac
	[ ! "$ic_keeps_errors" ] || { LC_ALL=C $ic_command "$@" >/dev/null </dev/null; return; }
	LC_ALL=C $ic_command "$@" >"$ic_product.txt" 2>"$ic_product.log" </dev/null &
	wait "$!" 2>/dev/null
}

# build FILE STAGE: ic_result is pass, fail or unlinked, and ic_detail is a size or the cause that messages.awk gives.
build() {
	ic_result=pass ic_detail=''
	start_compiler "$1" "$2"
	ic_status=$?
	if [ $ic_status = 0 ]; then
		[ ! "$ic_trial" ] || [ ! -s "$1.log" ] || judge_complaints "$1" "$2"
		[ ! "$ic_measures" ] || $ic_read_size "$1"
		return
	fi
	[ $ic_status -lt 126 ] && ic_detail=$(run_awk "$ic_awk_messages" "$1.log") || ic_detail=fault
	ic_result=fail
	# A disk that was full for a moment takes the message with it, so this time the messages go through a pipe.
	if [ "$ic_detail" = silent ]; then
		ic_text=$(ic_keeps_errors=yes && start_compiler "$1" "$2" 2>&1)
		ic_detail=$(printf '%s\nagain\n' "$ic_text" | run_awk "$ic_awk_messages")
		write_file "$1.log" "$ic_text$ic_nl"
	fi
	case $2/$ic_detail in
	*/unlinked) ic_result=unlinked ;;
	link/unclear | run/unclear) if [ "$ic_trial" ] || start_compiler "$1-again" compile; then ic_result=unlinked ic_detail=unlinked; fi ;;
	esac
}

# A complaint about a flag is a line that the build does not give without it, and that comes again: a launcher such as
# distcc may say something new at every start.
judge_complaints() {
	ic_tried_command=$ic_command ic_command=${ic_command%"$ic_trial"}
	start_compiler "$1-usual" "$2"
	ic_command=$ic_tried_command
	start_compiler "$1-again" "$2"
	join_words $ic_trial
	trial=" $ic_text" LC_ALL=C awk "$ic_awk_complaints" part=usual "$1-usual.log" part=again "$1-again.log" part=first "$1.log" ||
		ic_result=fail ic_detail=own
}

# read_sizes FILE: prints the name and the value of each size that the object file spells out.
read_sizes() {
	od -An -v -tx1 "$1.out" | run_awk "$ic_awk_sizes"
}

# An object for link-time optimisation does not hold the size.
read_size() {
	ic_detail=$(read_sizes "$1")
	[ "$ic_detail" ] || { start_compiler "$1" compile -fno-lto && ic_detail=$(read_sizes "$1"); }
	ic_detail=${ic_detail#* }
}

build_alone() {
	ic_files=$ic_scratch/probe$ic_architecture
	write_source "$ic_files" "$ic_definitions"
	build "$ic_files" "$ic_stage"
}

# Asks the question, and succeeds if it passes. Its files start with $ic_files.
ask() {
	identify_compiler
	make_command
	if [ "$ic_architectures" ]; then
		ask_each_architecture
	elif ! ${ic_recall:-false}; then
		build_alone
	fi
	weigh_outcome
}

# The build with the common flags works up to this question's stage, so a no from it needs no control.
note_sound_build() {
	case $ic_stage in
	link | run) ic_sound_link=$ic_common_flags$ic_common_libraries ic_last_link=$ic_common_flags$ic_own_flags$ic_link_line ;;
	compile) ic_sound_trial=$ic_common_flags ;;
	esac
}

weigh_outcome() {
	[ ! "$ic_rehearsal" ] || { [ "$ic_result" = pass ] && return; } || return 1
	if [ "$ic_result" = pass ]; then
		note_sound_build
		[ "$ic_detail" ] || [ ! "$ic_measures" ] || stop_with "the size is not readable in the compiler's output; give it with --assume"
		return 0
	fi
	join_words $ic_command $ic_link_line
	log_line "$ic_place$ic_stage fails: $ic_text" ${ic_user_line:+"$ic_body"}
	log_file "$ic_files.log"
	ic_evidence=$ic_files.log
	case $ic_detail in
	own | newer) return 1 ;;
	fault) join_words $ic_command $ic_link_line && stop_with "the compiler failed for a reason that is not in the code, with status $ic_status: $ic_text$ic_nl$(head -n 20 "$ic_evidence")" ;;
	esac
	! is_no_sound && ask
}

# builds_nothing STAGE TEXT: whether a program that is empty but for TEXT builds with ic_command.
builds_nothing() {
	ic_source_file=$ic_scratch.control$ic_suffix
	write_file "$ic_source_file" "$2$ic_empty_program"
	start_at_main "$ic_empty_program"
	[ ! "$ic_architectures" ] || { ic_architecture=${ic_architectures%%"$ic_nl"*} && keep_architecture && ic_architecture=''; }
	start_compiler "$ic_scratch/control" "$1"
}

# A no is worth something only from a compiler that can say yes. Fails if it was the fault of a standard header that
# probes get unasked, which is left out from now on.
is_no_sound() {
	case $ic_result in unlinked) ic_control_stage='link' ;; *) ic_control_stage=compile ;; esac
	case unlinked/$ic_common_flags$ic_common_libraries in "$ic_result/$ic_sound_link" | "$ic_result/$ic_last_link") return 0 ;; esac
	[ "$ic_stage${ic_trial:+/$ic_common_flags}" != "compile/$ic_sound_trial" ] || [ ! "${ic_sound_trial+set}" ] || return 0
	pick_flags asol "$ic_common_flags"
	ic_command=$ic_program$ic_picked-w$ic_nl ic_link_line=$ic_common_libraries
	ic_standard=''
	for ic_word in $ic_types$ic_header_lines$ic_includes; do
		ic_name=${ic_word#*<}
		has_word "$ic_standard$ic_unusable" "$ic_word" || ! has_word "$ic_implied_headers" "${ic_name%>}" || ic_standard=$ic_standard$ic_word$ic_nl
	done
	[ "$ic_control_stage" = compile ] || ic_sound_link=$ic_common_flags$ic_common_libraries
	[ "$ic_control_stage" = compile ] && [ "$ic_command$ic_stdio$ic_standard" = "$ic_sound_compile" ] && return
	ic_sound_compile=$ic_command$ic_stdio$ic_standard
	builds_nothing "$ic_control_stage" "$ic_stdio$ic_standard" && return
	join_words $ic_command $ic_link_line
	builds_nothing "$ic_control_stage" '' || [ "$ic_may_not_link" ] ||
		stop_with "an empty program does not $ic_control_stage with: $ic_text$ic_nl$(head -n 20 "$ic_scratch/control.log")"
	ic_usable='' ic_was_usable=$ic_stdio$ic_unusable
	builds_nothing compile "$ic_stdio" || { ic_stdio='' && give_warning '<stdio.h> does not compile, so probes go without it'; }
	for ic_include in $ic_standard; do
		builds_nothing compile "$ic_stdio$ic_usable$ic_include$ic_nl" && ic_usable=$ic_usable$ic_include$ic_nl && continue
		ic_unusable=$ic_unusable$ic_include$ic_nl
		give_warning "${ic_include#* } does not compile, so probes go without it"
	done
	[ "$ic_stdio$ic_unusable" = "$ic_was_usable" ]
}
