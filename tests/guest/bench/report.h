/* SPDX-License-Identifier: GPL-2.0-only */
/* A benchmark's figures, each beside its target. */
#ifndef REPORT_H
#define REPORT_H

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "rig/rig.h"

static inline void report(const char *measure, double figure, const char *unit)
{
	printf("%-48s %8.2f %s\n", measure, figure, unit);
}

static inline void report_against(const char *measure, double figure, const char *unit,
				  bool at_most, double target)
{
	printf("%-48s %8.3f %-7s at %s %.2f: %s\n", measure, figure, unit,
	       at_most ? "most" : "least", target,
	       (at_most ? figure <= target : figure >= target) ? "met" : "MISSED");
}

#define AT_MOST true
#define AT_LEAST false

static inline int compare_samples(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) -
	       (*(const double *)a < *(const double *)b);
}

static inline double percentile(double *samples, size_t count, size_t percent)
{
	qsort(samples, count, sizeof(*samples), compare_samples);
	return samples[(count * percent + 99) / 100 - 1];
}

static inline const char *must_get(const char *path)
{
	const char *value = get(path);

	if (*value == '!')
		die("reading %s: %s", path, value);
	return value;
}

#endif
