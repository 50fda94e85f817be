# The statements use, need and want.

# search VERB PROBE...: each probe looks for a group that works, and what made it work is kept.
search() {
	ic_verb=$1
	shift
	for ic_probe; do
		is_probe "$ic_probe" || continue
		ic_group_number=0
		while :; do
			enter_group
			new_libraries "$ic_group_line"
			ic_new_libraries=$ic_new ic_own_libraries=$ic_new$ic_ref_libraries ic_is_search=yes
			set_headers "$ic_ref_headers$ic_found_headers"
			run_probe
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
	react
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
