# Working ahead, with GCC and Clang. A stretch lasts until a program, a shell block or mkdir, any of which may change what
# the compiler finds. It is first rehearsed in a subshell, on guessed outcomes, to learn its questions. Those are built in
# batches and in parallel, and rehearsals repeat until one meets nothing new. The real run takes an outcome only for the
# very same question. The macros of open answers are left out and poisoned, so an outcome holds whatever they become.

# look_ahead PART...: runs these functions, which hold statements. A new stretch can begin with any of them.
look_ahead() {
	while [ $# -gt 0 ]; do
		[ "$ic_recall" ] || begin_stretch "$@"
		ic_coming_headers='' ic_coming_libraries=''
		"$1"
		[ "$1" != "$ic_last_part" ] || end_stretch
		shift
	done
}

begin_stretch() {
	[ "$ic_jobs" ] || ic_jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null) || ic_jobs=2
	identify_compiler
	[ "$ic_jobs" -gt 1 ] && [ "$ic_family" ] && [ ! "$ic_architectures" ] || return 0
	ic_stretch=$((ic_stretch + 1)) ic_recall=recall ic_poisoned=' ' ic_unpoisoned='' ic_earlier_definitions=$ic_definitions
	for ic_last_part; do :; done
	for ic_name in $ic_poisonable_answers; do
		case $ic_definitions in *"$ic_name"*) ;; *) ic_poisoned="$ic_poisoned$ic_name " ;; esac
	done
	# shellcheck source=/dev/null
	if run_child work_ahead "$@"; then . "$ic_scratch/surroundings$ic_stretch"; else end_stretch; fi
}

# shellcheck source=/dev/null
work_ahead() {
	ic_link_flags_wait=yes
	while run_child rehearse "$@" && . "$ic_scratch/surroundings$ic_stretch" && . "$ic_scratch/queue"; do
		[ "$ic_has_guessed" ] && [ "$ic_is_deciding$ic_other_jobs$ic_background_jobs" ] || { wait && return; }
		run_jobs
	done
	wait && return 1
}

end_stretch() {
	$ic_rehearsal
	ic_recall='' ic_poisoned=''
}

rehearse() {
	ic_rehearsal=end_rehearsal ic_has_guessed='' ic_is_deciding='' ic_deciding_jobs=''
	exec 2>/dev/null
	look_ahead "$@"
}

# Leaves the jobs for work_ahead, the longest first.
end_rehearsal() {
	$ic_settle_flags
	for ic_around in $ic_batches; do
		eval "ic_job=\$ic_batch_$ic_around ic_is_urgent=\$ic_is_urgent_$ic_around"
		add_job
	done
	[ "$ic_is_cut_short" ] || [ "$ic_doubt" != flags ] || ic_link_flags_wait=''
	printf %s "$ic_new_surroundings" >>"$ic_scratch/surroundings$ic_stretch" &&
		echo "ic_has_guessed=$ic_has_guessed ic_is_deciding=$ic_is_deciding ic_link_flags_wait=$ic_link_flags_wait \
ic_deciding_jobs='$ic_deciding_jobs' ic_other_jobs='$ic_long_jobs$ic_short_jobs$ic_other_jobs'" >"$ic_scratch/queue"
	exit
}

add_job() {
	case $ic_is_urgent/$ic_job in
	yes/*) ic_deciding_jobs=$ic_deciding_jobs$ic_job$ic_nl ic_is_deciding=yes ;;
	*' link '* | *' run '*) ic_long_jobs=$ic_job$ic_nl$ic_long_jobs ;;
	/build_batch*) ic_long_jobs=$ic_long_jobs$ic_job$ic_nl ;;
	*) ic_short_jobs=$ic_short_jobs$ic_job$ic_nl ;;
	esac
}

# Sets ic_key to all that surrounds the question's body, and ic_around to a short name for that.
name_surroundings() {
	ic_key="$ic_command$ic_separator$ic_link_line$ic_separator$ic_trial$ic_separator$LD_LIBRARY_PATH$ic_separator$ic_stage $ic_batch $ic_context"
	ic_key="$ic_key ${#ic_stdio} $ic_types$ic_unusable$ic_features $ic_includes${ic_varies:+$ic_body}"
	case $ic_context in *headers*) ic_key=$ic_key$ic_header_lines ;; esac
	case $ic_context in *definitions*) ic_key=$ic_key$ic_unpoisoned ;; esac
	ic_around=${ic_stretch}_${#ic_key}
	while eval "[ \"\${ic_surroundings_$ic_around-\$ic_key}\" != \"\$ic_key\" ]"; do ic_around=${ic_around}_; done
}

# Sets ic_result from the question's file. That is absent for a new question, and empty while it is being built.
read_outcome() {
	ic_result=new
	[ ! -f "$ic_files" ] || IFS=' ' read -r ic_result ic_detail <"$ic_files"
	case $ic_result in pass | fail | unlinked) ;; *) false ;; esac
}

# Succeeds if the question has been built ahead. A rehearsal builds it now, or else queues it and guesses.
recall() {
	ic_guess_flag=''
	$ic_adjust
	name_surroundings
	case $ic_question in [0-9]* | supply) ic_id=$ic_file_number-$ic_line-$ic_question ;; *) ic_id=$ic_question ;; esac
	ic_files=$ic_scratch/$ic_around-$ic_id
	read_outcome && return
	[ "$ic_rehearsal" ] || { make_command && return 1; }
	[ "$ic_guess_flag" ] || $ic_settle_flags
	ic_guessed=${ic_usually:-pass} ic_is_urgent=''
	# What a flag's outcome keeps is in every later command. Flags of the linker wait once, so that others have work meanwhile.
	case ${ic_guess_flag:+independent}/${ic_decides:+decides}/$ic_stage/$ic_link_flags_wait$ic_result in
	independent/*new) note_surroundings && $ic_guess_flag ;;
	*/decides/link/yes*) if [ "$ic_trial" ] || [ "$ic_doubt" = flags ]; then ic_doubt=flags ic_is_deciding=yes; else build_now && return; fi ;;
	independent/* | */decides/*) build_now && return ;;
	*) guess_outcome ;;
	esac
	ic_result=$ic_guessed ic_detail=unclear ic_is_guess=yes ic_has_guessed=yes
}

# A question that follows a doubtful guess waits for a later rehearsal, unless it can join a batch that is built anyway.
guess_outcome() {
	case $ic_result/$ic_batch/$ic_stage/${ic_is_elf:+elf} in
	new/alone/* | new//* | new/*/link/ | alone/*) ic_way=alone ;;
	new/*) ic_way='batch' ;;
	*) ic_way=none ;;
	esac
	case $ic_stage/$ic_doubt/$ic_way/$ic_is_search in
	[cp]* | *//*/* | */libraries/batch/yes) ;;
	*/libraries/batch/) has_word "$ic_batches" "$ic_around" || ic_way=none ;;
	*) ic_way=none ;;
	esac
	case $ic_has_open_macro/$ic_way/$ic_context in yes/alone/*definitions*) ic_way=none ;; esac
	ic_is_informed=''
	[ "$ic_stage" != link ] || [ "$ic_new_libraries" ] || guess_as_before
	case $ic_is_likely/$ic_is_search/$ic_stage/$ic_question in
	yes/*) ;;
	/yes/link/empty) ic_is_urgent=yes ;;
	/yes/link/* | /yes/run/*) [ ! "$ic_is_provisional" ] || [ "$ic_new_libraries$ic_is_informed" ] || ic_is_urgent=yes ;;
	*/[0-9]*) case $ic_poisoned in *" $ic_macro "*) ;; *) has_mode silent || ic_has_open_macro=yes ;; esac ;;
	esac
	[ ! "$ic_is_urgent" ] || ic_doubt=${ic_doubt:-libraries}
	case $ic_way in
	alone) prepare_job && { join_files || add_job; } ;;
	batch) join_batch ;;
	esac
}

# A link is likely to end as it did before a library was kept. Guessing so saves a tenth of a configure step.
guess_as_before() {
	[ "$ic_id" != empty ] || return 0
	set +f
	set -- "$ic_scratch/$ic_stretch"_*-"$ic_id"
	set -f
	for ic_word; do
		[ ! -s "$ic_word" ] || { IFS=' ' read -r ic_word ic_detail <"$ic_word" && [ "$ic_word" != alone ] && ic_guessed=$ic_word ic_is_informed=yes; }
	done
}

note_surroundings() {
	eval "[ ! \"\${ic_surroundings_$ic_around+set}\" ] && ic_surroundings_$ic_around=\$ic_key" || return 0
	shell_quote "$ic_key"
	ic_new_surroundings="${ic_new_surroundings}ic_surroundings_$ic_around=$ic_quoted$ic_nl"
}

# Files the question as being built, and sets ic_poison. It fails if text ahead of that could read the macros unnoticed.
open_question() {
	note_surroundings
	write_file "$ic_files" ''
	ic_poison=''
	case $ic_context in *definitions*) ic_poison=" #pragma GCC poison$ic_poisoned$ic_nl" ;; *) return 0 ;; esac
	case $ic_nl$ic_command in
	*"$ic_nl"@* | *"$ic_nl"-include* | *"$ic_nl"--include* | *-imacros* | *-Wp,[!-]* | *-Wp,-[!DU]* | *"$ic_nl"-X[pc]*) return 1 ;;
	esac
	[ "$ic_command" != "$ic_poisonable" ] || return 0
	for ic_name in $ic_poisonable_answers; do case $ic_command in *"$ic_name"*) return 1 ;; esac; done
	ic_poisonable=$ic_command
}

prepare_job() {
	open_question || return
	write_source "$ic_files" "$ic_earlier_definitions$ic_unpoisoned" "$ic_poison"
	ic_job="build_queued $ic_files $ic_around $ic_stage $ic_source_file $ic_measures"
}

build_now() {
	[ "$ic_result" ] && prepare_job && take_jobs "$ic_job" && read_outcome
}

# Clang takes many files in one start, which saves it a sixth of a configure step. The headers that exist go together.
join_files() {
	[ "$ic_family/$ic_result/$ic_stage/$ic_is_likely" = clang/new/compile/yes ] && [ "${ic_files_command:=$ic_command}" = "$ic_command" ] || return
	[ "$ic_batch_headers" ] || ic_batches=${ic_batches}headers$ic_nl ic_batch_headers="build_files $ic_files.all $ic_around"
	ic_batch_headers="$ic_batch_headers $ic_files $ic_source_file"
}

join_batch() {
	open_question || return 0
	write_file "$ic_files.body" "${ic_measures:+measures}$ic_nl$ic_hidden$ic_separator$ic_nl$ic_body"
	if ! has_word "$ic_batches" "$ic_around"; then
		make_context "$ic_earlier_definitions$ic_unpoisoned" "$ic_separator$ic_nl"
		write_file "$ic_files.all.context" "$ic_poison$ic_source"
		ic_batches=$ic_batches$ic_around$ic_nl
		eval "ic_batch_$ic_around='build_batch $ic_files.all $ic_around $ic_stage $ic_scratch.${ic_files##*/}.all$ic_suffix'"
	fi
	eval "ic_batch_$ic_around=\"\$ic_batch_$ic_around $ic_files\" ${ic_is_urgent:+ic_is_urgent_$ic_around=yes}"
}
