# A test statement is written as test_at, a group for each of its prereq groups, a probe for each operand, and end_test.

# test_at LINE [use | need | want=VARIABLES] [not] [branch] [note=TEXT] [test=NAME]
test_at() {
	at "$1"
	shift
	ic_verb='' ic_wanted_by='' ic_is_negated='' ic_note='' ic_sole_test='' ic_groups=0 ic_probes=0 ic_failures='' ic_evidence=''
	ic_yes_text='' ic_no_text='' ic_yes_script='' ic_no_script='' ic_implied_note='' ic_is_in_branch='' ic_remedy=''
	for ic_option; do
		case $ic_option in
		not) ic_is_negated=yes ;;
		branch) ic_is_in_branch=yes ;;
		note=*) ic_note=${ic_option#*=} ;;
		test=*) ic_sole_test=${ic_option#*=} ;;
		want=*) ic_verb=want ic_wanted_by=${ic_option#*=} ;;
		*) ic_verb=$ic_option ;;
		esac
	done
}

# group PREREQ...
group() {
	ic_groups=$((ic_groups + 1))
	eval "ic_group_$ic_groups=\$*"
}

# probe MACRO[,MODE...] COMMAND...: COMMAND finds the answer. The modes are:
#   silent defines nothing; variable defines no macro; inverted; zero writes a no as 0; missing lists the operand on a no
#   number takes a 1 for a value; nameless hides the macro from shell blocks
probe() {
	ic_probes=$((ic_probes + 1))
	IFS=$ic_separator
	eval "ic_probe_$ic_probes=\"\$*\${ic_terminator-\$IFS}\""
	IFS=$ic_nl
}

# run_probe NUMBER: ic_holds is yes or no, or empty for a probe that has no answer.
run_probe() {
	ic_probe_number=$1 ic_holds='' ic_fallback='' ic_check=start ic_trial=''
	ic_gained_compile='' ic_gained_link='' ic_gained_libraries='' ic_gained_macros=''
	IFS=$ic_separator
	eval "set -- \$ic_probe_$1"
	IFS=$ic_nl
	ic_macro=${1%%,*} ic_modes=$1,
	shift
	begin_header
	"$@"
}

has_mode() {
	case $ic_modes in *,"$1",*) ;; *) false ;; esac
}

# enter_group NUMBER: finds the group's headers, and sets its flags.
enter_group() {
	clear_prereqs
	[ "$1" -ge "$ic_groups" ] || ic_is_provisional=yes
	[ "$ic_groups" = 0 ] || eval "set -- \$ic_group_$1"
	[ "$ic_groups" != 0 ] || set --
	sort_prereqs "$@"
	sort_flags "$ic_group_flags"
	ic_own_flags=$ic_tagged ic_own_inputs=$ic_inputs
	find_files
	for ic_prereq in $ic_ref_headers$ic_found_headers; do
		has_word "$ic_shared_headers" "$ic_naming $ic_prereq" && continue
		header_macro "$ic_prereq" && share_macro "$ic_name" 1
		ic_shared_headers="$ic_shared_headers$ic_naming $ic_prereq$ic_nl"
	done
}

note_missing() {
	! has_mode missing || has_word "$ic_list_IFFE_MISSING" "$ic_label" || add_to_list IFFE_MISSING "$ic_label"
}

# Runs all probes under each group, until none fails.
try_groups() {
	ic_group_number=0
	while :; do
		enter_group $((ic_group_number += 1))
		find_libraries
		ic_own_libraries=$ic_group_line$ic_ref_libraries ic_outcome=''
		for ic_prereq in $ic_own_libraries; do
			find_kind "$ic_prereq"
			[ "$ic_kind" != library ] || { library_macro "$ic_prereq" && share_macro "$ic_name" 1; }
		done
		set_headers "$ic_ref_headers$ic_found_headers"
		ic_count=0
		while [ $((ic_count += 1)) -le "$ic_probes" ]; do
			run_probe "$ic_count"
			ic_count=$ic_probe_number
			[ "$ic_outcome" = no ] || ic_outcome=${ic_holds:-$ic_outcome}
			[ "$ic_holds$ic_is_provisional" != no ] || note_missing
		done
		[ "$ic_outcome" != yes ] && [ "$ic_is_provisional" ] || return 0
		[ "$ic_outcome$ic_is_negated" != no ] || eval "$ic_no_script"
	done
}

# Under use, each probe looks for a group that works, and what made it work is kept.
search_groups() {
	ic_searcher=0 ic_tried_libraries='' ic_outcome=''
	while [ $((ic_searcher += 1)) -le "$ic_probes" ]; do
		ic_group_number=0
		while :; do
			enter_group $((ic_group_number += 1))
			new_libraries "$ic_group_line"
			ic_new_libraries=$ic_new ic_own_libraries=$ic_new$ic_ref_libraries ic_is_search=yes
			set_headers "$ic_ref_headers$ic_found_headers"
			run_probe "$ic_searcher"
			[ "$ic_holds" != yes ] && [ "$ic_is_provisional" ] || break
		done
		if [ "$ic_holds" = yes ]; then keep_gains; else ic_failures=$ic_failures$ic_label$ic_nl && note_missing; fi
		ic_outcome=${ic_failures:+no} && ic_outcome=${ic_outcome:-yes}
	done
	ic_group_number=0
	while [ "$ic_outcome" ] && [ $((ic_group_number += 1)) -le "$ic_groups" ]; do
		eval "sort_prereqs \$ic_group_$ic_group_number"
		define_libraries unused $ic_group_libraries
	done
	case $ic_outcome/$ic_is_negated in yes/ | no/yes) ;; *) note_failure ;; esac
}

keep_gains() {
	set -- "$ic_gained_compile" "$ic_gained_link" "$ic_gained_libraries" "$ic_gained_macros"
	sort_gains "$ic_group_flags$ic_group_line"
	keep "$ic_gained_compile" "$ic_gained_link" "$ic_gained_libraries"
	keep "$@"
	[ ! "$ic_trial" ] || note_sound_build
	define_libraries kept $ic_group_libraries $3
}

# Stops the run for need, and for want unless its option is auto.
note_failure() {
	ic_advice=''
	for ic_name in $ic_wanted_by; do
		eval "[ \"\$ic_option_$ic_name\" != auto ] || ic_is_unmet_$ic_name=yes ic_verb=use"
		case $ic_name in with_*) ic_advice=--without-${ic_name#*_} ;; *) ic_advice=--disable-${ic_name#*_} ;; esac
	done
	[ "$ic_verb" != use ] || return 0
	$ic_rehearsal
	join_words $ic_failures
	if [ "$ic_is_negated" ]; then ic_text="$ic_label is ruled out, but the test holds"; else ic_text="$ic_text is needed, but the answer is no"; fi
	[ "$ic_is_negated" ] || [ ! "$ic_evidence" ] || ic_text="$ic_text$ic_nl$(awk '/rror|undefined|not f|cannot find/ { print "  " $0; exit }' "$ic_evidence")"
	stop_with "$ic_text${ic_remedy:+$ic_nl  $ic_remedy}${ic_advice:+$ic_nl  to build without it, give $ic_advice}${ic_note:+$ic_nl  note: $ic_note}$ic_nl  config.log has the details"
}

# Runs the statement, and succeeds if it does.
end_test() {
	if [ "$ic_verb" ]; then search_groups; else try_groups; fi
	case $ic_is_negated/$ic_outcome in yes/no) ic_outcome=yes ;; yes/*) ic_outcome=no ;; esac
	case $ic_outcome in no) set -- "$ic_no_script" "$ic_no_text" ;; *) set -- "$ic_yes_script" "$ic_yes_text" ;; esac
	eval "$1"
	write_text "${2:+$ic_implied_note$2}"
	[ "$ic_outcome" = yes ]
}

# tell LABEL ANSWER: the line for the terminal and the log. A no stays unsaid while another group may yet give a yes.
tell() {
	[ "$1" ] && [ ! "$ic_rehearsal" ] || return 0
	log_line "$ic_place$1: $2"
	[ "$2$ic_is_provisional" = noyes ] || say_line "checking for $1... $2"
}

# is_assumed MACRO: ic_value is what --assume gives it.
is_assumed() {
	eval "ic_value=\$ic_assumed_$1; [ \"\${ic_assumed_$1+set}\" ]" && ic_used_assumptions=$ic_used_assumptions$1$ic_nl
}

# with_fallback NAME VALUE COMMENT COMMAND...: on a no, NAME is defined as VALUE.
with_fallback() {
	ic_fallback=$1 ic_fallback_value=$2 ic_fallback_comment=$3
	shift 3
	"$@"
}

# asking LABEL YES NO COMMAND...: gives a probe its name on the terminal and its comments, and runs COMMAND unless the
# answer is assumed. Under use the build would get the group's libraries, so they have to exist.
asking() {
	ic_label=$1 ic_yes=$2 ic_no=$3
	shift 3
	if [ "${1#answer_}" != header ] && is_assumed "$ic_macro"; then
		ic_assumption=$ic_value
		case ${ic_value:-0} in 0) ic_holds=no ;; *) ic_holds=yes ;; esac
		! has_mode inverted || case $ic_holds in no) ic_holds=yes ;; *) ic_holds=no ;; esac
		case $1 in *_checks | *_block | *_cat) ;; *) ic_yes=assumed ic_no=assumed ;; esac
		case $1 in *_flag | *_setup | *_option) "$@" ;; esac
		conclude "$ic_holds" "$ic_assumption"
	elif [ "$ic_new_libraries" ] && ! group_links; then
		join_words $ic_new_libraries
		ic_no="$ic_text does not link"
		conclude no
	else
		"$@"
	fi
}

group_links() {
	for ic_prereq in $ic_new_libraries; do
		library_macro "$ic_prereq"
		! is_assumed "$ic_name" || [ "${ic_value:-0}" != 0 ] || return 1
	done
	libraries_exist "$ic_own_libraries"
}

# define_macro MACRO VALUE [COMMENT]: for later probes and expressions, and with a comment for the header too.
define_macro() {
	if [ "$2" = 1 ] && ! has_mode number; then set_answer "$1" yes; else set_answer "$1" value "$2"; fi
	eval "ic_has_succeeded_$1=yes"
	! has_mode variable || return 0
	share_macro "$1" "$2"
	[ ! "$3" ] || write_definition "$@"
}

# undefine_macro MACRO [COMMENT]
undefine_macro() {
	set_answer "$1" no
	! has_mode variable || return 0
	if has_mode zero; then [ ! "$2" ] || write_definition "$1" 0 "$2"; else [ ! "$2" ] || write_absence "$@"; fi
	[ "$ic_fallback" ] || return 0
	write_definition "$ic_fallback" "$ic_fallback_value" "$ic_fallback_comment"
	publish value "$ic_fallback" "$ic_fallback_value"
}

# conclude yes|no [VALUE] [DETAIL]: gives the probe its answer.
conclude() {
	ic_holds=$1
	tell "$ic_label" "$1${3:+ ($3)}"
	! has_mode silent && [ "$1$ic_is_provisional" != noyes ] || return 0
	[ ! "$ic_fallback" ] || publish no "$ic_fallback"
	case $1$ic_modes in
	yes*,inverted,*) undefine_macro "$ic_macro" "$ic_yes" ;;
	yes*) define_macro "$ic_macro" "${2-1}" "$ic_yes" ;;
	*,inverted,*) define_macro "$ic_macro" 1 "$ic_no" ;;
	*) undefine_macro "$ic_macro" "$ic_no" ;;
	esac
}

# answer_by COMMAND...
answer_by() {
	if "$@"; then conclude yes; else conclude no; fi
}

# The tests 1 and 0.
answer_constant() {
	ic_holds=$1
}
