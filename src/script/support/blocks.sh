# Probes that the user wrote in C, and test programs.

# answer_block ACTION[,inverted] STAGE CONTEXT BODY [OPTION...]
answer_block() {
	ic_action=$1 ic_status_value=1
	shift
	question "$ic_probe_number" "$@" user_line="$ic_code_line"
	[ "$ic_is_search" ] || ic_usually=${ic_is_provisional:+fail}
	if ask; then ic_succeeded=yes; else ic_succeeded=no; fi
	case $ic_succeeded/$ic_action in
	yes/macro*) [ "$ic_rehearsal" ] || { ic_text=$(marked_lines) && write_text "${ic_text:+$ic_text$ic_nl}"; } ;;
	no/output*) conclude no && return ;;
	esac
	ic_output=''
	[ "$ic_succeeded/$ic_stage" != yes/run ] || $ic_judge_program
	conclude_block
}

# A static{ block takes the flags that link statically.
answer_static_block() {
	find_static_flags
	answer_block "$@" flags="$ic_static_flags"
}

conclude_block() {
	case $ic_succeeded/$ic_action in
	yes/*,inverted) conclude no ;;
	no/*,inverted | yes/*) write_text "$ic_output" && conclude yes "$ic_status_value" ;;
	*) conclude no ;;
	esac
}

# answer_cat cat[,inverted]
answer_cat() {
	ic_action=$1 ic_succeeded=yes ic_output='' ic_status_value=1
	write_text "$ic_code"
	conclude_block
}

# run_program FILE: ic_status is how the program ended, and ic_output what it wrote.
run_program() {
	split_words command "${ic_given_runner-$ic_runner}"
	ic_status=0
	if find_program timeout; then ic_words=timeout$ic_nl$ic_timeout$ic_nl$ic_words; fi
	run_child $ic_words "$1.exe" >"$1.txt" 2>"$1.log" </dev/null 9>/dev/null || ic_status=$?
	ic_output=''
	[ ! -s "$1.txt" ] || { ic_output=$(cat "$1.txt" && echo .) && ic_output=${ic_output%.}; }
	ic_evidence=$1.log
	[ $ic_status = 0 ] || { log_line "${ic_place}the program ends with status $ic_status" "$ic_body" && log_file "$1.log"; }
}

# Runs the program that the last question built, for each architecture.
run_programs() {
	unset ic_agreed
	for ic_architecture in ${ic_architectures:-any}; do
		[ ! "$ic_architectures" ] || ic_files=$ic_scratch/probe$ic_architecture
		run_program "$ic_files"
		[ "$1" != control ] || [ $ic_status = 0 ] || break
		agree "status $ic_status$ic_output"
	done
	ic_architecture=''
}

# A program that fails is a no only if an empty one, built the same way, runs.
judge_program() {
	end_stretch
	run_programs block
	set -- "$ic_status" "$ic_output"
	if [ "$1" != 0 ] && [ "$ic_command" != "$ic_sound_run" ]; then
		ic_sound_run=$ic_command
		question empty link '' "$ic_empty_program" flags="$ic_flags" linked=
		ask && run_programs control
		[ $ic_status = 0 ] || stop_with "test programs cannot be executed here: $(head -n 5 "$ic_evidence")
give an emulator with --runner, or pin the answer with --assume MACRO=VALUE"
	fi
	case $ic_action/$1 in
	status*/0) ic_succeeded=no ;;
	status*/12[4-9] | status*/1[3-8]? | status*/2[6-9]? | status*/3??)
		stop_with "a shell cannot tell the status $1 from a signal or a time-out; pin the answer with --assume"
		;;
	status*) ic_status_value=$1 ;;
	*/0) ;;
	*) ic_succeeded=no ;;
	esac
	[ "$1" -lt 124 ] || [ "$1" = 255 ] || [ "$ic_action" = execute,inverted ] || give_warning "the program ended with status $1; see config.log"
	case $ic_action in output*) ic_output=$2 ;; *) ic_output='' ;; esac
}

answer_runnable() {
	question empty link '' "$ic_empty_program"
	ic_status=1 ic_may_not_link=yes
	if ask && ic_status=0; then [ "$ic_rehearsal" ] || run_programs control; fi
	ic_may_not_link=''
	answer_by [ $ic_status = 0 ]
}
