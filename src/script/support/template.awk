# Fills in a template as config.status, CMake and Meson do. Its own #...define lines say whose it is.
{
	lines[++lineCount] = $0
	if (/#[ \t]*cmakedefine(01)?[ \t]+[A-Za-z0-9_]/) dialect = "cmake"
	else if (dialect == "" && /^[ \t]*#[ \t]*mesondefine[ \t]+[A-Za-z0-9_]/) dialect = "meson"
}
# Fills macro[] with what the header defines whatever includes it. #ifndef X around #define X is no real condition.
function readHeader(    text, code, piece, line, total, i, word, following, depth, isCertain, doubts, rest) {
	for (text = replaced(setting["header", "text"], "\\\n", ""); match(text, /"([^"\\\n]|\\.)*"|\047([^\047\\\n]|\\.)*\047|\/[*\/]/);) {
		piece = substr(text, RSTART, RLENGTH)
		code = code substr(text, 1, RSTART - 1) (piece ~ /^\// ? " " : piece)
		text = substr(text, RSTART + RLENGTH)
		if (piece ~ /^\//) text = substr(text, piece == "/*" ? index(text "*/", "*/") + 2 : index(text "\n", "\n"))
	}
	for (i = split(code text, line, "\n"); i > 0; i--) {
		if (!sub(/^[ \t]*#[ \t]*/, "", line[i])) { line[i] = ""; continue }
		split(line[i], word, /[^A-Za-z0-9_]+/)
		isCertain[i] = word[1] == "ifndef" && following == "define " word[2]
		following = word[1] " " word[2]
		if (!total) total = i
	}
	for (i = 1; i <= total; i++) {
		split(line[i], word, /[^A-Za-z0-9_]+/)
		rest = substr(line[i], index(substr(line[i], 7), word[2]) + 6 + length(word[2]))
		if (word[1] ~ /^if/) { depth++; doubts[depth] = doubts[depth - 1] || !isCertain[i] }
		else if (word[1] ~ /^el/) doubts[depth] = 1
		else if (word[1] == "endif") depth--
		else if (word[1] == "define" && rest !~ /^[(]/ && !doubts[depth + 0]) { gsub(/^[ \t]+|[ \t]+$/, "", rest); macro[word[2]] = rest }
		else if (word[1] ~ /^(define|undef)$/) delete macro[word[2]]
	}
}
function isPlanned(list, name) { return index("\n" setting["planned", list], "\n" name "\n") }
function isKnown(name) { return name in plain || name in kind || name in macro || isPlanned("no", name) || isPlanned("options", name) || isPlanned("texts", name) }
function isAnswered(name) {
	if (isKnown(name)) return 1
	if (!warned[name]++) complain(ENVIRON["template"] ":" n ": warning: no statement answers " name)
	return 0
}
function answer(name, no) {
	if (name in plain) return plain[name]
	if (name in kind) return textOf(name, no)
	return name in macro ? plainText(macro[name]) : isPlanned("options", name) ? "no" : isPlanned("no", name) ? no : ""
}
# Sets definition to what a header would define the name as, if it would. A header may define a no as 0.
function isDefined(name) {
	if (name in plain) definition = "\"" replaced(replaced(plain[name], "\\", "\\\\"), "\"", "\\\"") "\""
	else if (name in kind && kind[name] != "no") definition = kind[name] == "value" ? value[name] : textOf(name, "")
	else if (name in macro) definition = macro[name]
	else return 0
	return 1
}
function withReferences(text,    done, written, name) {
	while (match(text, "@[A-Za-z_][A-Za-z0-9_]*@" (dialect == "cmake" ? "|[$][{][A-Za-z_][A-Za-z0-9_]*[}]" : dialect == "meson" ? "|\\\\@([A-Za-z0-9_]+\\\\@)?" : ""))) {
		name = written = substr(text, RSTART, RLENGTH)
		done = done substr(text, 1, RSTART - 1)
		text = substr(text, RSTART + RLENGTH)
		gsub(/[^A-Za-z0-9_]/, "", name)
		done = done (written ~ /^\\/ ? replaced(written, "\\", "") : isAnswered(name) ? answer(name, dialect == "cmake" ? "" : "0") : dialect == "" ? written : "")
	}
	return done text
}
function nameAfter(line, start) { line = substr(line, start); sub(/[^A-Za-z0-9_].*/, "", line); return line }
# In the templates of CMake and Meson, #undef is plain C, which may well take back what another line defines.
function isPlaceholder(name,    i, mentions) {
	for (i = 1; dialect != "" && i <= lineCount; i++) mentions += " " lines[i] " " ~ "[^A-Za-z0-9_]" name "[^A-Za-z0-9_]"
	return dialect == "" || (mentions == 1 && isKnown(name))
}
function filled(line,    name, prefix, isOn, at) {
	if (line ~ /^[ \t]*#[ \t]*undef[ \t]+[A-Za-z_][A-Za-z0-9_]*([ \t(]|$)/ && match(line, /undef[ \t]+/)) {
		prefix = substr(line, 1, RSTART - 1)
		if (isPlaceholder(name = nameAfter(line, RSTART + RLENGTH)))
			return isAnswered(name) && isDefined(name) ? prefix "define " name " " definition : "/* " prefix "undef " name " */"
	}
	if (match(line, /^[ \t]*#[ \t]*mesondefine[ \t]+[A-Za-z0-9_]/)) {
		name = nameAfter(line, RLENGTH)
		return !isAnswered(name) ? "/* #undef " name " */" : isDefined(name) ? "#define " name " " definition : "#undef " name
	}
	if (!match(line, /#[ \t]*cmakedefine(01)?[ \t]+[A-Za-z0-9_]/)) return withReferences(line)
	prefix = substr(line, RSTART, RLENGTH)
	name = nameAfter(line, RSTART + RLENGTH - 1)
	isOn = isAnswered(name) && tolower(answer(name, "")) !~ /^(0|n|no|off|false|ignore|(.*-)?notfound)?$/
	if (!isOn && prefix !~ /define01/) return "/* #undef " name " */"
	sub(/cmakedefine(01)?/, "define", line)
	return withReferences(line) (prefix ~ /define01/ ? " " isOn : "")
}
END {
	if (job == "template") {
		findUsual()
		readHeader()
		if (sub(/^\357\273\277/, "", lines[1])) printf "\357\273\277"
		for (n = 1; n <= lineCount; n++) {
			end = (sub(/\r$/, "", lines[n]) ? "\r" : "") (n < lineCount ? "\n" : "")
			printf "%s%s", filled(lines[n]), end
		}
	}
}
