# The variables that a template has with no statement, as under Autoconf. Each becomes plain[name].
function normalized(path,    part, total, i, kept, depth, text) {
	total = split(path, part, "/")
	for (i = 1; i <= total; i++)
		if (part[i] == ".." && depth && kept[depth] != "..") depth--
		else if (part[i] != "" && part[i] != "." && (part[i] != ".." || path !~ /^\//)) kept[++depth] = part[i]
	for (i = 1; i <= depth; i++) text = text (i > 1 ? "/" : "") kept[i]
	return path ~ /^\// ? "/" text : text == "" ? "." : text
}
function place(name, text) { if (!isList(name)) plain[name] = text }
function spaced(first, second) { return first (first != "" && second != "" ? " " : "") second }
# Make would expand a flag such as -Wl,-rpath,$ORIGIN, and take a # for a comment.
function keptFlags(words) {
	words = joined(words, 1)
	return ENVIRON["output"] ~ /(^|\/)(GNU)?[Mm]akefile[^\/]*$|[.]mk$/ ? replaced(replaced(words, "$", "$$"), "#", "\\#") : words
}
function flags(name, text) { plain[name] = spaced(text, isList(name) ? textOf(name) : "") }
function findUsual(    key, part, source, build, here, up, top, base) {
	base = ENVIRON["template"]; sub(/.*\//, "", base)
	setting["usual", "configure_input"] = ENVIRON["output"] ".  Generated from " base " by configure."
	setting["usual", "EXEEXT"] = value["IFFE_OS"] ~ /^(windows|cygwin)$/ ? ".exe" : ""
	if (!(("usual", "CPP") in setting)) setting["usual", "CPP"] = setting["given", "CC"] " -E"
	for (key in setting) {
		split(key, part, SUBSEP)
		if (part[1] == "place" || (part[1] == "usual" && !(part[2] in kind))) place(part[2], setting[key])
	}
	source = setting["given", "srcdir"]; build = setting["given", "builddir"]
	up = here = normalized(ENVIRON["output"] "/..")
	if (here != ".") gsub(/[^\/]+/, "..", up)
	top = source ~ /^\// ? source : normalized(up "/" source)
	place("srcdir", source == "." ? "." : normalized(top "/" here)); place("top_srcdir", top)
	place("builddir", "."); place("top_builddir", up); place("top_build_prefix", up == "." ? "" : up "/")
	place("abs_builddir", normalized(build "/" here)); place("abs_top_builddir", build)
	source = normalized(source ~ /^\// ? source : build "/" source)
	place("abs_srcdir", normalized(source "/" here)); place("abs_top_srcdir", source)
	flags("CFLAGS", spaced(setting["given", "CFLAGS"], keptFlags(value["IFFE_CFLAGS"])))
	flags("CPPFLAGS", setting["given", "CPPFLAGS"])
	flags("LDFLAGS", spaced(setting["given", "LDFLAGS"], keptFlags(value["IFFE_LDFLAGS"])))
	flags("LIBS", spaced(keptFlags(value["IFFE_LIBS"]), setting["given", "LIBS"]))
	flags("LIBOBJS", keptFlags(replaced(value["IFFE_MISSING"], "\n", ".o\n")))
}
