/* token [BYTES]: prints a random token, from the best source that this system has. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#if HAVE_GETRANDOM
#include <sys/random.h>
#endif

#if !HAVE_STRTONUM
long long strtonum(const char *text, long long least, long long most, const char **problem);
#endif

#if ENABLE_UPPERCASE
#define BYTE_FORMAT "%02X"
#else
#define BYTE_FORMAT "%02x"
#endif

_Static_assert(SIZEOF_VOID_P == sizeof(void *), "the probes were made for another target");

/* Returns the name of the source, or NULL if it failed. */
static const char *fill(unsigned char *bytes, size_t size)
{
#if HAVE_GETRANDOM
	return getrandom(bytes, size, 0) == (ssize_t)size ? "getrandom" : NULL;
#elif HAVE_ARC4RANDOM_BUF
	arc4random_buf(bytes, size);
	return "arc4random_buf";
#elif defined(RANDOM_DEVICE)
	FILE *device = fopen(RANDOM_DEVICE, "rb");
	size_t count = device ? fread(bytes, 1, size, device) : 0;
	if (device)
		fclose(device);
	return count == size ? RANDOM_DEVICE : NULL;
#else
#error this system has no source of random bytes
#endif
}

int main(int argc, char **argv)
{
	unsigned char bytes[64];
	const char *problem = NULL;
	size_t size = argc > 1 ? (size_t)strtonum(argv[1], 1, sizeof bytes, &problem) : 16;
	const char *source;
	size_t i;

	if (problem) {
		fprintf(stderr, "token: the number of bytes is %s\n", problem);
		return EXIT_FAILURE;
	}
	if (!(source = fill(bytes, size))) {
		perror("token");
		return EXIT_FAILURE;
	}
	for (i = 0; i < size; i++)
		printf(BYTE_FORMAT, bytes[i]);
	printf(" (one of %g, from %s)\n", pow(256, (double)size), source);
	return EXIT_SUCCESS;
}
