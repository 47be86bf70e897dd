/* SPDX-License-Identifier: GPL-2.0-only */
/* The results of a command: a row for each set, and a column for each file. */
#ifndef LGCTL_SHEET_H
#define LGCTL_SHEET_H

#include "sets/calls.h"

struct sheet {
	const struct sets *sets;
	const char *const *files;
	size_t width;
	struct result *results;
};

/* @sets and @files must outlast it. */
struct sheet make_sheet(const struct sets *sets, const char *const *files, size_t width);
struct result *row_of(const struct sheet *sheet, const struct set *set);
void sheet_free(struct sheet *sheet);

typedef void row_job(const struct sheet *sheet, const struct set *set, struct result *row,
		     void *context);

/* Does the job for all the sets at once, showing the progress of this @activity. */
void fill_rows(const struct sheet *sheet, const char *activity, row_job *job, void *context);

/* Prints each failure that has a cause, set by set. */
void say_failures(const struct sheet *sheet);
bool any_failure(const struct sheet *sheet);

#endif
