# The jobs that a rehearsal leaves. Each is a line: a function, its file, its surroundings, a stage and a source.

# A deciding job tells what use keeps, so the next rehearsal waits only for those, while the others go on behind it.
# That saves a tenth of a configure step with several searches.
run_jobs() {
	if [ ! "$ic_is_deciding" ] || ! has_untaken "$ic_background_jobs"; then
		! has_untaken "$ic_background_jobs" || run_child take_jobs "$ic_background_jobs"
		wait
		if [ "$ic_is_deciding" ] && [ "$ic_other_jobs" ]; then
			start_workers $((ic_jobs - 1)) "$ic_other_jobs"
			ic_background_jobs=$ic_other_jobs
		else
			start_workers "$ic_jobs" "$ic_deciding_jobs$ic_other_jobs"
			wait
			ic_background_jobs='' ic_deciding_jobs=''
		fi
		ic_other_jobs=''
	fi
	[ ! "$ic_deciding_jobs" ] || run_child take_jobs "$ic_deciding_jobs"
}

has_untaken() {
	for ic_job in $1; do ic_job=${ic_job#* } && [ ! -f "${ic_job%% *}.taken" ] && return; done
	return 1
}

# start_workers NUMBER JOBS
start_workers() {
	ic_count=0
	for ic_job in $2; do
		[ $((ic_count += 1)) -le "$1" ] || break
		take_jobs "$2" &
	done
}

# take_jobs JOBS: a worker takes each job that no other has, by making a file.
take_jobs() {
	for ic_job in $1; do
		IFS=' '
		set -- $ic_job
		IFS=$ic_nl
		set -C
		if { true >"$2.taken"; } 2>/dev/null; then set +C && take_command "$3" && "$@"; fi
		set +C
	done
}

# A linker reads the loader's path too, which a kept -L changes.
take_command() {
	IFS=$ic_separator
	eval "set -- \$ic_surroundings_$1"
	IFS=$ic_nl ic_command=$1 ic_link_line=$2 ic_trial=$3
	if [ "$4" ]; then export LD_LIBRARY_PATH="$4"; else unset LD_LIBRARY_PATH; fi
}

# build_queued FILE SURROUNDINGS STAGE SOURCE [MEASURES]. After a fault the file stays empty, and the real run asks again.
build_queued() {
	ic_source_file=$4 ic_measures=$5
	build "$1" "$3"
	case $ic_detail in fault | poison) ;; *) echo "$ic_result $ic_detail" >>"$1" ;; esac
}

# build_batch FILE SURROUNDINGS STAGE SOURCE MEMBER...: builds many bodies as one file. The messages pick out the failures,
# and a build without errors confirms the rest. A member that is left with no outcome has to go alone.
build_batch() {
	ic_batch_files=$1 ic_stage=$3 ic_source_file=$4
	shift 4
	ic_members=$*
	case $ic_family in gcc) ic_command=$ic_command-fmax-errors=0$ic_nl-ftrack-macro-expansion=0$ic_nl ;; *) ic_command=$ic_command-ferror-limit=0$ic_nl ;; esac
	while [ "$ic_members" ]; do
		ic_watch=$(members=$ic_members LC_ALL=C awk -v stage="$ic_stage" -v source="$ic_source_file" "$ic_awk_batch_source" "$ic_batch_files.context") || break
		start_compiler "$ic_batch_files" "$ic_stage" -Wno-fatal-errors $ic_watch ${ic_watch:+"-Wl,--warn-unresolved-symbols,--trace,--trace,-Map=$ic_batch_files.map"}
		ic_status=$?
		[ $ic_status/"$ic_stage" != 0/compile ] || $ic_read_sizes <"$ic_batch_files.out" >"$ic_batch_files.txt"
		ic_members=$(members=$ic_members command=$ic_command$ic_link_line LC_ALL=C awk -v stage="$ic_stage" -v status=$ic_status -v files="$ic_batch_files" "$ic_awk_batch_verdict" </dev/null)
	done
	for ic_files; do [ -s "$ic_files" ] || echo alone >>"$ic_files"; done
}

# build_files FILE SURROUNDINGS, and then for each member: FILE SOURCE. They all pass, or else each has to go alone.
build_files() {
	ic_batch_files=$1 ic_members=$3 ic_source_file=$4 ic_result=alone
	shift 4
	while [ $# -gt 0 ]; do
		ic_members=$ic_members$ic_nl$1 ic_command=$ic_command-Xclang$ic_nl$2$ic_nl
		shift 2
	done
	if start_compiler "$ic_batch_files" compile; then ic_result=pass; fi
	for ic_files in $ic_members; do echo $ic_result >>"$ic_files"; done
}
