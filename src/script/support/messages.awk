# Prints why a build failed: fault, if the machine is to blame; unlinked; newer, for a name that the deployment target
# lacks; poison; own, if every error is in the body; other, if some is elsewhere; silent, if nothing gives a reason; or unclear.
{ gsub(/\033[[][0-9;]*[mK]/, ""); line = tolower($0) }
# Clang words #error as a plain error, but then quotes the line.
{ if (wasFault && line !~ /# *(error|warning)/) isFault = 1; wasFault = 0 }
!/returned 1 exit status|linker command failed/ { hasReason = 1 }
/poison/ { isPoison = 1 }
/^[^ \t].*:[0-9]+(:[0-9]+)?: (fatal )?error: / {
	if (/^iffe-file:/) own = 1; else other = 1
	if (/ is (only available on .* or newer|unavailable)/) isNewer = 1
}
/^([^ :]+: )?(fatal )?error: / { isUnlocated = 1 }
line ~ /^[ \t]|^[0-9]+ [|]|# *(error|warning|pragma)|static.assert/ { next }
line ~ /no space left|quota exceeded|file size limit|file too large|input\/output error|too many open files|cannot allocate memory|temporarily unavailable|out of memory|memory exhausted|internal compiler error|signal terminated|terminated with signal|failed due to signal|cannot execute|unable to execute|cannot create temporary|error while loading shared/ { wasFault = 1 }
line ~ /undefined (reference|symbol)|(cannot|unable to) find (library )?-l|: library (\047.*\047 )?not found/ { isUnlinked = 1 }
END {
	print (isFault || wasFault ? "fault" : !hasReason ? "silent" : isUnlinked ? "unlinked" : isNewer ? "newer" : isPoison ? "poison" : !own && !other ? "unclear" : other || isUnlocated ? "other" : "own")
}
