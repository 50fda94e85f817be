# Prints the compiler, the prefix and the value of each option.
END {
	printf "\n  %-24s %s\n  %-24s %s\n", "compiler", spaced(setting["given", "CC"], setting["given", "CFLAGS"]), "prefix", setting["place", "prefix"]
	total = split(ENVIRON["options"], option, "\n")
	for (n = 1; n < total; n++) if (option[n] in kind) printf "  %-24s %s\n", "--" replaced(option[n], "_", "-"), textOf(option[n], "no")
}
function spaced(first, second) { return second == "" ? first : first " " second }
