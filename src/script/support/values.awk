# Reads the values: records of a kind, a name and a text, each ended by the character 037. The jobs "list" and "names"
# print the outputs, and "header" prints that one.
part != "template" {
	record = record $0
	if (sub(/\037$/, "", record)) { take(record); record = "" } else record = record "\n"
	next
}
function take(record,    field, body, line) {
	split(record, field, " ")
	body = substr(record, length(field[1] field[2]) + 3)
	if (field[1] == "output") {
		split(body, line, "\n")
		if (job == "list") print field[2] "\n" line[1] "\n" (line[2] == "" ? "-" : line[2])
		if (job == "names") print line[1]
	} else if (field[1] ~ /^(given|place|usual|planned|header)$/) setting[field[1], field[2]] = body
	else if (field[1] ~ /^(yes|no|value|list|flags)$/ && field[2] ~ /^[A-Za-z_][A-Za-z0-9_]*$/) {
		if (!(field[2] in kind)) names[++count] = field[2]
		kind[field[2]] = field[1] == "list" && field[2] ~ /^IFFE_(CFLAGS|LDFLAGS|LIBS)$/ ? "flags" : field[1]
		value[field[2]] = body
	}
}
END { if (job == "header") printf "%s", setting["header", "text"] }
