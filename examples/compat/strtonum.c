/* For systems without the BSDs' strtonum. */
#include "config.h"

#include <errno.h>
#include <stdlib.h>

long long strtonum(const char *text, long long least, long long most, const char **problem)
{
	char *end;
	long long number;

	errno = 0;
	number = strtoll(text, &end, 10);
	if (end == text || *end)
		*problem = "invalid";
	else if (number < least || (errno && number < 0))
		*problem = "too small";
	else if (number > most || errno)
		*problem = "too large";
	else
		*problem = NULL;
	return *problem ? 0 : number;
}
