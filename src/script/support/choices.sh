# Probes of what the person who builds has chosen, or has installed.

set_option() {
	eval "ic_option_$1=\$2"
	set_text "$1" "$2"
}

# answer_option VARIABLE NAME YES NO [DEFAULT]. YES and NO are the comments if only $PACKAGE_OPTIONS can tell.
answer_option() {
	[ ! "$ic_holds" ] || { set_option "$1" "$ic_holds" && return; }
	if eval "ic_choice=\$ic_option_$1; [ \"\$ic_is_settled_$1\" ]"; then
		:
	elif eval "ic_choice=\$ic_switch_$1; [ \"\${ic_switch_$1+set}\" ]"; then
		:
	elif [ $# -gt 4 ]; then
		fill_slots "$5" drop && ic_choice=$ic_filled
	elif ! eval "ic_choice=\${ic_option_$1-no}; [ \"\${ic_option_$1+set}\" ]" && [ "$3" ]; then
		ic_yes=$3 ic_no=$4
		look_up PACKAGE_OPTIONS && case " $ic_value " in *" $2 "*) ic_choice=yes ;; esac
	fi
	set_option "$1" "$ic_choice"
	case $ic_choice in yes | no) conclude "$ic_choice" ;; *) conclude yes 1 "$ic_choice" ;; esac
}

# settle_options VARIABLE...: at the end of its branch, an automatic option is yes if every want held, and else no.
settle_options() {
	for ic_name; do
		eval "[ \"\$ic_option_$ic_name\" = auto ] && ic_is_settled_$ic_name=yes ic_choice=\${ic_is_unmet_$ic_name:+no}" || continue
		set_option "$ic_name" "${ic_choice:-yes}"
	done
}

# answer_tool VARIABLE PROGRAM...
answer_tool() {
	ic_tool=$1
	shift
	given_value "$ic_tool"
	if [ "$ic_value" ]; then ic_program_name=$ic_value ic_program_path=$ic_value; else find_tool "$@"; fi
	set_text "$ic_tool" "$ic_program_name"
	if [ "$ic_program_name" ]; then conclude yes 1 "$ic_program_path"; else ic_remedy="install it, or name it in $ic_tool" && conclude no; fi
}

# search_path PATH: ic_words is the directories of $DEFPATH, or else of PATH.
search_path() {
	IFS=:
	set -- ${DEFPATH:-$1}
	IFS=$ic_nl
	ic_words=$*
}

# answer_command NAME SUBJECT. A no writes nothing, whatever the options, and ! does not invert the macros.
answer_command() {
	search_path /bin:/etc:/usr/bin:/usr/etc:/usr/ucb
	ic_places='' ic_holds=no
	for ic_word in $ic_words; do
		[ -f "$ic_word/$1" ] && [ -x "$ic_word/$1" ] && ic_places=$ic_places$ic_word$ic_nl ic_holds=yes
	done
	tell "$1" $ic_holds
	join_words $ic_words
	has_mode silent || if [ "$ic_places" ]; then define_macro "$ic_macro" 1 "$1 in $ic_text"; else undefine_macro "$ic_macro"; fi
	for ic_word in $ic_places; do
		to_identifier "${ic_word}_$2"
		define_macro "$ic_name" 1 "$ic_word/$1 found"
	done
}

# seek_in GROUP DIRECTORY...: where answer_path looks under that group.
seek_in() {
	ic_group_number=$1
	shift
	eval "ic_directories_$ic_group_number=\$*"
}

# answer_path FILE [DEFAULT]
answer_path() {
	ic_words=''
	eval "ic_places=\$ic_directories_$ic_group_number"
	if [ "$ic_places" ]; then ic_words=$ic_places; else search_path "$PATH"; fi
	for ic_word in $ic_words; do
		[ "$ic_word" != / ] || ic_word=''
		[ ! -e "$ic_word/$1" ] || { set -- "$1" "$ic_word/$1" && break; }
	done
	[ $# -gt 1 ] || { conclude no && return; }
	case $2 in *[\"\\]*) ic_text=$(printf '%s\n' "$2" | sed 's/["\\]/\\&/g') ;; *) ic_text=$2 ;; esac
	conclude yes "\"$ic_text\"" "$2"
}

# answer_echo OPERAND: the statement val.
answer_echo() {
	join_words ${1:+"$1"} $ic_group_words
	case $ic_text in *[\"\']*) ic_text=$(printf '%s\n' "$ic_text" | sed -E "s/\"([^\"]*)\"|'([^']*)'/\1\2/g") ;; esac
	write_text "$ic_text$ic_nl"
}
