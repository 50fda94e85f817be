# Fails unless result is near what the operator makes of a and b. A result that wrapped around is far from it.
BEGIN {
	exact = operator == "+" ? a + b : operator == "-" ? a - b : operator == "*" ? a * b : operator == "<<" ? a * 2 ^ b : a / 2 ^ b
	scale = (a < 0 ? -a : a) + (b < 0 ? -b : b) + (exact < 0 ? -exact : exact)
	exit (exact > result ? exact - result : result - exact) > 1 + scale / 2 ^ 48 || (operator ~ /[<>]/ && b > 128)
}
