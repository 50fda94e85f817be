# Prints a text as a C string. The second of two question marks is escaped, since they could start a trigraph.
{ text = text (NR > 1 ? "\n" : "") $0 }
END {
	for (i = 1; i < 32; i++) escape[sprintf("%c", i)] = sprintf("\\%03o", i)
	escape["\177"] = "\\177"; escape["\n"] = "\\n"; escape["\t"] = "\\t"; escape["\""] = "\\\""; escape["\\"] = "\\\\"
	for (i = 1; i <= length(text); i++) {
		c = substr(text, i, 1)
		string = string (c in escape ? escape[c] : c == "?" && last == "?" ? "\\?" : c)
		last = c
	}
	print "\"" string "\""
}
