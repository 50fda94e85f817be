# Writes many bodies as one C file, in which each message can be traced to its body. For a link, it prints the flag
# that has the linker say where each symbol is defined.
BEGIN {
	total = split(ENVIRON["members"], member, "\n")
	for (n = 1; n <= total; n++) {
		if (member[n] == "") continue
		file = member[n] ".body"
		getline line <file
		# The #undef of one body could change the headers of another. So none is made, and a body that needs one goes alone.
		while ((getline line <file) > 0 && !sub(/\037$/, "", line)) guard(line)
		if (line != "") guard(line)
		# Each fence is valid only at file scope, and only if the one before it was seen.
		bodies = bodies fence() "#line 1 \"iffe-body-" n "\"\n"
		while ((getline line <file) > 0) { gsub(/iffe_probe/, "iffe_probe_" n "_", line); bodies = bodies line "\n" }
		close(file)
		table = table ", iffe_probe_" n "_"
	}
}
function guard(name) {
	guards = guards "#ifdef " name "\n#line 1 \"iffe-hides-" n "\"\n#error\n#endif\n"
	watch = watch ",-y," name
}
function fence() {
	fences++
	return "#line 1 \"iffe-frame\"\nstatic __inline__ unsigned long iffe_fence_" fences "(void) { return " (fences > 1 ? "sizeof(&iffe_fence_" fences - 1 ")" : 0) "; }\n"
}
{ print ($0 == "\037" ? guards "#line 1 \"iffe-frame\"" : $0) >source }
END {
	printf "%s", bodies fence() >source
	if (stage != "link") exit
	print "#undef main\nint (*volatile iffe_table[])(void) = { 0" table " };" >source
	print "int main(int iffe_count, char **iffe_words) { return !iffe_table[iffe_count - 1] + !iffe_words; }" >source
	print "-Wl,-y,main" watch
}
