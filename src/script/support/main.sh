# The run as a whole.

# Notes how to configure again: with these arguments, and with the variables that matter as they are now.
note_command_line() {
	for ic_name in $ic_user_variables; do
		eval "ic_value=\$$ic_name; [ \"\${$ic_name+set}\" ]" || { ic_recheck_start="$ic_recheck_start $ic_name" && continue; }
		shell_quote "$ic_name=$ic_value" && ic_recheck_arguments="$ic_recheck_arguments $ic_quoted"
	done
	ic_recheck_start=${ic_recheck_start:+ unset$ic_recheck_start;}
	for ic_word; do
		case $ic_word in -n | --no-create) ;; *) shell_quote "$ic_word" && ic_recheck_arguments="$ic_recheck_arguments $ic_quoted" ;; esac
	done
}

# Whether the iffe files that this script was made from are there, unchanged. A change is worth a warning.
are_sources_unchanged() {
	set -- $ic_source_sums
	while [ $# -gt 0 ]; do
		[ -f "$ic_srcdir/$1" ] || return 1
		if [ "$(cksum <"$ic_srcdir/$1" | tr -s ' \t' '  ')" != "$2" ]; then
			give_warning "$1 has changed, so this script is out of date; make it again with iffe-compile --emit-configure"
			return 1
		fi
		shift 2
	done
}

# is_recent VERSION: whether it is at least the version that wrote this script.
is_recent() {
	IFS=.
	set -- $ic_iffe_version ${1##* }
	IFS=$ic_nl
	case $4.$5.$6 in *[!0-9.]* | .* | *..* | *.) return 1 ;; esac
	[ $((($4 * 1000 + $5) * 1000 + $6)) -ge $((($1 * 1000 + $2) * 1000 + $3)) ]
}

# Has iffe-run do the probing, if it would do what this script says: so not if the script has been patched.
hand_over() {
	[ "$IFFE_RUN" != no ] && find_program "${IFFE_RUN:-iffe-run}" || return 1
	is_recent "$("$ic_program_path" --version 2>/dev/null </dev/null)" || return 1
	[ "$(sed '/^ic_script_sum=/d' "$ic_script" | cksum | tr -s ' \t' '  ')" = "$ic_script_sum" ] || return 1
	log_line "The probing is handed to $ic_program_path."
	(
		unset INSTALLROOT PACKAGE_PATH
		for ic_name in $ic_directories; do eval "if [ \"\${ic_given_$ic_name+set}\" ]; then export $ic_name=\"\$ic_given_$ic_name\"; fi"; done
		[ ! "$ic_quiet" ] || exec >/dev/null
		eval "exec \"\$ic_program_path\" --env --for-configure \"\$ic_scratch/values\" $ic_run_options -- \"\$ic_srcdir/\$ic_file\""
	) </dev/null &
	wait "$!"
	ic_status=$?
	[ ! -f "$ic_scratch/values.log" ] || cat "$ic_scratch/values.log" >>"$ic_log"
	# Node may be absent, though iffe-run is there.
	case $ic_status in 126 | 127) return 1 ;; 0) [ -s "$ic_scratch/values" ] || exit 0 ;; *) exit $ic_status ;; esac
}

show_summary() {
	[ "$ic_quiet" ] || options=$ic_options LC_ALL=C awk "$ic_awk_values$ic_awk_text$ic_awk_summary" "$ic_scratch/values"
}

# configure FUNCTION ARGUMENT...: FUNCTION holds the statements.
configure() {
	ic_statements=$1
	shift
	# As in Autoconf, directories come only from the command line.
	unset $ic_directories srcdir
	if [ "$1" = --config-status ]; then
		shift
		run_status "$@"
		return
	fi
	note_command_line "$@"
	read_arguments "$@"
	make_scratch
	find_sources
	ic_log=$ic_build_directory/config.log
	write_file "$ic_log" "This is the log of configure for ${ic_version_text%%"$ic_nl"*}.$ic_nl\$ $0$ic_recheck_arguments
In the compiler's messages, iffe-file is the iffe file, and iffe-body is one probe of several in a build.$ic_nl$ic_nl"
	{ are_sources_unchanged && hand_over; } || "$ic_statements"
	ic_place=''
	add_usual_values
	stage_status
	[ "$ic_creates_nothing" ] || stage_outputs "$ic_scratch/values"
	mv -f "$ic_scratch/status" config.status
	commit_outputs
	show_summary
}
