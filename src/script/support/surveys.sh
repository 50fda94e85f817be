# While the script works ahead, one start shows which of the coming headers are absent, and another which libraries are.
# Each saves about a tenth of a configure step.

# expect HEADERS LIBRARIES: those that this part may ask for.
expect() {
	split_words command "$1" && ic_coming_headers=$ic_words
	split_words command "$2" && ic_coming_libraries=$ic_words
}

# survey STAGE BODY SUFFIX [LINK_LINE]: ic_text is what the build leaves in its file with that suffix, if it is known.
survey() {
	ic_text=''
	[ "$ic_recall" ] && [ ! "$ic_own_flags" ] || return
	question survey "$1" '' "$2" decides capture varies
	make_command
	ic_link_line=$4
	if recall && [ ! "$ic_is_guess" ]; then read_file "$ic_files.$3"; else ic_text='' && false; fi
}

# Sets ic_header_survey, which has "has NAME" or "lacks NAME" for each header, in quotes.
survey_headers() {
	set -- "$ic_recall$ic_stretch $ic_coming_headers $ic_common_flags $ic_own_flags"
	[ "$1" != "$ic_surveyed" ] || return 0
	ic_text='' ic_surveyed=$1
	for ic_word in $ic_coming_headers; do
		ic_text="$ic_text#if __has_include(<$ic_word>)$ic_nl\"has $ic_word\"$ic_nl#else$ic_nl\"lacks $ic_word\"$ic_nl#endif$ic_nl"
	done
	[ ! "$ic_text" ] || survey preprocess "$ic_text" txt
	ic_header_survey=$ic_text
}

# survey_library WORD: adds to ic_library_survey. GNU ld may stop soon after one that it lacks, so this one goes first.
survey_library() {
	[ "$ic_recall$ic_stretch $ic_common_flags $ic_own_flags" = "$ic_surveyed_flags" ] || ic_library_survey=''
	ic_surveyed_flags="$ic_recall$ic_stretch $ic_common_flags $ic_own_flags" ic_words=$ic_nl$ic_coming_libraries
	has_word "$ic_words" "$1" && ! has_word "$ic_library_survey" "has $1" && ! has_word "$ic_library_survey" "lacks $1" || return 0
	set -- "$1$ic_nl${ic_words#*"$ic_nl$1$ic_nl"}"
	survey link "$ic_empty_program" log "$1" || return 0
	ic_words=''
	for ic_word in $1; do
		case $ic_text in
		*" find $ic_word"[:"$ic_nl"]* | *" find library $ic_word$ic_nl"*) ic_library_survey="$ic_library_survey${ic_words}lacks $ic_word$ic_nl" ic_words='' ;;
		*) ic_words="${ic_words}has $ic_word$ic_nl" ;;
		esac
	done
	[ "$ic_result" != pass ] || ic_library_survey=$ic_library_survey$ic_words
}

# libraries_exist LIST: whether an empty program links with it. Options in a link line could change where they are sought.
libraries_exist() {
	for ic_library in $1; do survey_library "$ic_library"; done
	question empty link '' "$ic_empty_program" linked="$1" is_likely
	make_command
	for ic_word in $ic_link_line; do case $ic_word in -l?*) ;; *) ic_is_likely='' && set -- ;; esac; done
	for ic_word in $1; do
		! has_word "$ic_library_survey" "lacks $ic_word" || { take_absence unlinked unlinked "cannot find $ic_word"; return; }
		has_word "$ic_library_survey" "has $ic_word" || ic_is_likely=''
	done
	ask
}

# take_absence RESULT DETAIL MESSAGE: the question has this outcome, as a survey has shown.
take_absence() {
	ic_result=$1 ic_detail=$2 ic_files=$ic_scratch/absent
	[ "$ic_rehearsal" ] || write_file "$ic_files.log" "error: $3$ic_nl"
	weigh_outcome
}
