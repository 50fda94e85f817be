# Gets the outcome of a question, and makes sure that a no is not the fault of the compiler.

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
