# Answers, variables and lists. Each is kept under a prefix, so that no name of the file's can disturb this script.

# publish KIND NAME [TEXT]: adds a record to the values from which every output is made. A later one replaces an earlier.
publish() {
	[ "$ic_rehearsal" ] || ic_values="$ic_values$1 $2 $3$ic_separator$ic_nl"
}

# set_variable NAME VALUE. Shell blocks see it under its own name.
set_variable() {
	eval "ic_value_$1=\$2${ic_has_blocks:+ $1=\$2}"
}

# set_answer MACRO yes|no, or set_answer MACRO value TEXT
set_answer() {
	case $2 in yes) set_variable "$1" 1 ;; no) set_variable "$1" 0 ;; *) set_variable "$1" "$3" ;; esac
	publish "$2" "$1" "$3"
}

# c_string TEXT: ic_string is TEXT as a C string.
c_string() {
	case $1 in
	*[\"\\[:cntrl:]]* | *\?\?*) ic_string=$(printf '%s\n' "$1" | run_awk "$ic_awk_c_string") ;;
	*) ic_string=\"$1\" ;;
	esac
}

# set_text NAME TEXT: sets a variable to plain text. If a list has its name, the outputs get the list.
set_text() {
	set_variable "$1" "$2"
	c_string "$2"
	eval "ic_is_text_$1=yes; [ \"\${ic_list_$1+set}\" ]" || publish value "$1" "$ic_string"
}

# look_up NAME: ic_value is a variable of the shell blocks, an earlier answer, or a variable of the environment.
look_up() {
	case $1 in IFFE_OS | IFFE_CPU) learn_target "$1" ;; esac
	[ "$ic_shell_has_state" ] || eval "ic_value=\$ic_value_$1; [ ! \"\${ic_value_$1+set}\" ]" || return 0
	eval "ic_value=\${$1-}; [ \"\${$1+set}\" ]"
}

# given_value NAME: like look_up, but an answer of the same name, such as a 0, is no value that the user gave.
given_value() {
	if eval "[ \"\${ic_value_$1+set}\" ] && [ ! \"\$ic_is_text_$1\" ]"; then
		ic_value=''
		[ ! "$ic_has_blocks" ] && eval "ic_value=\${$1-}; [ \"\${$1+set}\" ]"
	else
		look_up "$1"
	fi
}

# list_named NAME: ic_list is the list, if there is one.
list_named() {
	eval "ic_list=\$ic_list_$1; [ \"\${ic_list_$1+set}\" ]"
}

# set_list list|flags NAME WORDS. The words of a list of flags are quoted wherever a shell will read them.
set_list() {
	eval "ic_list_$2=\$3"
	publish "$1" "$2" "$3"
}

# declare_lists list|flags NAME...
declare_lists() {
	ic_list_kind=$1
	shift
	for ic_list_name; do set_list "$ic_list_kind" "$ic_list_name" ''; done
}

# add_to_list NAME WORD...
add_to_list() {
	list_named "$1"
	ic_list_name=$1
	shift
	set_list list "$ic_list_name" "$ic_list${1+$*$ic_nl}"
}

# The statement add, which may not name an answer.
add_words() {
	eval "[ ! \"\${ic_value_$1+set}\" ] || [ \"\$ic_is_text_$1\" ]" ||
		stop_with "add: $1 is an answer, so it cannot name a list too"
	add_to_list "$@"
}
