# Prints the added flags that would have an effect. The input is the earlier words, an empty line, and the added ones.
$0 == "" { isAdded = 1; next }
{
	flag = $0
	if (index(takesArgument, " " $0 " ") && (getline argument) > 0) flag = flag "\n" argument
	if (isAdded && isNeedless(flag)) next
	earlier[++count] = flag
	if (isAdded) print flag
}
# Equal for flags of which a later one may undo an earlier one.
function subject(flag) {
	if (match(flag, /^-[DU]\n?[A-Za-z0-9_]+/)) return substr(flag, flag ~ /^..\n/ ? 4 : 3, RLENGTH - (flag ~ /^..\n/ ? 3 : 2))
	if (flag ~ /^-([Og]|mx?[0-9]+$)/) return substr(flag, 1, 2)
	flag = tolower(flag)
	sub(/=.*|[0-9]+$|-(strong|all|explicit)$/, "", flag); sub(/no-?|(en|dis)able-/, "", flag)
	sub(/lazy$/, "w", flag); sub(/pi[ce]$/, "pic", flag); sub(/^-ansi$/, "-std", flag)
	return flag
}
function isWarning(flag) { return flag ~ /^-W/ && flag !~ /^-W[lap],/ }
function isNeedless(flag,    i) {
	for (i = count; i > 0 && earlier[i] != flag; i--) continue
	# These mean something only with their neighbours.
	if (!i || (flag ~ /^-(X|mllvm|Wl,(-[^,=]*$|[^-]))/ && flag !~ /^-Wl,(-O[0-9]|-E|--no-undefined|--(no-)?(as-needed|gc-sections|export-dynamic)|--(en|dis)able-new-dtags)$/)) return 0
	# The first mention of a directory gives its place in the search.
	if (flag ~ /^-([ILF]|isystem|iquote|idirafter)/) return 1
	while (++i <= count)
		if (subject(earlier[i]) == subject(flag) || (isWarning(flag) && isWarning(earlier[i]) && (flag ~ /^-Wno-/) != (earlier[i] ~ /^-Wno-/))) return 0
	return 1
}
