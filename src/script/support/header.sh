# The header's text, and the lines that later probes see.

write_text() {
	[ "$ic_rehearsal" ] || ic_header=$ic_header$1
}

# write_answer LINE [once]
write_answer() {
	[ ! "$ic_rehearsal$ic_defines_nothing" ] && [ "$1" ] || return 0
	[ "$2" ] && has_word "$ic_header" "$1" || ic_header=$ic_header$1$ic_nl
}

# A prereq's answer waits for the next probe. The first such line may come before the header has begun.
hold_answer() {
	ic_held=$ic_held${1:+$1$ic_nl}
}

begin_header() {
	[ "$ic_has_begun" ] || write_text "$ic_banner"
	write_answer "${ic_held%"$ic_nl"}"
	ic_has_begun=yes ic_held=''
}

open_header() {
	clear_prereqs
	check_types_header
	begin_header
}

# comment_on TEXT: ic_comment is a C comment, which nothing in TEXT can end.
comment_on() {
	case $1 in
	*/\** | *\*/*) ic_comment="/* $(printf '%s\n' "$1" | sed -e :a -e 's,/\*,/ *,;s,\*/,* /,' -e ta) */" ;;
	*) ic_comment="/* $1 */" ;;
	esac
}

# definition_line MACRO VALUE [COMMENT]: sets ic_answer_line.
definition_line() {
	comment_on "$3"
	ic_answer_line="#define $1$ic_tab$2${3:+$ic_tab$ic_comment}"
}

# absence_line MACRO COMMENT: the same for a no, which writes nothing unless an option says so.
absence_line() {
	definition_line "$1" 0 "$2"
	[ "$ic_writes_all" ] || ic_answer_line=''
	[ ! "$ic_writes_undef" ] || ic_answer_line="#undef$ic_tab$1$ic_tab$ic_tab$ic_comment"
}

write_definition() {
	definition_line "$@"
	write_answer "$ic_answer_line"
}

write_absence() {
	absence_line "$@"
	write_answer "$ic_answer_line"
}

# share_text TEXT: passes lines to later probes.
share_text() {
	ic_definitions=$ic_definitions$1 ic_unpoisoned=$ic_unpoisoned$1
}

print_line() {
	write_text "$1$ic_nl"
}

# print_shared LINE MACRO...: for later probes too. Testing the macros that it defines counts as using them.
print_shared() {
	print_line "$1"
	share_text "$1$ic_nl"
	shift
	for ic_name; do share_text "#ifdef $ic_name$ic_nl#endif$ic_nl"; done
}

# share_macro MACRO VALUE. Testing the macro counts as using it, should the user's flags ask about that.
share_macro() {
	eval "[ \"\${ic_shared_$1-\$ic_nl}\" != \"\$2\" ] && ic_shared_$1=\$2" || return 0
	set -- "$1" "#define $1 $2$ic_nl#ifdef $1$ic_nl#endif$ic_nl"
	case $ic_poisoned in *" $1 "*) ic_definitions=$ic_definitions$2 ;; *) share_text "$2" ;; esac
}

# The statement str, for the text in ic_text.
define_string() {
	set_text "$1" "$ic_text"
	share_macro "$1" "$ic_string"
	write_definition "$1" "$ic_string"
}
