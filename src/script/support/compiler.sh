# Starts of the compiler, and what each shows.

# start_compiler FILE STAGE [FLAG...]: one start. Its messages go to FILE.log, and its product to FILE.out.
start_compiler() {
	ic_product=$1
	case $2 in
	preprocess) shift 2 && set -- "$@" -E "$ic_source_file" ;;
	compile) shift 2 && set -- "$@" $ic_pipe -c -o "$ic_product.out" "$ic_source_file" ;;
	*) shift 2 && set -- "$@" $ic_pipe -o "$ic_product.exe" "$ic_source_file" $ic_link_line ;;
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
