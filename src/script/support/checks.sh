# Probes that compile built-in snippets.

# answer_checks FIRST FIRST_WITH_HEADERS OPERAND [extension]: ask_check asks the check that ic_check names, and names the next.
# For an extension, kept feature-test macros count as headers.
answer_checks() {
	ic_check=$1 ic_is_named='' ic_size=''
	[ ! "$ic_headers${4:+$ic_kept_macros}" ] || ic_check=$2
	while :; do
		case $ic_check in
		yes) conclude yes "${ic_size:-1}" "$ic_size" && return ;;
		no) conclude no && return ;;
		esac
		ask_check "$3"
	done
}

# check STAGE CONTEXT BODY [OPTION...]: sets up the question of the current check.
check() {
	question "$ic_probe_number-$ic_check" "$@"
}

# leads_to PASS FAIL [UNLINKED]: asks it, and succeeds if it passes. No later check may find a name that is too new.
leads_to() {
	${ic_asker:-ask}
	ic_asker=''
	case $ic_result/$ic_detail in
	pass/*) ic_check=$1 ic_size=${ic_measures:+${ic_detail:-1}} && return ;;
	*/newer) ic_check=no ;;
	unlinked/*) ic_check=${3-$2} ;;
	*) ic_check=$2 ;;
	esac
	return 1
}

# name_as MACRO: the first check that passes tells how a member's structure is declared, and so names the macro.
name_as() {
	[ "$ic_is_named" ] || ic_macro=$1 ic_is_named=yes
}

# answer_header HEADER CONTEXT. A ! does not invert a header's macro.
answer_header() {
	ic_holds=no
	if seek "$1" "$ic_macro" header_compiles "$ic_probe_number-header" "$@"; then ic_holds=yes; fi
	! has_mode silent && [ "$ic_holds$ic_is_provisional" != noyes ] || return 0
	if [ $ic_holds = yes ]; then
		define_macro "$ic_macro" 1 && definition_line "$ic_macro" 1 "$ic_yes"
	else
		undefine_macro "$ic_macro" && absence_line "$ic_macro" "$ic_no"
	fi
	if [ "$ic_is_news" ]; then write_answer "$ic_answer_line"; else write_answer "$ic_answer_line" once; fi
}

# answer_first_header HEADER: writes an #include of the first header that exists, unless an earlier choice includes it.
answer_first_header() {
	ic_holds=no
	for ic_candidate in "$1" $ic_found_files; do
		if is_sought "$ic_candidate"; then has_word "$ic_present" "$ic_candidate"; else header_compiles header "$ic_candidate" ''; fi || continue
		ic_holds=yes
		has_word "$ic_chosen" "#include <$ic_candidate>" && return
		if [ "$ic_chosen" ]; then
			question chosen preprocess '' "$ic_chosen" capture=marked varies
			ask && grep '^#' "$ic_files.txt" | grep -F "/$ic_candidate\"" >/dev/null && return
		fi
		ic_chosen="$ic_chosen#include <$ic_candidate>$ic_nl"
		write_text "#include <$ic_candidate>$ic_nl"
		return
	done
}

# answer_keyword, and then for each candidate: WORD MACRO YES NO CONTEXT BODY OPTION OPTION. A keyword fails to compile.
answer_keyword() {
	ic_keyword=$1 ic_alternate=$ic_yes ic_check=0
	while [ $# -gt 0 ]; do
		ic_macro=$2 ic_yes=$3 ic_no=$4 ic_check=$((ic_check + 1))
		check compile "$5" "$6" "$7" "$8" usually=fail
		if ! ask; then
			ic_has_fallback=$ic_fallback ic_fallback=''
			conclude yes
			[ $ic_check = 1 ] || ic_holds=no
			! has_mode silent && ! has_mode variable || return 0
			[ $ic_check = 1 ] || write_definition "$ic_keyword" "$1" "$ic_alternate"
			case $ic_check${ic_has_fallback:+,} in 1,) publish no "$ic_keyword" ;; *,) publish value "$ic_keyword" "$1" ;; esac
			return
		fi
		shift 8
	done
	conclude no
}

# answer_extract CONTEXT BODY [OPTION...]: copies the marked lines of the preprocessed BODY.
answer_extract() {
	question "$ic_probe_number" preprocess "$@" capture
	ic_text=''
	! ask || [ "$ic_is_guess" ] || ic_text=$(marked_lines)
	write_text "${ic_text:+$ic_text$ic_nl}"
	ic_holds=${ic_text:+yes} && ic_holds=${ic_holds:-no}
	tell "$ic_label" $ic_holds
}

# supply pass|fail LABEL TEXT STAGE CONTEXT BODY: the statements define and extern write TEXT on this outcome.
supply() {
	clear_prereqs
	ic_label=$2
	question supply "$4" "$5" "$6"
	if ask; then tell "$2" yes; else tell "$2" no && ic_result=fail; fi
	[ "$ic_result" != "$1" ] || { write_text "$3" && share_text "$3"; }
}
