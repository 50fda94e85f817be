# Prints a function that passes its own parameters on to the named one, so that nothing can be folded away. It prints
# nothing unless the headers define or overload that function, or have a macro of its name.
/^#/ { if ($0 ~ "^#define " name "([^A-Za-z0-9_]|$)") isMacro = 1; if (/^#define __cplusplus /) isCxx = 1; next }
{ code = code " " $0 }
# The offset of the parenthesis that closes the one at start.
function closing(text, start,    depth, c) {
	for (; (c = substr(text, start, 1)) != ""; start++) if (c == "(") depth++; else if (c == ")" && !--depth) break
	return start
}
function withoutAttributes(text) {
	while (match(text, /(__attribute(__)?|__asm(__)?|__declspec) *[(]/))
		text = substr(text, 1, RSTART - 1) substr(text, closing(text, RSTART + RLENGTH - 1) + 1)
	return text
}
# Adds a parameter to the list, with a name if it has none, and that name to the call.
function pass(parameter,    spare, head, word, count, i, words, last, pointer) {
	sub(/=.*/, "", parameter); gsub(/^[ \t]+|[ \t]+$/, "", parameter)
	if (parameter ~ /^(void|[.][.][.])?$/) return
	spare = "iffe_argument" passed++
	if (match(parameter, /[(] *[*][ *]*((const|restrict|__restrict) *)*[A-Za-z0-9_]* *[)]/)) {
		head = substr(parameter, 1, RSTART - 1); pointer = substr(parameter, RSTART + RLENGTH)
		parameter = head "(*" spare ")" pointer
	} else {
		head = parameter; sub(/[[].*/, "", head)
		count = split(head, word, /[^A-Za-z0-9_]+/)
		for (i = 1; i <= count; i++)
			if (word[i] !~ /^(const|volatile|restrict|register|struct|union|enum|_Atomic|_Nonnull|_Nullable|__(const|restrict|volatile|extension)(__)?)?$/) { words++; last = word[i] }
		if (words > 1 && last !~ /^(void|char|short|int|long|float|double|signed|unsigned|_Bool|bool|_Complex|__int128)$/ && head ~ last " *$") spare = last
		else parameter = head " " spare substr(parameter, length(head) + 1)
	}
	list = list (list == "" ? "" : ", ") parameter
	call = call (call == "" ? "" : ", ") spare
}
END {
	while (!isDefined && match(code, "([(] *" name " *[)]|[^A-Za-z0-9_]" name ") *[(]")) {
		before = substr(code, 1, RSTART - (substr(code, RSTART, 1) == "(" && substr(code, RSTART, RLENGTH) ~ /[)]/))
		code = substr(code, RSTART + RLENGTH - 1)
		sub(/.*[;{}]/, "", before)
		before = withoutAttributes(before)
		# Anything else ahead of the name makes this a call.
		if (before !~ /^[A-Za-z0-9_ \t*"]*[A-Za-z0-9_*][ \t]*$/ || " " before " " ~ /[^A-Za-z0-9_](return|else|do)[^A-Za-z0-9_]/) continue
		end = closing(code, 1)
		isDefined = substr(code, end + 1, 500) ~ /^[^;{]*[{]/
		if (!declarations++ || isDefined) { result = before; parameters = withoutAttributes(substr(code, 2, end - 2)) "," }
	}
	if (!isDefined && !(isMacro && declarations) && !(isCxx && declarations > 1)) exit
	for (i = start = 1; i <= length(parameters); i++)
		if (substr(parameters, i, 1) == "(") i = closing(parameters, i)
		else if (substr(parameters, i, 1) == ",") { pass(substr(parameters, start, i - start)); start = i + 1 }
	call = name "(" call ")"
	print "#if defined(__stub_" name ") || defined(__stub___" name ")\n#error only a stub\n#endif"
	print "void iffe_probe_call(" (list == "" ? "void" : list) ") { " (result ~ /(^|[^A-Za-z0-9_])void[ \t]*$/ ? "" : "volatile __typeof__(" call ") iffe_result = ") call "; }"
	print "void *volatile iffe_probe_address;\nint iffe_probe(void) { iffe_probe_address = (void *)&iffe_probe_call; return 0; }"
}
