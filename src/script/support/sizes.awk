# Reads the bytes of an object file in hexadecimal. A size is a name and =, padded to 32 bytes, and sixteen letters a to p.
{ gsub(/[ \t]+/, " "); sub(/ $/, ""); bytes = bytes $0 }
END {
	while (match(bytes, / 69 66 66 65 5f 70 72 6f 62 65( 5f( 3[0-9])+ 5f)? 3d 00/)) {
		name = substr(bytes, RSTART + 30, RLENGTH - 36)
		gsub(/ 5f| 3/, "", name)
		digits = substr(bytes, RSTART + 96, 48)
		bytes = substr(bytes, RSTART + RLENGTH)
		if (digits !~ /^( (6[1-9a-f]|70))+$/ || length(digits) < 48) continue
		for (size = i = 0; i < 16; i++) size = size * 16 + index("123456789abcdef0", substr(digits, 3 * i + 3, 1)) - 1
		printf "probe%s %.0f\n", name, size
	}
}
