# Fails if the "first" messages hold a complaint that the "usual" ones lack, and that comes "again".
/^[ \t]|^[0-9]+ [|]|# *(error|warning|pragma)| generated[.]$|^$/ { next }
{
	gsub(/[^ \t:\047`"(]*(conftest[0-9]+|\/cc[A-Za-z0-9]+)[^ \t:\047`")]*/, "probe")
	count[part]++
	seen[part, $0]
	# A launcher may also print its command.
	at = index($0, ENVIRON["trial"])
	bare = at ? substr($0, 1, at - 1) substr($0, at + length(ENVIRON["trial"])) : $0
	if (part != "first" || ("usual", $0) in seen || ("usual", bare) in seen) next
	isFresh = 1
	if (("again", $0) in seen) isRefused = 1
}
END { exit isRefused || (isFresh && count["first"] > count["usual"] && count["again"] > count["usual"]) }
