// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/report.h"

#include <stdarg.h>
#include <stdio.h>

static unsigned int problems;

#define DEFINE_REPORT(name, label, weight)   \
	void name(const char *format, ...)   \
	{                                    \
		va_list arguments;           \
                                             \
		va_start(arguments, format); \
		fputs(label, stdout);        \
		vprintf(format, arguments);  \
		va_end(arguments);           \
		putchar('\n');               \
		fflush(stdout);              \
		problems += (weight);        \
	}

DEFINE_REPORT(report_ok, "ok       ", 0)
DEFINE_REPORT(report_note, "         ", 0)
DEFINE_REPORT(report_problem, "PROBLEM  ", 1)

unsigned int problem_count(void)
{
	return problems;
}
