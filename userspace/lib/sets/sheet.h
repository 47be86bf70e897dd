/* SPDX-License-Identifier: GPL-2.0-only */
/* The results of calls to many sets: a row for each set, and a column for each file. */
#ifndef SETS_SHEET_H
#define SETS_SHEET_H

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

#endif
