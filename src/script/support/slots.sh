# $name, ${name} and ${name-default} in the words of a statement.

# fill_slots WORD keep|drop|warn: ic_filled is WORD with its slots filled. An unset name stays as written, or is dropped.
fill_slots() {
	ic_filled='' ic_unfilled=$1
	while case $ic_unfilled in *\$*) ;; *) false ;; esac; do
		ic_filled=$ic_filled${ic_unfilled%%\$*} ic_unfilled=${ic_unfilled#*\$}
		ic_slot=${ic_unfilled#\{}
		ic_slot_name=${ic_slot%%[!_[:alnum:]]*}
		case $ic_unfilled in \{*\}*) ic_slot=${ic_unfilled%%\}*}\} ;; *) ic_slot=$ic_slot_name ;; esac
		case $ic_slot_name/$ic_slot in
		/* | [0-9]* | */?*[\{\$\`]*) ic_slot='' ;;
		*/"$ic_slot_name" | */"{$ic_slot_name}" | */"{$ic_slot_name-"* | */"{$ic_slot_name:-"*) ;;
		*) ic_slot='' ;;
		esac
		case $ic_unfilled in "$ic_slot"*) ic_unfilled=${ic_unfilled#"$ic_slot"} ;; *) ic_slot='' ;; esac
		if [ "$ic_slot" ]; then fill_slot "$2"; else ic_value=\$; fi
		ic_filled=$ic_filled$ic_value
	done
	ic_filled=$ic_filled$ic_unfilled
}

fill_slot() {
	look_up "$ic_slot_name" && case $ic_value$ic_slot in "{$ic_slot_name:-"*) ;; *) return ;; esac
	case $ic_slot in *-*) ic_value=${ic_slot#*-} && ic_value=${ic_value%\}} && return ;; esac
	if list_named "$ic_slot_name"; then
		join_words $ic_list
		ic_value=$ic_text
	elif [ "$1" != drop ]; then
		ic_value=\$$ic_slot
		[ "$1" = keep ] || [ "$ic_slot_name" = ORIGIN ] ||
			give_warning "\$$ic_slot_name is not set, so it stays as written; write \${$ic_slot_name-} for nothing"
	fi
}

# fill_words WORD...: ic_filled_words is the list of the filled words. Each WORD starts with a letter that says how:
# = as it stands; k and w as one word, in which an unset name is kept, or kept with a warning; K and D as the words of
# its value or list, where an unset name is kept, or dropped.
fill_words() {
	ic_filled_words=''
	for ic_slotted; do
		case $ic_slotted in
		=*) ic_filled=${ic_slotted#?} ;;
		[kK]*) fill_slots "${ic_slotted#?}" keep ;;
		w*) fill_slots "${ic_slotted#?}" warn ;;
		*) fill_slots "${ic_slotted#?}" drop ;;
		esac
		case $ic_slotted in
		[KD]*)
			if [ "${ic_slot#*-}" = "$ic_slot" ] && ! look_up "$ic_slot_name" && list_named "$ic_slot_name"; then
				ic_words=$ic_list
			else
				split_words value "$ic_filled"
			fi
			;;
		*)
			case $ic_filled in *"$ic_nl"*) stop_with "a word cannot hold a line break: $ic_filled" ;; esac
			ic_words=${ic_filled:+$ic_filled$ic_nl}
			;;
		esac
		ic_filled_words=$ic_filled_words$ic_words
	done
}

# fill_text WORD...: ic_text is the same as one text, in which each value stays as it is.
fill_text() {
	ic_filled_text=''
	for ic_slotted; do
		case $ic_slotted in
		=*) ic_filled=${ic_slotted#?} ;;
		w*) fill_slots "${ic_slotted#?}" warn ;;
		k*) fill_slots "${ic_slotted#?}" keep ;;
		*) fill_slots "${ic_slotted#?}" drop ;;
		esac
		ic_filled_text=$ic_filled_text${ic_filled:+${ic_filled_text:+ }}$ic_filled
	done
	ic_text=$ic_filled_text
}
