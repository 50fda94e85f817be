# How a probe's answer is given out.

# tell LABEL ANSWER: the line for the terminal and the log. A no stays unsaid while another group may yet give a yes.
tell() {
	[ "$1" ] && [ ! "$ic_rehearsal" ] || return 0
	log_line "$ic_place$1: $2"
	[ "$2$ic_is_provisional" = noyes ] || say_line "checking for $1... $2"
}

# is_assumed MACRO: ic_value is what --assume gives it.
is_assumed() {
	eval "ic_value=\$ic_assumed_$1; [ \"\${ic_assumed_$1+set}\" ]" && ic_used_assumptions=$ic_used_assumptions$1$ic_nl
}

# fall_back NAME VALUE COMMENT: on a no, NAME is defined as VALUE.
fall_back() {
	ic_fallback=$1 ic_fallback_value=$2 ic_fallback_comment=$3
}

# asking LABEL YES NO COMMAND...: gives a probe its name on the terminal and its comments, and runs COMMAND unless the
# answer is assumed. Under use the build would get the group's libraries, so they have to exist.
asking() {
	ic_label=$1 ic_yes=$2 ic_no=$3
	shift 3
	if [ "${1#answer_}" != header ] && is_assumed "$ic_macro"; then
		ic_assumption=$ic_value
		case ${ic_value:-0} in 0) ic_holds=no ;; *) ic_holds=yes ;; esac
		! has_mode inverted || case $ic_holds in no) ic_holds=yes ;; *) ic_holds=no ;; esac
		case $1 in *_checks | *_block | *_cat) ;; *) ic_yes=assumed ic_no=assumed ;; esac
		case $1 in *_flag | *_setup | *_option) "$@" ;; esac
		conclude "$ic_holds" "$ic_assumption"
	elif [ "$ic_new_libraries" ] && ! group_links; then
		join_words $ic_new_libraries
		ic_no="$ic_text does not link"
		conclude no
	else
		"$@"
	fi
}

group_links() {
	for ic_prereq in $ic_new_libraries; do
		library_macro "$ic_prereq"
		! is_assumed "$ic_name" || [ "${ic_value:-0}" != 0 ] || return 1
	done
	libraries_exist "$ic_own_libraries"
}

# define_macro MACRO VALUE [COMMENT]: for later probes and expressions, and with a comment for the header too.
define_macro() {
	if [ "$2" = 1 ] && ! has_mode number; then set_answer "$1" yes; else set_answer "$1" value "$2"; fi
	eval "ic_has_succeeded_$1=yes"
	! has_mode variable || return 0
	share_macro "$1" "$2"
	[ ! "$3" ] || write_definition "$@"
}

# undefine_macro MACRO [COMMENT]
undefine_macro() {
	set_answer "$1" no
	! has_mode variable || return 0
	if has_mode zero; then [ ! "$2" ] || write_definition "$1" 0 "$2"; else [ ! "$2" ] || write_absence "$@"; fi
	[ "$ic_fallback" ] || return 0
	write_definition "$ic_fallback" "$ic_fallback_value" "$ic_fallback_comment"
	publish value "$ic_fallback" "$ic_fallback_value"
}

# conclude yes|no [VALUE] [DETAIL]: gives the probe its answer.
conclude() {
	ic_holds=$1
	tell "$ic_label" "$1${3:+ ($3)}"
	! has_mode silent && [ "$1$ic_is_provisional" != noyes ] || return 0
	[ ! "$ic_fallback" ] || publish no "$ic_fallback"
	case $1$ic_modes in
	yes*,inverted,*) undefine_macro "$ic_macro" "$ic_yes" ;;
	yes*) define_macro "$ic_macro" "${2-1}" "$ic_yes" ;;
	*,inverted,*) define_macro "$ic_macro" 1 "$ic_no" ;;
	*) undefine_macro "$ic_macro" "$ic_no" ;;
	esac
}

# answer_by COMMAND...
answer_by() {
	if "$@"; then conclude yes; else conclude no; fi
}

# The tests 1 and 0.
answer_constant() {
	ic_holds=$1
}
