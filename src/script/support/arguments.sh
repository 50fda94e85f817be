# The GNU command line.

# Packagers pass these to every package, so they are no mistake where the file does not name them.
ic_common_options=' enable_silent_rules enable_dependency_tracking enable_maintainer_mode enable_static enable_shared
 enable_debug enable_nls enable_ipv6 enable_doc enable_docs enable_documentation enable_gtk_doc enable_gtk_doc_html
 with_xmlto with_fop with_sysroot '

usage_error() {
	stop_with "$1${ic_nl}Try '$0 --help'." 2
}

# set_switch enable|with NAME VALUE: notes an option. What the command line has said stands against the file.
set_switch() {
	to_identifier "$1_$2"
	eval "[ \"\$ic_is_given_$ic_name\" ] || ic_switch_$ic_name=\$3"
}

# take_switch OPTION enable|with NAME VALUE
take_switch() {
	case $3 in '' | *[!-+._[:alnum:]]*) usage_error "$1: not a valid name" ;; esac
	to_identifier "$2_$3"
	eval "ic_is_given_$ic_name=yes ic_switch_$ic_name=\$4"
	case $ic_name in
	enable_option_checking) ic_option_checking=$4 ;;
	*)
		if has_word "$ic_options" "$ic_name"; then
			pass_on "--$2=$3=$4"
		else
			case $ic_common_options in *" $ic_name"[[:space:]]*) ;; *) ic_unknown_options="$ic_unknown_options $1" ;; esac
		fi
		;;
	esac
}

# pass_on OPTION: notes an option for iffe-run, should it do the probing.
pass_on() {
	shell_quote "$1"
	ic_run_options="$ic_run_options $ic_quoted"
}

# assume_answer MACRO=VALUE
assume_answer() {
	case ${1%%=*} in "$1" | '' | [0-9]* | *[!_[:alnum:]]*) usage_error "--assume: expected MACRO=VALUE, not '$1'" ;; esac
	eval "ic_assumed_${1%%=*}=\${1#*=}"
	ic_assumed_names=$ic_assumed_names${1%%=*}$ic_nl
	[ "${1#*=}" != no ] || give_warning "--assume $1 defines the macro as no; for a no, give ${1%%=*}=0"
}

# take_variable NAME VALUE
take_variable() {
	if ! has_word "$ic_directories" "$1"; then
		export "$1=$2"
		return
	fi
	case $1=$2 in *=[/$]* | prefix= | exec_prefix=) ;; *) usage_error "--$1: expected an absolute directory, not '$2'" ;; esac
	eval "ic_given_$1=\$2"
}

# take_option OPTION VALUE: for the options that have a value.
take_option() {
	case $1 in
	--srcdir) ic_srcdir=$2 ;;
	--host | --build | --target) export "${1#--}_alias=$2" ;;
	--assume) assume_answer "$2" && pass_on "$1=$2" ;;
	--runner) ic_given_runner=$2 && pass_on "$1=$2" ;;
	--jobs)
		case $2 in '' | 0* | *[!0-9]*) usage_error "--jobs: expected a number from 1 up, not '$2'" ;; esac
		ic_jobs=$2 && pass_on "$1=$2"
		;;
	--program-prefix) [ ! "$2" ] || export program_transform_name="s&^&$2&;${program_transform_name-s,x,x,}" ;;
	--program-suffix) [ ! "$2" ] || export program_transform_name="s&\$\$&$2&;${program_transform_name-s,x,x,}" ;;
	--program-transform-name) export program_transform_name="$2" ;;
	--cache-file | --x-includes | --x-libraries) ;;
	--exec-prefix) take_variable exec_prefix "$2" ;;
	*) take_variable "${1#--}" "$2" ;;
	esac
}

read_arguments() {
	while [ $# -gt 0 ]; do
		ic_option=${1%%=*} ic_value=yes
		case $1 in *=*) ic_value=${1#*=} ;; esac
		case $1 in *"$ic_separator"*) usage_error "$ic_option: holds a control character" ;; esac
		case $ic_option in
		-h | --help) show_help && exit ;;
		-V | --version) printf '%s\n' "$ic_version_text" && exit ;;
		-q | --quiet | --silent) ic_quiet=yes ;;
		-n | --no-create) ic_creates_nothing=yes ;;
		-C | --config-cache | --no-recursion) ;;
		--enable-*) take_switch "$ic_option" enable "${ic_option#--enable-}" "$ic_value" ;;
		--disable-*) take_switch "$ic_option" enable "${ic_option#--disable-}" no ;;
		--with-*) take_switch "$ic_option" with "${ic_option#--with-}" "$ic_value" ;;
		--without-*) take_switch "$ic_option" with "${ic_option#--without-}" no ;;
		-*)
			case $ic_option in
			--srcdir | --host | --build | --target | --assume | --runner | --jobs | --exec-prefix | --cache-file) ;;
			--program-prefix | --program-suffix | --program-transform-name | --x-includes | --x-libraries) ;;
			*) has_word "$ic_directories" "${ic_option#--}" || usage_error "$ic_option: unknown option" ;;
			esac
			if [ "$1" = "$ic_option" ]; then
				[ $# -gt 1 ] || usage_error "$1: a value is expected"
				shift
				ic_value=$1
			fi
			take_option "$ic_option" "$ic_value"
			;;
		"$1" | '' | [0-9]* | *[!_[:alnum:]]*) usage_error "$1: expected an option, or NAME=VALUE" ;;
		*) take_variable "$ic_option" "$ic_value" ;;
		esac
		shift
	done
	case ${ic_unknown_options:+unknown}-$ic_option_checking in
	unknown-fatal) usage_error "unrecognized options:$ic_unknown_options" ;;
	unknown-no | -*) ;;
	*) give_warning "unrecognized options:$ic_unknown_options" ;;
	esac
}

# Sets ic_srcdir, which is . if the build is in the source directory.
find_sources() {
	case $0 in */*) ic_script=$0 ;; *) ic_script=./$0 ;; esac
	: "${ic_srcdir:=${ic_script%/*}}"
	while [ "${ic_srcdir%/}" != "$ic_srcdir" ]; do ic_srcdir=${ic_srcdir%/}; done
	ic_srcdir=$ic_srcdir$ic_sources_from_script
	ic_abs_srcdir=$(cd "$ic_srcdir" 2>/dev/null && pwd -P) || usage_error "$ic_srcdir: no such directory"
	[ "$ic_abs_srcdir" != "$ic_build_directory" ] || ic_srcdir=.
}
