# Flags that cannot affect each other are tried in one start, which saves a twentieth of a configure step.

# is_independent FLAG: whether it neither bears on another such flag being accepted, nor depends on one.
is_independent() {
	case $1 in -Werror=* | -Wno-error=*) set -- "-W${1#*=}" ;; -Wno-*) set -- "-W${1#-Wno-}" ;; esac
	case $1 in
	-Werror | -Wformat* | -Weverything* | -Wfatal-errors* | -Whardened* | -Wsystem-headers* | -Wpedantic* | -Wtraditional* | \
		-Wunknown-* | -Wunused-command* | -Wignored-optimization* | -Winvalid-command* | -Woption-ignored* | -Wunsupported-* | \
		*[!-+=_[:alnum:]]* | -W*=*[!0-9]* | -W*=??*) return 1 ;;
	-W[[:lower:]]* | -pipe | -fno-common | -fno-strict-aliasing | -fno-strict-overflow | -fno-delete-null-pointer-checks | \
		-fno-omit-frame-pointer | -fno-plt | -ffunction-sections | -fdata-sections | -fstack-clash-protection | \
		-fstack-protector-strong | -fvisibility=hidden | -fwrapv) return 0 ;;
	esac
	return 1
}

# Such a flag is tried without the others of its kind that use has kept.
drop_independent_flags() {
	[ "$ic_stage" = compile ] && is_independent "${ic_trial%?}" || return 0
	ic_words=''
	for ic_word in ${ic_command%"$ic_trial"}; do
		has_word "$ic_kept_compile" "$ic_word" && is_independent "$ic_word" || ic_words=$ic_words$ic_word$ic_nl
	done
	# GCC objects to a format warning until -Wformat is on, so there a flag such as -Wall decides for the others.
	case $ic_words in *-Wall"$ic_nl"* | *[W=]format"$ic_nl"* | *[W=]format=[12]*) ;; *[W=]format-*) return ;; esac
	ic_command=$ic_words$ic_trial ic_guess_flag=guess_flag
}

guess_flag() {
	ic_settle_flags=settle_flags
	[ "${ic_command%"$ic_trial"}" = "$ic_flag_command" ] || settle_flags
	[ "$ic_guessed_flags" ] || { write_source "$ic_files" '' && ic_flag_source=$ic_source_file; }
	ic_flag_command=${ic_command%"$ic_trial"} ic_guessed_flags=$ic_guessed_flags$ic_files=$ic_trial
}

# Tries the flags that were guessed to be accepted. The rehearsal cannot go on if one is not.
settle_flags() {
	set -- $ic_guessed_flags
	ic_guessed_flags=''
	[ $# = 0 ] || (build_flags "$@") || { ic_is_deciding=yes ic_is_cut_short=yes && end_rehearsal; }
}

# build_flags FILE=FLAG...: after any complaint, the flags that it names have to go alone, or else all of them.
build_flags() {
	ic_command=$ic_flag_command ic_source_file=$ic_flag_source ic_named=''
	for ic_word; do ic_command=$ic_command${ic_word#*=}$ic_nl; done
	if start_compiler "$ic_scratch/flags" compile && [ ! -s "$ic_scratch/flags.log" ]; then
		for ic_word; do write_file "${ic_word%%=*}" "pass$ic_nl"; done
		return
	fi
	read_file "$ic_scratch/flags.log"
	for ic_word; do case $ic_text in *"${ic_word#*=}"*) ic_named=$ic_named$ic_word$ic_nl ;; esac; done
	for ic_word in ${ic_named:-$*}; do write_file "${ic_word%%=*}" "alone$ic_nl"; done
	return 1
}
