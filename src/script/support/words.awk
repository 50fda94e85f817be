# Prints the words of a text. In a "shell" text, quotes and backslashes are taken off. In a "command" the quotes of a
# -D flag stay, being those of C, and in a "value" only flags have quotes.
{ text = text $0 "\n" }
END {
	quoted = "\"([^\"\\\\]|\\\\.)*\"|\047[^\047]*\047"
	while (match(text, /[^ \t\r\n]/)) {
		text = substr(text, RSTART)
		isPlain = how == "value" && text !~ /^-/
		match(text, "^(" (how == "shell" ? "\\\\.|" : "") (isPlain ? "" : quoted "|") "[^ \t\r\n])+")
		word = substr(text, 1, RLENGTH)
		text = substr(text, RLENGTH + 1)
		print (isPlain || (how != "shell" && word ~ /^-(Wp,-)?D/) ? word : unquoted(word))
	}
}
function unquoted(word,    plain, quote, c) {
	while ((c = substr(word, 1, 1)) != "") {
		word = substr(word, 2)
		if (c == "\\" && how == "shell" && (quote == "" || (quote == "\"" && word ~ /^[$`"\\]/))) {
			plain = plain substr(word, 1, 1)
			word = substr(word, 2)
		} else if (c == quote) quote = ""
		else if (quote == "" && c ~ /["\047]/ && index(word, c)) quote = c
		else plain = plain c
	}
	return plain
}
