# Prints a function that calls the macro with zeros, unless the macro plainly calls nothing.
index($0, "#define " name "(") == 1 { definition = substr($0, length(name) + 10) }
END {
	end = index(definition, ")")
	if (substr(definition, end + 1) !~ /[A-Za-z0-9_] *[)]? *[(]/) exit
	zeros = substr(definition, 1, end - 1)
	gsub(/[^,]+/, "0", zeros)
	print "int iffe_probe(void) { " name "(" zeros "); return 0; }"
}
