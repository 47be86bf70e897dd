// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the latest lines of a simulation's trace, to be printed after a failure. */

#include "sim/trace.h"

#define KEPT_LINES 4096

bool tracing;

static char kept[KEPT_LINES][128];
static unsigned int count;

void trace_line(ktime_t when, const char *format, ...)
{
	char *line = kept[count++ % KEPT_LINES];
	int len = snprintf(line, sizeof(kept[0]), "%10.1f ", (double)when / 1e6);
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line + len, sizeof(kept[0]) - len, format, arguments);
	va_end(arguments);
}

void trace_bytes(ktime_t when, const char *label, const char *data, size_t length)
{
	SCOPED struct bytes escaped = { 0 };

	if (!tracing)
		return;
	bytes_add_escaped(&escaped, data, length);
	trace_line(when, "%s %s", label, bytes_text(&escaped));
}

void trace_print(unsigned int lines)
{
	lines = min(lines, min(count, KEPT_LINES));
	for (unsigned int i = count - lines; i < count; i++)
		printf("# %s\n", kept[i % KEPT_LINES]);
}
