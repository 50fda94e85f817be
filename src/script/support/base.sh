# Messages, text and the scratch directory.
# A list is a string with a line for each word. IFS is a line end and patterns are off, so $list gives its words.
# Functions give their results in variables, since a command substitution costs a fork.

# In yash, a loop's variable is local by default.
case ${ZSH_VERSION+zsh} in zsh) emulate sh ;; esac
case ${YASH_VERSION+yash} in yash) eval 'set +o forlocal' 2>/dev/null ;; esac
set -f
unset CDPATH
ic_nl='
'
ic_tab='	'
ic_blanks=" $ic_tab$ic_nl"
ic_separator=$(printf '\037')
IFS=$ic_nl

log_line() {
	[ "$ic_rehearsal" ] || [ ! "$ic_log" ] || printf '%s\n' "$@" >>"$ic_log"
}

log_file() {
	[ "$ic_rehearsal" ] || { read_file "$1" && printf %s "$ic_text" >>"$ic_log"; }
}

say_line() {
	[ "$ic_rehearsal$ic_quiet" ] || printf '%s\n' "$1"
}

give_warning() {
	[ "$ic_rehearsal" ] || printf '%s\n' "configure: ${ic_place}warning: $1" >&2
	log_line "${ic_place}warning: $1"
}

# stop_with MESSAGE [STATUS]: ends the run. A rehearsal may get here on a wrong guess, and only ends itself.
stop_with() {
	$ic_rehearsal
	printf '%s\n' "configure: ${ic_place}error: $1" >&2
	log_line "${ic_place}error: $1"
	exit "${2-1}"
}

# take_settings NAME[=VALUE]...: sets each ic_NAME, by default to yes.
take_settings() {
	for ic_option; do
		case $ic_option in *=*) eval "ic_${ic_option%%=*}=\${ic_option#*=}" ;; *) eval "ic_$ic_option=yes" ;; esac
	done
}

# has_word LIST WORD
has_word() {
	case $ic_nl$1 in *"$ic_nl$2$ic_nl"*) return 0 ;; esac
	return 1
}

# join_words WORD...: ic_text is the words with blanks between them.
join_words() {
	IFS=' '
	ic_text="$*"
	IFS=$ic_nl
}

# split_words HOW TEXT: ic_words is the list of the words of TEXT. Nothing in it is expanded or run.
split_words() {
	case $2 in
	*[\"\'\\]*) ic_words=$(printf '%s\n' "$2" | run_awk -v how="$1" "$ic_awk_words")$ic_nl ;;
	*)
		IFS=$ic_blanks
		set -- $2
		IFS=$ic_nl
		ic_words=${1+$*$ic_nl}
		;;
	esac
}

# shell_quote TEXT: ic_quoted is TEXT as one word for a shell.
shell_quote() {
	ic_quoted=\' ic_unquoted=$1
	while case $ic_unquoted in *\'*) ;; *) false ;; esac; do
		ic_quoted="$ic_quoted${ic_unquoted%%\'*}'\\''" ic_unquoted=${ic_unquoted#*\'}
	done
	ic_quoted=$ic_quoted$ic_unquoted\'
}

# to_identifier TEXT [upper]: ic_name is TEXT with _ for what a C name cannot hold, and perhaps in capitals.
to_identifier() {
	ic_name='' ic_letters=$1
	while [ "$ic_letters" ]; do
		ic_letter=${ic_letters%"${ic_letters#?}"} ic_letters=${ic_letters#?}
		case $ic_letter in
		[ABCDEFGHIJKLMNOPQRSTUVWXYZ0-9]) ;;
		[abcdefghijklmnopqrstuvwxyz]) [ ! "$2" ] || eval "ic_letter=\$ic_upper_$ic_letter" ;;
		*) ic_letter=_ ;;
		esac
		ic_name=$ic_name$ic_letter
	done
}

for ic_pair in aA bB cC dD eE fF gG hH iI jJ kK lL mM nN oO pP qQ rR sS tT uU vV wW xX yY zZ; do
	eval "ic_upper_${ic_pair%?}=${ic_pair#?}"
done

# Awk reads bytes here, whatever the user's locale. Ksh does not export a variable that stands ahead of this function.
run_awk() {
	LC_ALL=C awk "$@"
}

# run_child COMMAND...: a shell runs its traps while it waits for a background job, but not for any other.
run_child() {
	"$@" &
	wait "$!"
}

# clean_up [SIGNAL]: leaves no process and no scratch file. After a signal the script dies of it, as its caller expects.
clean_up() {
	trap '' HUP INT TERM
	if [ "$1" ]; then
		ps -A -o pid= -o ppid= | awk -v root=$$ "$ic_awk_descendants" >"$ic_scratch/children"
		while read -r ic_child; do kill "$ic_child"; done <"$ic_scratch/children"
		wait
	fi 2>/dev/null
	cd "$ic_build_directory" && set +f && rm -rf "$ic_scratch" "$ic_scratch".*
	[ ! "$1" ] || { trap - EXIT "$1" && kill -s "$1" $$; }
}

set_traps() {
	trap clean_up EXIT
	trap 'clean_up HUP' HUP
	trap 'clean_up INT' INT
	trap 'clean_up TERM' TERM
}

# Scratch files go into the build directory, where programs can surely be run.
make_scratch() {
	ic_build_directory=$(pwd -P) ic_scratch=./conftest$$
	set_traps
	mkdir "$ic_scratch" || stop_with 'cannot write in this directory'
}

# write_file FILE TEXT
write_file() {
	printf %s "$2" >"$1" || stop_with "cannot write in $ic_build_directory; is the disk full?"
}

# read_file FILE: ic_text is its text.
read_file() {
	ic_text=''
	while IFS='' read -r ic_word; do ic_text=$ic_text$ic_word$ic_nl; done <"$1"
	ic_text=$ic_text$ic_word
}
