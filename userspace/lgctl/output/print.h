/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands print: tables with a heading in capitals, JSON, and failures. */
#ifndef LGCTL_OUTPUT_PRINT_H
#define LGCTL_OUTPUT_PRINT_H

#include "sets/json.h"

/* Starts out as all zeroes. */
struct table {
	struct strings columns;
	struct strings cells; /* row by row */
	bool is_csv;
};

void table_add_column(struct table *table, const char *name);
/* NULL shows as "-", or in CSV as nothing. */
void table_add_cell(struct table *table, const char *text);
/* Also frees it. On a terminal, what is wrong in the columns "fault" and "link" is red. */
void table_print(struct table *table);

/* Takes over @value. */
void print_json(json_object *value);

/* Says each failure that has a cause, set by set. Sets that share a mistake share a line. */
void say_failures(const struct sheet *sheet);
/*
 * Frees the sheet, and returns the exit status for its results. After a stop signal, ends by
 * that.
 */
int finish_sheet(struct sheet *sheet);

#endif
