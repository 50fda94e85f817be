# What one link cannot tell of a symbol.

# ic_static_flags link statically, if anything does.
find_static_flags() {
	[ ! "${ic_static_flags+set}" ] || return 0
	question static link '' "$ic_empty_program" flags=-static$ic_nl linked=
	ic_static_flags=''
	if ask; then ic_static_flags=-static$ic_nl; fi
}

# Some linkers leave undefined symbols to run time. There, symbols have to link statically, with ic_strict_flags.
find_strict_flags() {
	[ ! "${ic_strict_flags+set}" ] || return 0
	ic_strict_flags=''
	links_undefined_symbol || return 0
	find_static_flags
	ic_strict_flags=$ic_static_flags
	! links_undefined_symbol || stop_with "$ic_compiler links a call to a function that does not exist, so it cannot test for symbols"
}

links_undefined_symbol() {
	question undefined link 'prelude definitions hidden headers' "$ic_undefined_symbol" hidden=iffe_undefined_symbol \
		batch=new-function usually=unlinked flags="$ic_strict_flags"
	ask && return
	[ "$ic_result" != unlinked ] || return 1
	[ "$ic_own_flags" ] || [ "$ic_detail" = other ] || stop_with "$ic_compiler cannot compile the test for a symbol"
	# This statement's flags or headers kept it from the linker, so the next statement has to ask again.
	unset ic_strict_flags
	return 1
}

# link_check CONTEXT BODY [OPTION...]: like check, at the link stage.
link_check() {
	find_strict_flags
	check link "$@"
	ic_flags=$ic_flags$ic_strict_flags ic_asker=ask_linker
}

ask_linker() {
	if ! ask; then
		[ "$ic_result" != unlinked ] || [ ! "$ic_calls" ] || [ ! "$ic_headers" ] || ask_as_call
		return
	fi
	case $ic_nl$ic_common_flags$ic_own_flags in *"$ic_nl"s-*) ask_without_sanitizers ;; esac
	[ "$ic_result${ic_is_apple:+-apple}" != pass-apple ] || ask_of_marks
}

# A sanitizer's runtime has an interceptor for many a function, whether or not any library does. A library that was
# built with the sanitizer needs that runtime, and has the symbol all the same.
ask_without_sanitizers() {
	ic_dropped=sanitizers
	if ask || [ "$ic_result" != unlinked ]; then
		ic_result=pass
	elif grep -i undefined "$ic_files.log" >"$ic_files.undefined" && ! grep -v -E '(san|sanitizer|sancov)_|undefined references' "$ic_files.undefined" >/dev/null &&
		! grep -E "[\`' ]${ic_hidden%%"$ic_nl"*}('|\$)" "$ic_files.undefined" >/dev/null; then
		ic_result=pass
	fi
}

# Apple's headers may mark the function as too new, though the probe's own headers do not declare it.
ask_of_marks() {
	ic_hidden=${ic_hidden%%"$ic_nl"*} ic_marked_headers=''
	for ic_word in $ic_marked_header_names; do
		ic_marked_headers="$ic_marked_headers#if __has_include(<$ic_word>)$ic_nl#include <$ic_word>$ic_nl#endif$ic_nl"
	done
	check compile 'prelude marked_headers' "void *volatile iffe_address; int iffe_probe(void) { iffe_address = (void *)&$ic_hidden; return 0; }$ic_nl"
	ic_question=$ic_question-marks
	ask
	[ "$ic_detail" = newer ] || ic_result=pass ic_detail=''
}

# read_headers AWK: ic_body is what AWK makes of the prereq headers and their macros, for the function ic_calls.
read_headers() {
	set -- "$1" "$ic_context" "$ic_hidden" "$ic_calls" "$ic_question"
	question "$5-headers" preprocess "$2" '' hidden="$3" flags=-dD$ic_nl capture=text
	ic_body=''
	! ask || [ "$ic_is_guess" ] || ic_body=$(run_awk -v name="$4" "$1" "$ic_files.txt")
	[ "$ic_body" ] && question "$5-call" link "$2" "$ic_body$ic_nl" hidden="$3" flags="$ic_strict_flags" batch=alone
}

# A function that its header defines inline, or hides behind a macro, has no address to link. A call may work.
ask_as_call() {
	read_headers "$ic_awk_call" && ask || ic_result=unlinked ic_detail=''
}

# macro_check CONTEXT BODY [OPTION...]: a check that finds a macro. It may stand for a function that is absent.
macro_check() {
	check compile "$@"
	ic_asker=ask_of_macro
}

ask_of_macro() {
	ask || return
	if read_headers "$ic_awk_macro_call" && ! ask && { [ "$ic_result" = unlinked ] || [ "$ic_detail" = newer ]; }; then
		ic_result=unlinked
	else
		ic_result=pass ic_detail=''
	fi
}
