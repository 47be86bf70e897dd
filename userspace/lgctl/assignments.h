/* SPDX-License-Identifier: GPL-2.0-only */
/* FILE=VALUE, from arguments or from the lines of a file. */
#ifndef LGCTL_ASSIGNMENTS_H
#define LGCTL_ASSIGNMENTS_H

#include "base/lists.h"

/* Starts out as all zeroes. The two lists are equally long. */
struct assignments {
	struct strings files, values;
};

/* False if @text is not of that form. */
bool add_assignment(struct assignments *assignments, const char *text);

/* "-" is standard input. Returns 0, or -1 having said what is wrong, and on which line. */
int read_assignments(struct assignments *assignments, const char *path);

void assignments_free(struct assignments *assignments);

#endif
