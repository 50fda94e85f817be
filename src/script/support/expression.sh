# Expressions. A name that is unset, or empty and no text, is 0. The no of an option is false.

# name_value NAME: ic_value is its value, without the quotes of a C string.
name_value() {
	look_up "$1"
	[ "$ic_value" ] || eval "[ \"\$ic_is_text_$1\" ]" || ic_value=0
	case $ic_value in \"*\") ic_value=${ic_value#\"} && ic_value=${ic_value%\"} ;; esac
}

is_option_off() {
	eval "[ \"\$ic_value\${ic_option_$1+,}\" = no, ]"
}

is_true() {
	name_value "$1"
	case ${ic_value#[-+]} in '') [ "$ic_value" ] ;; 0[xX]*[!0]* | [!0]*) ! is_option_off "$1" ;; 0[xX]0*) false ;; *[!0]*) ;; *) false ;; esac
}

# is_equal NAME TEXT, where TEXT is no number.
is_equal() {
	name_value "$1"
	[ "$ic_value" = "$2" ]
}

# answer_expression NOTE: evaluates the statement's code. The first success stands, and a later one counts as a failure.
answer_expression() {
	has_succeeded && return
	ic_implied_note=$1
	answer_by eval "$ic_code"
}

has_succeeded() {
	! has_mode silent && look_up "$ic_macro" && ic_holds=no &&
		case $ic_value in 1) ;; '' | 0) false ;; *) eval "[ \"\$ic_has_succeeded_$ic_macro\" ]" ;; esac
}

# answer_literal TEXT COMMENT: a lone 0, 1 or string is written as it stands, and later C code does not see it.
answer_literal() {
	has_succeeded && return
	case $1 in 0) ic_holds=no ;; *) ic_holds=yes ;; esac
	! has_mode silent || return 0
	write_definition "$ic_macro" "$1" "$2"
	if [ "$1" = 1 ]; then set_answer "$ic_macro" yes; else set_answer "$ic_macro" value "$1"; fi
	[ "$1" = 0 ] || eval "ic_has_succeeded_$ic_macro=yes"
}

# calculate TERM...: whether an expression in postfix order is true. A value starts with n for a number, s for a
# string, o for the no of an option, or e for an error, which counts only if the result depends on it.
calculate() {
	ic_depth=0
	for ic_term; do
		case $ic_term in
		[_[:alpha:]]*) name_value "$ic_term" && if is_option_off "$ic_term"; then ic_value=ono; else read_value; fi ;;
		:*) ic_value=${ic_term#?} && read_value ;;
		*)
			case $ic_term in 1*) ic_count=1 ;; 3*) ic_count=3 ;; *) ic_count=2 ;; esac
			ic_depth=$((ic_depth - ic_count))
			eval "operate \"\${ic_term#?}\" \"\$ic_stack_$ic_depth\" \"\$ic_stack_$((ic_depth + 1))\" \"\$ic_stack_$((ic_depth + 2))\""
			;;
		esac
		eval "ic_stack_$ic_depth=\$ic_value"
		ic_depth=$((ic_depth + 1))
	done
	case $ic_value in e*) stop_with "${ic_value#e}" ;; n0 | s | ono) false ;; esac
}

# Gives ic_value its letter. A leading zero does not mean octal.
read_value() {
	ic_digits=${ic_value#[-+]} ic_sign=${ic_value%"${ic_value#-}"}
	case $ic_value in 0[xX]*[![:xdigit:]]* | 0[xX]) ;; 0[xX]*) ic_digits=$(printf %d "$ic_value" 2>/dev/null) || ic_digits=99999999999999999999 ;; esac
	case $ic_digits in '' | *[!0-9]*) ic_value=s$ic_value && return ;; esac
	while case $ic_digits in 0?*) ;; *) false ;; esac; do ic_digits=${ic_digits#0}; done
	ic_value='ea number is too large for this shell; use iffe-run'
	[ ${#ic_digits} -gt 19 ] || [ "$( (echo $((ic_digits))) 2>/dev/null)" != "$ic_digits" ] || ic_value=n$((${ic_sign}ic_digits))
}

# operate OPERATOR VALUE...: ic_value is the result.
operate() {
	case $2 in e*) ic_value=$2 && return ;; n0 | s | ono) ic_truth=0 ;; *) ic_truth=1 ;; esac
	case $3 in n0 | s | ono) ic_other=n0 ;; e*) ic_other=$3 ;; *) ic_other=n1 ;; esac
	case $ic_truth$1 in
	?!) ic_value=n$((!ic_truth)) && return ;;
	1\?: | 0\|) ic_value=$3 && return ;;
	0\?:) ic_value=$4 && return ;;
	1\|) ic_value=$2 && return ;;
	1\|\| | 0\& | 0\&\&) ic_value=n$ic_truth && return ;;
	1\&) ic_value=$ic_other && { [ "$ic_other" != n1 ] || ic_value=$2; } && return ;;
	?\|\| | ?\&\&) ic_value=$ic_other && return ;;
	esac
	ic_left=${2#?} ic_right=${3#?} ic_operator=$1
	[ "$1" != = ] || ic_operator='=='
	case $3/$ic_operator/${2%"$ic_left"}${3%"$ic_right"} in
	e*) ic_value=$3 && return ;;
	*/nn) ;;
	*/[=!\<\>]=/?? | */[\<\>]/??) ic_left=$(run_awk 'BEGIN { a = ARGV[1] ""; b = ARGV[2] ""; print (a > b) - (a < b) }' "x$ic_left" "x$ic_right") ic_right=0 ;;
	*) ic_value="e'$1' needs numbers" && return ;;
	esac
	case $ic_operator$ic_right in [/%]0) ic_value='edivision by zero' && return ;; \<\<-* | \>\>-*) ic_value="ecannot shift by $ic_right" && return ;; esac
	eval "ic_number=\$((ic_left $ic_operator ic_right))"
	ic_value='ea number is too large for this shell; use iffe-run'
	# Floating point has the range to show that the shell's integers wrapped around.
	case $ic_operator in
	[-+*] | \<\< | \>\>) run_awk -v a="$ic_left" -v b="$ic_right" -v operator="$ic_operator" -v result="$ic_number" "$ic_awk_is_exact" || return 0 ;;
	esac
	ic_value=n$ic_number
}

# condition_at LINE: starts an if that only reads earlier answers.
condition_at() {
	at "$1"
	open_header
}
