// SPDX-License-Identifier: GPL-2.0-only
/* Strings, for the rig in a guest and the one on the host. */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

#define KEPT_STRINGS 64

const char *text(const char *format, ...)
{
	static __thread char *kept[KEPT_STRINGS];
	static __thread unsigned int next;
	va_list arguments;
	char *made;

	va_start(arguments, format);
	if (vasprintf(&made, format, arguments) < 0)
		abort();
	va_end(arguments);

	next = (next + 1) % KEPT_STRINGS;
	free(kept[next]);
	kept[next] = made;
	return made;
}

void die(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	fputs("# rig: ", stderr);
	vfprintf(stderr, format, arguments);
	fputs("\n", stderr);
	va_end(arguments);
	abort();
}

const char *error_name(int error)
{
	return text("!%s", strerrorname_np(error));
}

unsigned int setting(const char *name, unsigned int fallback)
{
	const char *value = getenv(name);

	return value && *value ? strtoul(value, NULL, 10) : fallback;
}

unsigned int occurrences(const char *haystack, const char *needle)
{
	unsigned int count = 0;

	for (; (haystack = strstr(haystack, needle)); haystack++)
		count++;
	return count;
}

bool in_list(const char *list, const char *item)
{
	return strstr(text(" %s ", list), text(" %s ", item));
}
