# Files the outcomes that one build of a batch shows, and prints the members to build again. Any other member stays
# marked to go alone. The linker only warns of undefined symbols here, so one link shows both the yeses and the noes.
function settle(file, outcome, messages) {
	printf "%s", messages >(file ".log"); close(file ".log")
	print outcome >file; close(file)
}
function baseName(path) { sub(/.*\//, "", path); return path }
function isRuntime(path) {
	sub(/[(].*/, "", path)
	return baseName(path) ~ /^(ld[-.0-9].*|lib(c|c_nonshared|ssp_nonshared|gcc[a-z_]*|clang_rt|compiler_rt)[.].*|.?crt[A-Za-z0-9_]*[.]o|clang_rt[.]crt.*)$/
}
function noteSighting(line,    symbol) {
	symbol = substr(line, match(line, /[^ ]+$/))
	if (line ~ /definition of [^ ]+$/) isDefined[symbol]
	else if (line ~ /: reference to [^ ]+$/) referringFiles[symbol]++
	else return 0
	return 1
}
# A header can give a name another symbol, so the linker has to say which body refers to an undefined one.
function noteReferrer(symbol, line) {
	if (!match(line, /iffe(_probe_|-body-)[0-9]+/)) return
	line = substr(line, RSTART, RLENGTH); gsub(/[^0-9]/, "", line)
	referrer[symbol] = referrer[symbol] == "" || referrer[symbol] == line ? line : "several"
}
function readMessages(    line, symbol, inFunction) {
	while ((getline line <(files ".log")) > 0) {
		gsub(/\033[[][0-9;]*[mK]/, "", line)
		if (line ~ /poison/) isUnclear = 1
		if (noteSighting(line)) continue
		if (line ~ /: [Ii]n function .*:$/) inFunction = line
		else if (line ~ /^>>> /) noteReferrer(symbol, line)
		else if (match(line, /undefined (reference to .|symbol: )[^\047]+/)) {
			symbol = substr(line, RSTART, RLENGTH); sub(/^undefined (reference to .|symbol: )/, "", symbol)
			undefined[symbol] = line "\n"
			noteReferrer(symbol, inFunction line)
		} else if (line ~ /^[^ \t].*:[0-9]+(:[0-9]+)?: (fatal )?error: /) {
			hasErrors = 1
			if (!match(line, /^iffe-(body|hides)-[0-9]+/)) isUnclear = 1
			else if (line ~ /^iffe-hides/) isHiding[substr(line, 12, RLENGTH - 11)]
			else errors[substr(line, 11, RLENGTH - 10)] = errors[substr(line, 11, RLENGTH - 10)] line "\n"
		}
	}
}
# What one symbol draws into a link can satisfy another. So the link speaks for each only if the linker loaded nothing
# but the C library, the runtime, our own object, and at most one shared library that it took as needed.
function isIndependent(    line, hasOwn, isNeeded, drawn, file) {
	while ((getline line <(files ".map")) > 0 && line !~ /^(Discarded|Memory|Linker script)/) {
		if (line ~ /^[^ ]/) file = substr(line, 1, index(line " ", " ") - 1)
		if (line ~ /^As-needed library included/) isNeeded = 1
		if (isRuntime(file)) continue
		if (isNeeded && line ~ /^[^ ]+[.]so/) drawn++
		if (sub(/.* [(]/, "", line) && sub(/[@)].*/, "", line)) drawsIn[line]
	}
	while ((getline line <(files ".txt")) > 0) {
		sub(/^trace: /, "", line)
		if (noteSighting(line)) continue
		if (line ~ /^[(].*[)][^()\/]+$/) { if (!isRuntime(substr(line, 2, index(line, ")") - 2))) return 0 }
		else if (line ~ /[.]a[(]/) { if (!isRuntime(line)) return 0 }
		else if (baseName(line) ~ /^(cc[A-Za-z0-9]+|conftest[^\/]*)[.]o$/) hasOwn = 1
		else if (line !~ /[.](a|so([.][0-9.]+)?)([(].*[)])?$/ && !isRuntime(line)) return 0
	}
	return hasOwn && drawn + (ENVIRON["command"] ~ /no-as-needed|pop-state/) * drawn <= 1
}
BEGIN {
	total = split(ENVIRON["members"], member, "\n")
	if (member[total] == "") total--
	for (n = 1; n <= total; n++) {
		getline measures[n] <(member[n] ".body"); getline symbolOf[n] <(member[n] ".body"); close(member[n] ".body")
		sub(/\037$/, "", symbolOf[n])
		askers[symbolOf[n]]++
	}
	readMessages()
	if (status > 125 || isUnclear) exit
	for (n = 1; hasErrors && n <= total; n++)
		if (n in errors && !(n in isHiding)) settle(member[n], errors[n] ~ / is (only available on|unavailable)/ ? "fail newer" : "fail own", errors[n])
		else if (!(n in isHiding)) print member[n]
	if (status != 0) exit
	for (n = 1; stage == "link" && n <= total; n++) {
		symbol = ("iffe_probe_" n "__finds_only_a_stub") in undefined ? "iffe_probe_" n "__finds_only_a_stub" : symbolOf[n]
		if (symbol in undefined && askers[symbolOf[n]] == 1 && referrer[symbol] == n "") { isAbsent[n] = undefined[symbol]; delete undefined[symbol] }
	}
	# A symbol that no body accounts for may be what any of them needs.
	for (symbol in undefined) exit
	for (n in isAbsent) settle(member[n], "unlinked own", isAbsent[n])
	if (stage == "link" && !isIndependent()) {
		# Without the symbols that drew something in, the rest may still share a link.
		for (n = 1; n <= total; n++) if (symbolOf[n] in drawsIn) hasSuspect = 1; else if (!(n in isAbsent)) rest = rest member[n] "\n"
		if (hasSuspect) printf "%s", rest
		exit
	}
	# A shared library may lack a symbol that a body lacks too, and the linker then warns only of the body.
	for (n in isAbsent) if (referringFiles[symbolOf[n]] > 1) exit
	while (stage == "compile" && (getline <(files ".txt")) > 0) size[substr($1, 6)] = $2
	for (n = 1; n <= total; n++)
		if (!(n in isAbsent) && (stage == "link" ? symbolOf[n] in isDefined : measures[n] == "" || n in size)) settle(member[n], "pass " size[n])
}
