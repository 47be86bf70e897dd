// SPDX-License-Identifier: GPL-2.0-only
/* lgctl doctor's findings. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "lgctl/doctor/parts.h"

static unsigned int problems;

static void print_finding(const char *label, const char *format, va_list arguments)
{
	char text[4096], *harmless __free(memory) = NULL;

	vsnprintf(text, sizeof(text), format, arguments);
	harmless = harmless_text(text);
	printf("%s%s\n", label, harmless);
	fflush(stdout);
}

#define DEFINE_REPORT(name, label, weight)               \
	void name(const char *format, ...)               \
	{                                                \
		va_list arguments;                       \
                                                         \
		va_start(arguments, format);             \
		print_finding(label, format, arguments); \
		va_end(arguments);                       \
		problems += (weight);                    \
	}

DEFINE_REPORT(report_ok, "ok       ", 0)
DEFINE_REPORT(report_note, "         ", 0)
DEFINE_REPORT(report_warning, "WARNING  ", 0)
DEFINE_REPORT(report_problem, "PROBLEM  ", 1)

void report_unreadable(const struct set *set, const char *file, int error)
{
	report_problem("cannot read %s of set %u: %s", file, set->id, strerror(-error));
}

unsigned int problem_count(void)
{
	return problems;
}
