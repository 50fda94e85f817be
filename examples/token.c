/* Prints a random 128-bit token, from the best source that this system has. */
#include "probes.h"

#include <stdio.h>
#include <stdlib.h>
#if _lib_getrandom
#include <sys/random.h>
#endif

/* Returns the name of the source, or NULL if it failed. */
static const char *fill(unsigned char *bytes, size_t size)
{
#if _lib_getrandom
	return getrandom(bytes, size, 0) == (ssize_t)size ? "getrandom" : NULL;
#elif _lib_arc4random_buf
	arc4random_buf(bytes, size);
	return "arc4random_buf";
#elif defined(_pth_urandom)
	FILE *device = fopen(_pth_urandom, "rb");
	size_t count = device ? fread(bytes, 1, size, device) : 0;
	if (device)
		fclose(device);
	return count == size ? _pth_urandom : NULL;
#else
#error this system has no source of random bytes
#endif
}

int main(void)
{
	unsigned char bytes[16];
	const char *source = fill(bytes, sizeof bytes);
	size_t i;

	if (!source) {
		perror("token");
		return EXIT_FAILURE;
	}
	for (i = 0; i < sizeof bytes; i++)
		printf("%02x", bytes[i]);
	printf(" (from %s)\n", source);
	return EXIT_SUCCESS;
}
