# A statement is written as at, a group for each of its prereq groups, any code, and then probe or search. Those take
# the name of a test, and MACRO[,MODE...]=OPERAND for each of its probes. The modes are:
#   silent defines nothing; variable defines no macro; inverted; zero writes a no as 0; missing lists the operand on a no
#   number takes a 1 for a value; nameless hides the macro from shell blocks

# at LINE [is_negated] [is_in_branch] [note=TEXT] [sole_test=NAME] [wanted_by=VARIABLES]
at() {
	ic_line=$1 ic_place="$ic_file:$1: " ic_verb='' ic_wanted_by='' ic_is_negated='' ic_note='' ic_sole_test='' ic_is_in_branch=''
	ic_groups=0 ic_group_1='' ic_probe_number=0 ic_failures='' ic_evidence='' ic_remedy='' ic_outcome=''
	ic_yes_text='' ic_no_text='' ic_yes_script='' ic_no_script='' ic_implied_note=''
	shift
	take_settings "$@"
}

# group PREREQ...
group() {
	eval "ic_group_$((ic_groups += 1))=\$*"
}

# code TEXT [LINE]: the statement's block, or its expression as shell text.
code() {
	ic_code=$1$ic_nl ic_code_line=${2-$ic_line}
}

# is_probe WORD: otherwise it names the test of the probes after it.
is_probe() {
	case $1 in *=*) ic_probe_number=$((ic_probe_number + 1)) ;; *) ic_test=$1 && false ;; esac
}

# Runs ic_probe. ic_holds is yes or no, or empty for a probe that has no answer.
run_probe() {
	ic_modes=${ic_probe%%=*}, ic_holds='' ic_fallback='' ic_trial=''
	ic_macro=${ic_modes%%,*} ic_gained_compile='' ic_gained_link='' ic_gained_libraries='' ic_gained_macros=''
	begin_header
	"test_$ic_test" "${ic_probe#*=}"
}

has_mode() {
	case $ic_modes in *,"$1",*) ;; *) false ;; esac
}

# Goes on to the next group: finds its headers, and sets its flags.
enter_group() {
	clear_prereqs
	[ $((ic_group_number += 1)) -ge $ic_groups ] || ic_is_provisional=yes
	eval "sort_prereqs \$ic_group_$ic_group_number"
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

# Runs all probes under each group, until none fails. Succeeds if the statement does.
probe() {
	ic_group_number=0
	while :; do
		enter_group
		find_libraries
		ic_own_libraries=$ic_group_line$ic_ref_libraries ic_outcome='' ic_probe_number=0
		for ic_prereq in $ic_own_libraries; do
			find_kind "$ic_prereq"
			[ "$ic_kind" != library ] || { library_macro "$ic_prereq" && share_macro "$ic_name" 1; }
		done
		set_headers "$ic_ref_headers$ic_found_headers"
		for ic_probe; do
			is_probe "$ic_probe" || continue
			run_probe
			[ "$ic_outcome" = no ] || ic_outcome=${ic_holds:-$ic_outcome}
			[ "$ic_holds$ic_is_provisional" != no ] || note_missing
		done
		[ "$ic_outcome" != yes ] && [ "$ic_is_provisional" ] || break
		[ "$ic_outcome$ic_is_negated" != no ] || eval "$ic_no_script"
	done
	react
}

# Ends a statement with its blocks for a yes or a no.
react() {
	case $ic_is_negated/$ic_outcome in yes/no) ic_outcome=yes ;; yes/*) ic_outcome=no ;; esac
	case $ic_outcome in no) set -- "$ic_no_script" "$ic_no_text" ;; *) set -- "$ic_yes_script" "$ic_yes_text" ;; esac
	eval "$1"
	write_text "${2:+$ic_implied_note$2}"
	[ "$ic_outcome" = yes ]
}
