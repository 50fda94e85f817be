# How an answer or a list reads outside C.
function replaced(text, old, new,    at, done) {
	for (; at = index(text, old); text = substr(text, at + length(old))) done = done substr(text, 1, at - 1) new
	return done text
}
function shellQuote(word) { return word ~ /^[-A-Za-z0-9_@%+=:,.\/]+$/ ? word : "\047" replaced(word, "\047", "\047\\\047\047") "\047" }
function isList(name) { return name in kind && kind[name] ~ /list|flags/ }
function hasBlank(words) { return words ~ /[ \t\r\f\v]/ }
function joined(words, isQuoted,    word, total, i, text) {
	total = split(words, word, "\n")
	for (i = 1; i < total; i++) text = text (i > 1 ? " " : "") (isQuoted ? shellQuote(word[i]) : word[i])
	return text
}
function numberIn(digits, base,    i, number) {
	for (i = 1; i <= length(digits); i++) number = number * base + index("0123456789abcdef", tolower(substr(digits, i, 1))) - 1
	return number
}
# The text of a C string. Any other value stays as it is.
function plainText(string,    text, at, escape) {
	if (string !~ /^"([^"\\]|\\.)*"$/) return string
	for (string = substr(string, 2, length(string) - 2); at = index(string, "\\"); string = substr(string, RLENGTH + 1)) {
		text = text substr(string, 1, at - 1)
		string = substr(string, at + 1)
		if (string ~ /^[uU][0-9a-fA-F]/) fail("a value holds a \\u escape, which only iffe-run reads")
		match(string, /^([0-7][0-7]?[0-7]?|x[0-9a-fA-F]+|.)/)
		escape = substr(string, 1, RLENGTH)
		if (escape ~ /^([0-7]|x.)/) text = text sprintf("%c", (escape ~ /^x/ ? numberIn(substr(escape, 2), 16) : numberIn(escape, 8)) % 256)
		else text = text ((at = index("abfnrtv", escape)) ? substr("\007\b\f\n\r\t\v", at, 1) : escape)
	}
	return text string
}
# no is how a no is spelt.
function textOf(name, no) {
	if (isList(name)) return joined(value[name], kind[name] == "flags" || hasBlank(value[name]))
	return kind[name] == "value" ? plainText(value[name]) : kind[name] == "yes" ? "1" : no
}
function complain(message) { print "configure: " message | "cat >&2" }
function fail(message) { complain(ENVIRON["output"] ": error: " message); exit 1 }
