# Reads a link line as a sequence of inputs, brackets such as --start-group ... --end-group, and options. The input is
# the added words, an empty line, and the earlier words. What it prints depends on "how":
#   flags, prereqs: the words that follow the objects, a separator, and the others
#   once: the added words, less each object file or whole archive that is linked already
#   new: the same, less the libraries that the earlier words have in the right place
BEGIN {
	split("start-group|\\( start-lib whole-archive Bstatic|dn|non_shared|static push-state", opener, " ")
	split("end-group|\\) end-lib no-whole-archive Bdynamic|dy|call_shared pop-state", ender, " ")
	inputOption = "^(-l|--library|-(weak_)?framework|-weak_library|-force_load)$"
	joinedInput = "^(-l|-weak-l|--library=)."
	inputFile = "^[^-@].*[.](a|o|obj|lib|c|dylib|tbd|so([.][0-9]+)*)$"
	namingOption = "^--?(h|soname|install_name|exclude-libs|out-implib|plugin|dynamic-linker|R|just-symbols|[fFI])$"
}
$0 == "" { isEarlier = 1; next }
{ if (isEarlier) earlier = earlier $0 "\n"; else added = added $0 "\n" }
# Fills flag[1..flags], and for each the words that the linker gets: text[first[i]..last[i]], with their input[].
function readFlags(words,    word, count, i, j, part, parts) {
	flags = texts = 0
	count = split(words, word, "\n") - 1
	for (i = 1; i <= count; i++) {
		flag[++flags] = word[i] "\n"
		if (word[i] ~ /^-Wl,/) parts = split(substr(word[i], 5), part, ",")
		else parts = split(word[i] ~ inputOption || word[i] ~ joinedInput || word[i] ~ inputFile || word[i] ~ /^-B(static|dynamic)$/ ? word[i] : "", part, "\n")
		if (i < count && index(takesArgument, " " word[i] " ")) {
			if (parts || word[i] == "-Xlinker") part[++parts] = word[i + 1]
			flag[flags] = flag[flags] word[++i] "\n"
		}
		first[flags] = texts + 1
		for (j = 1; j <= parts; j++) text[++texts] = part[j]
		last[flags] = texts
	}
	for (j = 1; j <= texts; j++) {
		input[j] = j > 1 && text[j - 1] ~ inputOption ? text[j - 1] " " text[j] : text[j] ~ inputOption ? text[j] " " text[j + 1] : ""
		if (input[j] == "" && (text[j] ~ joinedInput || (text[j] ~ inputFile && text[j - 1] !~ namingOption))) input[j] = text[j]
		sub(/^(-l |--library[ =])/, "-l", input[j])
	}
}
# Follows one option through the open brackets, and says whether it has to do with any.
function follow(j,    word, i, opposite) {
	if (!match(text[j], /^--?/)) return 0
	word = substr(text[j], RLENGTH + 1)
	for (i = depth; i > 0; i--)
		if (word ~ "^(" open[i] ")$") {
			if (word == "pop-state") depth = i
			for (depth--; i <= depth; i++) open[i] = open[i + 1]
			return 1
		}
	for (i in opener) {
		if (word ~ "^(" opener[i] ")$") open[++depth] = ender[i]
		if (word ~ "^(" opener[i] "|" ender[i] ")$") return 1
	}
	if (word !~ /^(no-)?(as-needed|copy-dt-needed-entries|add-needed)$/) return 0
	opposite = word ~ /^no-/ ? substr(word, 4) : "no-" word
	for (i = j + 1; i <= texts && text[i] !~ "^--?" opposite "$"; i++) continue
	if (i <= texts) open[++depth] = opposite
	return 1
}
# Fills item[1..items] and their kind[], and whole[] for each input of which all code is linked.
function readItems(words,    i, j, k, held, hasInput, hasMode) {
	readFlags(words)
	items = depth = 0
	for (i = 1; i <= flags + 1; i++) {
		if (i <= flags && first[i] > last[i]) { item[++items] = flag[i]; kind[items] = "other"; continue }
		if (i <= flags) held = held flag[i]
		for (j = first[i]; i <= flags && j <= last[i]; j++) {
			if (input[j] != "") hasInput = 1
			else if (follow(j)) hasMode = 1
			whole[j] = input[j] ~ /^-force_load |[.](o|obj|c)$/
			for (k = 1; k <= depth; k++) if (open[k] == "no-whole-archive") whole[j] = 1
		}
		if (held == "" || (i <= flags && (depth || text[last[i]] ~ inputOption))) continue
		item[++items] = held
		kind[items] = hasInput ? "input" : hasMode ? "mode" : "option"
		held = ""; hasInput = hasMode = 0
	}
}
# Spells the flags again, with only the words of the linker that have isKept[].
function respelt(    i, j, kept, count, words) {
	for (i = 1; i <= flags; i++) {
		kept = ""; count = 0
		for (j = first[i]; j <= last[i]; j++) if (isKept[j]) { kept = kept "," text[j]; count++ }
		if (count > last[i] - first[i]) words = words flag[i]
		else if (count && flag[i] ~ /^-Wl,/) words = words "-Wl" kept "\n"
	}
	return words
}
function archive(j) { return input[j] ~ /^-force_load / ? substr(input[j], 13) : input[j] }
function linkedOnce(    i, j, linked, wholeHere, rest, words) {
	readItems(earlier)
	for (j = 1; j <= texts; j++) if (input[j] != "" && whole[j]) linked[archive(j)]
	readItems(added)
	for (j = 1; j <= texts; j++) if (input[j] != "" && whole[j]) wholeHere[archive(j)]
	for (j = 1; j <= texts; j++) {
		isKept[j] = input[j] == "" || !(archive(j) in linked || (archive(j) in wholeHere && !whole[j]))
		if (input[j] != "" && whole[j] && text[j] !~ inputOption) linked[archive(j)]
	}
	if ((rest = respelt()) == added) return added
	readItems(rest)
	for (i = 1; i <= items; i++) if (kind[i] != "mode" || item[i] !~ /whole-archive/) words = words item[i]
	return words
}
function newLibraries(    fresh, count, i, words, own) {
	readItems(words = linkedOnce())
	for (count = 0; count < items; count++) {
		if (kind[count + 1] ~ /mode|option/) return index("\n" earlier, "\n" words) ? "" : words
		fresh[count + 1] = item[count + 1]
	}
	readItems(earlier)
	for (i = items; i > 0 && count; i--) if (item[i] == fresh[count]) count--
	for (i = 1; i <= count; i++) own = own fresh[i]
	return own
}
function sorted(    i, j, isOutput, from, to, line, others) {
	readFlags(added)
	# The options of the linker that write a file are left out.
	for (j = 1; j <= texts; j++) {
		isKept[j] = how == "prereqs" || (!isOutput && text[j] !~ /^--?([Mm]ap|dependency-file|out-implib|output-def|why-extract|o)(=|$)/)
		isOutput = !isOutput && !isKept[j] && text[j] !~ /=/
	}
	readItems(respelt())
	for (i = items; i > 0; i--) if (kind[i] == "input") { from = i; if (!to) to = i }
	for (i = 1; i <= items; i++)
		if (from && i >= from && kind[i] != "other" && (how == "flags" || (i <= to && kind[i] != "option"))) line = line item[i]
		else others = others item[i]
	return line "\037" others
}
END { printf "%s", (how == "once" ? linkedOnce() : how == "new" ? newLibraries() : sorted()) }
