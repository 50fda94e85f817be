# Working ahead, with GCC and Clang. A stretch is a run of statements that starts no program and no shell block. It is
# first rehearsed in a subshell, on guessed outcomes, to learn its questions. Those are built in batches and in parallel,
# and rehearsals repeat until one meets nothing new. The real run takes an outcome only for the very same question.
# The macros that the stretch may define are left out and poisoned, so an outcome holds whatever they turn out to be.

# look_ahead FUNCTION MACROS: runs a stretch.
look_ahead() {
	[ "$ic_jobs" ] || ic_jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null) || ic_jobs=2
	identify_compiler
	if [ "$ic_jobs" -gt 1 ] && [ "$ic_family" ] && [ ! "$ic_architectures" ]; then
		ic_stretch=$1 ic_recall=recall ic_poisoned=' ' ic_unpoisoned='' ic_earlier_definitions=$ic_definitions
		IFS=$ic_blanks
		for ic_name in $2; do
			case $ic_definitions in *"$ic_name"*) ;; *) ic_poisoned="$ic_poisoned$ic_name " ;; esac
		done
		IFS=$ic_nl
		while ic_round=$((ic_round + 1)) && run_child rehearse; do
			# shellcheck source=/dev/null
			. "$ic_scratch/surroundings"
		done
	fi
	"$1"
	ic_stretch='' ic_recall='' ic_poisoned=''
}

rehearse() {
	ic_rehearsal=end_rehearsal
	"$ic_stretch"
	end_rehearsal
}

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

# Sets ic_around to a short name for all that surrounds the question's body.
name_surroundings() {
	if [ "$ic_stage" = compile ] && [ "$ic_trial" ] && is_independent "${ic_trial%?}"; then
		ic_words=${ic_command%"$ic_trial"} ic_command=''
		for ic_word in $ic_words; do is_independent "$ic_word" || ic_command=$ic_command$ic_word$ic_nl; done
		ic_command=$ic_command$ic_trial
	fi
	ic_key="$ic_stretch $ic_stage $ic_batch $ic_context ${#ic_stdio}${#ic_types}${#ic_features} $ic_command $ic_link_line $ic_includes"
	case $ic_context in *headers*) ic_key=$ic_key$ic_header_lines ;; esac
	case $ic_context in *definitions*) ic_key=$ic_key$ic_unpoisoned ;; esac
	ic_around=${#ic_key}
	while eval "[ \"\${ic_surroundings_$ic_around-\$ic_key}\" != \"\$ic_key\" ]"; do ic_around=${ic_around}_; done
}

# Succeeds if the question has been built ahead. In a rehearsal, one that has not is queued, and gets a guess.
recall() {
	name_surroundings
	case $ic_question in empty | undefined | static) ic_files=$ic_question ;; *) ic_files=$ic_file_number-$ic_line-$ic_question ;; esac
	ic_files=$ic_scratch/$ic_around-$ic_files ic_result=''
	[ ! -f "$ic_files" ] || IFS=' ' read -r ic_result ic_detail <"$ic_files"
	case $ic_result in pass | fail | unlinked) return 0 ;; esac
	[ "$ic_rehearsal" ] || { make_command && return 1; }
	case $ic_result in '' | alone) has_word "$ic_queued" "$ic_files" || queue_question ;; esac
	ic_result=${ic_guess:-$ic_usually} ic_detail=unclear
	# What a guess keeps, or defines for others to read, makes the questions after it doubtful.
	case ${ic_verb:+use}/$ic_trial in
	use/-W[!l]*) ;;
	use/?*) ic_doubt=all ;;
	use/) [ "$ic_doubt" ] || [ "$ic_groups" = 0 ] || ic_doubt='link' ;;
	*) case $ic_question$ic_poisoned in header-* | *" $ic_macro "*) ;; *) has_mode silent || ic_has_open_macro=yes ;; esac ;;
	esac
	return 0
}

# A doubtful question waits for a later rehearsal, unless it costs next to nothing.
queue_question() {
	case $ic_result/$ic_batch/$ic_stage/${ic_is_elf:+elf} in
	/alone/* | //* | /*/link/ | alone/*) ic_way=alone ;;
	*) ic_way='batch' ;;
	esac
	case $ic_doubt/$ic_way/$ic_stage/${ic_trial:+trial} in all/*/ | link/alone/link/) return ;; link/*/link/) [ "$ic_verb" ] || return 0 ;; esac
	case $ic_has_open_macro/$ic_way/$ic_context in yes/alone/*definitions*) return ;; esac
	if eval "[ ! \"\${ic_surroundings_$ic_around+set}\" ]"; then
		shell_quote "$ic_key"
		eval "ic_surroundings_$ic_around=\$ic_key"
		ic_new_surroundings="${ic_new_surroundings}ic_surroundings_$ic_around=$ic_quoted$ic_nl"
	fi
	ic_queued=$ic_queued$ic_files$ic_nl ic_poison=''
	case $ic_context in *definitions*) can_poison || { echo void >"$ic_files" && return; } ;; esac
	eval "ic_command_$ic_around=\$ic_command ic_link_line_$ic_around=\$ic_link_line ic_trial_$ic_around=\$ic_trial"
	if [ $ic_way = alone ]; then
		write_source "$ic_files" "$ic_earlier_definitions$ic_unpoisoned" "$ic_poison"
		ic_job="build_queued $ic_around $ic_stage $ic_files $ic_source_file $ic_measures$ic_nl"
		case $ic_stage in link) ic_long_jobs=$ic_long_jobs$ic_job ;; *) ic_short_jobs=$ic_short_jobs$ic_job ;; esac
		return
	fi
	write_file "$ic_files.body" "${ic_measures:+measures}$ic_nl$ic_hidden$ic_separator$ic_nl$ic_body"
	if eval "[ ! \"\$ic_members_$ic_around\" ]"; then
		make_context "$ic_earlier_definitions$ic_unpoisoned" "$ic_separator$ic_nl"
		write_file "$ic_scratch/$ic_around.context" "$ic_poison$ic_source"
		ic_batch_jobs="${ic_batch_jobs}build_batch $ic_around $ic_stage$ic_nl"
	fi
	eval "ic_members_$ic_around=\$ic_members_$ic_around\$ic_files\$ic_nl"
}

# Sets ic_poison, unless text that comes before it could read the macros unnoticed.
can_poison() {
	ic_poison=" #pragma GCC poison$ic_poisoned$ic_nl"
	[ "$ic_command" != "$ic_poisonable" ] || return 0
	case $ic_nl$ic_command in
	*"$ic_nl"@* | *"$ic_nl"-include* | *"$ic_nl"--include* | *-imacros* | *-Wp,[!-]* | *-Wp,-[!DU]* | *"$ic_nl"-X[pc]*) return 1 ;;
	esac
	IFS=' '
	set -- $ic_poisoned
	IFS=$ic_nl
	for ic_name; do case $ic_command in *"$ic_name"*) return 1 ;; esac; done
	ic_poisonable=$ic_command
}

# Builds what is queued, the longest first, and ends the rehearsal. It fails if there was nothing new.
end_rehearsal() {
	[ "$ic_queued" ] || exit 1
	ic_rehearsal='exit' ic_workers=0 ic_all_jobs=$ic_batch_jobs$ic_long_jobs$ic_short_jobs
	printf %s "$ic_new_surroundings" >"$ic_scratch/surroundings" || exit 1
	# A question whose job dies stays void, and the real run asks it again.
	for ic_files in $ic_queued; do echo void >"$ic_files" || exit 1; done
	for ic_job in $ic_all_jobs; do
		[ $((ic_workers += 1)) -le "$ic_jobs" ] || break
		take_jobs &
	done
	wait
	exit 0
}

# Each worker claims the next job that no other has, by making a file.
take_jobs() {
	ic_job_number=0
	for ic_job in $ic_all_jobs; do
		ic_job_number=$((ic_job_number + 1))
		set -C
		if { true >"$ic_scratch/job.$ic_stretch.$ic_round.$ic_job_number"; } 2>/dev/null; then set +C && eval "$ic_job"; fi
	done
}

take_command() {
	eval "ic_command=\$ic_command_$1 ic_link_line=\$ic_link_line_$1 ic_trial=\$ic_trial_$1"
}

# build_queued SURROUNDINGS STAGE FILE SOURCE [MEASURES]
build_queued() {
	take_command "$1"
	ic_source_file=$4 ic_measures=$5
	build "$3" "$2"
	case $ic_detail in fault | poison) ;; *) echo "$ic_result $ic_detail" >"$3" ;; esac
}

# build_batch SURROUNDINGS STAGE: builds many bodies as one file. The messages pick out the failures, and a build
# without errors confirms the rest. batch-verdict.awk files each outcome, and prints the members that have to be built again.
build_batch() {
	take_command "$1"
	eval "ic_members=\$ic_members_$1"
	ic_batch_files=$ic_scratch/$1 ic_source_file=$ic_scratch.$1$ic_suffix
	case $ic_family in gcc) ic_command=$ic_command-fmax-errors=0$ic_nl-ftrack-macro-expansion=0$ic_nl ;; *) ic_command=$ic_command-ferror-limit=0$ic_nl ;; esac
	for ic_files in $ic_members; do echo alone >"$ic_files"; done
	while [ "$ic_members" ]; do
		ic_watch=$(members=$ic_members run_awk -v stage="$2" -v source="$ic_source_file" "$ic_awk_batch_source" "$ic_batch_files.context") || return
		start_compiler "$ic_batch_files" "$2" -Wno-fatal-errors $ic_watch ${ic_watch:+"-Wl,--warn-unresolved-symbols,--trace,--trace,-Map=$ic_batch_files.map"}
		ic_status=$?
		if [ $ic_status/"$2" = 0/compile ] && [ "$ic_read_size" ]; then read_sizes "$ic_batch_files" >"$ic_batch_files.txt"; fi
		ic_members=$(members=$ic_members command=$ic_command run_awk -v stage="$2" -v status=$ic_status -v files="$ic_batch_files" "$ic_awk_batch_verdict" </dev/null)
	done
}
