/* SPDX-License-Identifier: GPL-2.0-only */
/* One line on a terminal, for work that takes a while. Elsewhere these do nothing. */
#ifndef LGCTL_OUTPUT_PROGRESS_H
#define LGCTL_OUTPUT_PROGRESS_H

#include "sets/sheet.h"

/* @total is a number of sets, or 0 to show only the time. Print nothing on stdout until the end. */
void progress_begin(const char *activity, size_t total);
/* Any thread may call these two. */
void progress_step(void);
void progress_set(size_t done, size_t total);
void progress_end(void);

typedef void row_job(const struct set *set, struct result *row, void *context);

/* Does the job for all the sheet's sets at once, showing the progress of this @activity. */
void fill_rows(const struct sheet *sheet, const char *activity, row_job *job, void *context);

#endif
