# Which compiler this is, and what it builds for.

# find_program NAME...: ic_program_name is the first that a shell would find, and ic_program_path is where.
find_program() {
	for ic_program_name; do
		case $ic_program_name in */*) ic_path=$ic_separator: ;; *) ic_path=$PATH: ;; esac
		while [ "$ic_path" ]; do
			ic_program_path=${ic_path%%:*} ic_path=${ic_path#*:}
			ic_program_path=${ic_program_path:-.}/$ic_program_name
			ic_program_path=${ic_program_path#"$ic_separator"/}
			[ -f "$ic_program_path" ] && [ -x "$ic_program_path" ] && return
		done
	done
	ic_program_name='' ic_program_path=''
	return 1
}

# The same, where all are tried with the host's prefix before any without.
find_tool() {
	ic_prefixed=''
	for ic_word; do
		case ${host_alias:+host}$ic_word in host*/*) ;; host*) ic_prefixed=$ic_prefixed${host_alias:+$host_alias-$ic_word$ic_nl} ;; esac
	done
	find_program $ic_prefixed "$@"
}

# ic_build is $build_alias, or else what the build machine's own compiler calls it.
find_build_machine() {
	ic_build=${build_alias:-$ic_build}
	[ ! "$ic_build" ] || return 0
	find_program $ic_plain_compilers
	split_words command "${CC_FOR_BUILD:-${ic_program_name:-$ic_compiler}}"
	ic_build=$($ic_words -dumpmachine 2>/dev/null </dev/null) && [ "$ic_build" ] || ic_build=unknown
}

# ic_compiler is the user's CC, or else one on PATH. A build for another machine never takes the native one.
find_compiler() {
	case $CC in *[!"$ic_blanks"]*)
		ic_compiler=${CC#"${CC%%[!"$ic_blanks"]*}"} && ic_compiler=${ic_compiler%"${CC##*[!"$ic_blanks"]}"}
		return
		;;
	esac
	ic_prefixed=''
	for ic_word in ${host_alias:+$ic_prefixed_compilers}; do ic_prefixed=$ic_prefixed$host_alias-$ic_word$ic_nl; done
	if ! find_program $ic_prefixed && [ "$host_alias" ]; then
		find_build_machine
		# Compilers differ on whether they name a machine's vendor.
		[ "$(printf '%s\n' "$host_alias" "$ic_build" | sed 's/-pc-/-/;s/-unknown-/-/' | uniq | wc -l)" -eq 1 ] ||
			stop_with "no compiler for $host_alias is on PATH; install one, or name it in CC"
		ic_program_name=''
	fi
	[ "$ic_program_name" ] || find_program $ic_plain_compilers
	ic_compiler=${ic_program_name:-cc}
}

# choose_compiler COMMAND. The program runs to the last word that is no flag, argument or input, as in ccache cc -m32.
choose_compiler() {
	end_stretch
	ic_compiler=$1 ic_program='' ic_compiler_flags=''
	set_text CC "$1"
	split_words command "$1"
	case $1 in */*) [ ! -f "$1" ] || ic_words=$1 ;; esac
	set -- $ic_words
	while case ${1%%=*} in "$1" | *[!_[:alnum:]]*) false ;; esac; do export "${1?}" && shift; done
	[ $# -gt 0 ] || stop_with "'$ic_compiler' names no compiler"
	while [ $# -gt 0 ]; do
		take_flag "$@"
		find_role "$1"
		ic_compiler_flags=$ic_compiler_flags$ic_flag
		case ${ic_program:+$ic_role$1} in i* | ?[-+@]*) ;; *) ic_program=$ic_program$ic_compiler_flags ic_compiler_flags='' ;; esac
		shift $ic_taken
	done
	gather_given_flags
}

# Preprocesses one file that shows the compiler's family and its target, whenever a flag may have changed those.
identify_compiler() {
	[ ! "$ic_is_target_known" ] || return 0
	ic_is_target_known=yes ic_target_flags=$ic_program ic_architectures='' ic_word=''
	for ic_flag in $ic_common_flags; do
		[ "$ic_word" != a-arch ] || has_word "$ic_architectures" "${ic_flag#a}" || ic_architectures=$ic_architectures${ic_flag#a}$ic_nl
		ic_word=$ic_flag
		case $ic_flag in
		a-[DU]?*) ic_name=${ic_flag#a-?} && case $ic_identification in *"(${ic_name%%=*})"*) ;; *) continue ;; esac ;;
		a-I?* | a-[Og]* | a-pthread | [!a]*) continue ;;
		a-f?* | a-W[!p]* | a-std=* | a-m*-return=* | a-m*branch* | a-mtune=*) has_word "$ic_untried_flags" "${ic_flag#a}" || continue ;;
		esac
		ic_target_flags=$ic_target_flags${ic_flag#a}$ic_nl
	done
	case $ic_architectures in *"$ic_nl"?*) ;; *) ic_architectures='' ;; esac
	[ "$ic_target_flags" != "$ic_identified" ] || return 0
	ic_identified=$ic_target_flags ic_systems='' ic_processors='' ic_source_file=$ic_scratch/target.c ic_suffix=.c
	ic_family='' ic_is_apple='' ic_is_elf='' ic_pipe=''
	write_file "$ic_source_file" "$ic_identification"
	for ic_architecture in ${ic_architectures:-any}; do
		ic_command=$ic_target_flags-w$ic_nl
		[ ! "$ic_architectures" ] || keep_architecture
		start_compiler "$ic_scratch/target" preprocess
		while IFS=' "' read -r ic_name ic_word ic_flag; do
			case $ic_name in
			iffe_os) has_word "$ic_systems" "$ic_word" || ic_systems=$ic_systems$ic_word$ic_nl ;;
			iffe_cpu) has_word "$ic_processors" "$ic_word" || ic_processors=$ic_processors$ic_word$ic_nl ;;
			iffe_family | iffe_suffix | iffe_is_apple | iffe_is_elf | iffe_pipe) eval "ic_${ic_name#iffe_}=\$ic_word" ;;
			esac
		done <"$ic_scratch/target.txt"
	done
	ic_architecture=''
	join_words $ic_target_flags
	[ "$ic_systems" ] || stop_with "$ic_text: not a working C compiler$ic_nl$(head -n 20 "$ic_scratch/target.log")"
}

# learn_target [READER]: sets IFFE_OS and IFFE_CPU. One that READER names must be the same for all architectures.
learn_target() {
	identify_compiler
	set_target_name IFFE_OS "${ic_systems%?}" "$1"
	set_target_name IFFE_CPU "${ic_processors%?}" "$1"
}

set_target_name() {
	eval "ic_value=\${ic_assumed_$1-\$2}"
	case $ic_value in
	*"$ic_nl"*)
		join_words $2
		case $3 in *"$1"*) stop_with "$1 differs between the architectures: $ic_text" ;; esac
		ic_value=universal
		;;
	esac
	set_answer "$1" value "$ic_value"
}

# Takes the other architectures of a universal build out of ic_command.
keep_architecture() {
	set -- $ic_command
	ic_command=''
	while [ $# -gt 0 ]; do
		take_flag "$@"
		case $1/${2-} in
		-arch/"$ic_architecture" | -Xarch_"$ic_architecture"/* | -Xarch_host/*) ic_command=$ic_command$ic_flag ;;
		-arch/* | -Xarch_*) ;;
		*) ic_command=$ic_command$ic_flag ;;
		esac
		shift $ic_taken
	done
}

# agree TEXT: stops the run unless each architecture so far has had this result.
agree() {
	[ "$1" = "${ic_agreed=$1}" ] || stop_with "$ic_label differs between the architectures: $ic_agreed for \
${ic_architectures%%"$ic_nl"*}, and $1 for $ic_architecture$ic_nl  decide it in C with #if, or pin it with --assume"
}

ask_each_architecture() {
	ic_universal_command=$ic_command
	unset ic_agreed
	for ic_architecture in $ic_architectures; do
		ic_command=$ic_universal_command
		keep_architecture
		build_alone
		case $ic_result/$ic_capture in
		pass/yes) agree "yes$(marked_lines)" ;;
		pass/*) agree "${ic_detail:-yes}" ;;
		*) agree no ;;
		esac
	done
	ic_architecture=''
}

# Prints the lines of the preprocessor's output that hold <<"text">>, without the brackets and quotes.
marked_lines() {
	LC_ALL=C sed -n '/<<[ 	]*".*"[ 	]*>>/{s/<<[ 	]*"//g;s/"[ 	]*>>//g;p;}' "$ic_files.txt"
}
