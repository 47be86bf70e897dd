/* SPDX-License-Identifier: GPL-2.0-only */
/* Columns of text, with a heading in capitals. */
#ifndef LGCTL_TABLE_H
#define LGCTL_TABLE_H

#include "base/lists.h"

/* Starts out as all zeroes. */
struct table {
	struct strings columns;
	struct strings cells; /* row by row */
};

void table_add_column(struct table *table, const char *name);
/* NULL shows as "-". */
void table_add_cell(struct table *table, const char *text);
/* Also frees it. On a terminal, what is wrong in the columns "fault" and "link" is red. */
void table_print(struct table *table);

#endif
