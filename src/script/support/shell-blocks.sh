# The user's shell blocks, which run in this shell with its usual settings.

# A block may change PATH, and the next may put it back.
ic_first_path=$PATH

# run_block TEXT: ic_status is how it ended, and its output goes to the header.
run_block() {
	end_stretch
	ic_text=$(printf '%s\n' "$1" | PATH=$ic_first_path sh -n 2>&1) || stop_with "the shell cannot parse this block: $ic_text"
	case $1 in *IFFE_OS* | *IFFE_CPU*) learn_target "$1" ;; esac
	pick_flags awqsolx "$ic_common_flags$ic_own_flags"
	join_words $ic_strict_flags && static=$ic_text
	join_words $ic_program $ic_picked $ic_own_inputs $ic_common_libraries && cc=$ic_text
	# Blocks expand $cc unquoted, so a command with blanks inside its words is wrapped in a script.
	case $ic_program$ic_picked$ic_own_inputs$ic_common_libraries in *[" $ic_tab"]*)
		ic_text='exec' cc=$ic_scratch.cc
		for ic_word in $ic_program $ic_picked $ic_own_inputs $ic_common_libraries; do shell_quote "$ic_word" && ic_text="$ic_text $ic_quoted"; done
		write_file "$cc" "#!/bin/sh$ic_nl$ic_text \"\$@\"$ic_nl" && chmod +x "$cc"
		;;
	esac
	m=$ic_macro v=$ic_subject tmp=$ic_scratch.block stdout=5 stderr=6 nullin=7 nullout=8 command=iffe dir=FEATURE
	executable='test -x' exists='test -e' ifs=$ic_blanks ic_block=$1
	! has_mode nameless || m=-
	exec 5>&1 6>&2 7</dev/null 8>/dev/null
	set -- "$ic_build_directory/$ic_scratch/block" "$2"
	if [ "$2" ]; then
		evaluate_block >"$1.txt" </dev/null
	else
		run_child evaluate_block >"$1.txt" 2>>"$ic_log" </dev/null
	fi
	ic_status=$?
	set +e -f
	ic_block_ifs=$IFS ic_block_directory=$PWD IFS=$ic_nl ic_is_target_known='' ic_identified=''
	[ "$2" ] || ic_block_ifs=$ic_lasting_ifs ic_block_directory=$ic_lasting_directory
	ic_lasting_ifs=$ic_block_ifs ic_lasting_directory=$ic_block_directory
	cd "$ic_build_directory" && set_traps
	ic_text=$(PATH=$ic_first_path cat "$1.txt" && echo .) && write_text "${ic_text%.}"
}

# A block may use break or continue, which the loop absorbs.
evaluate_block() {
	IFS=${ic_lasting_ifs:-$ic_blanks}
	cd "${ic_lasting_directory:-.}" || return
	for ic_once in 1; do eval "$ic_block"; done
}

# lasting_block TEXT: a pass{ or fail{ block, whose variables and functions last.
lasting_block() {
	run_block "$1" lasting
	ic_shell_has_state=yes
}

# answer_shell_block run[,inverted]
answer_shell_block() {
	ic_action=$1 ic_succeeded=no ic_output='' ic_status_value=1
	run_block "$ic_code"
	[ $ic_status != 0 ] || ic_succeeded=yes
	conclude_block
}
