# Fails unless result is near what the operator makes of a and b. A result that wrapped around is far from it.
BEGIN {
	power = 1
	for (i = 0; operator ~ /[<>]/ && i < b && i <= 128; i++) power *= 2
	exact = operator == "+" ? a + b : operator == "-" ? a - b : operator == "*" ? a * b : operator == "<<" ? a * power : a / power
	scale = (a < 0 ? -a : a) + (b < 0 ? -b : b) + (exact < 0 ? -exact : exact)
	exit (exact > result ? exact - result : result - exact) > 1 + scale / 281474976710656 || (operator ~ /[<>]/ && b > 128)
}
