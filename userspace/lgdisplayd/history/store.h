/* SPDX-License-Identifier: GPL-2.0-only */
/* The file history.db. Each call blocks, and only one thread may be in them at a time. */
#ifndef HISTORY_STORE_H
#define HISTORY_STORE_H

#include "lgdisplayd/history/database.h"
#include "lgdisplayd/history/record.h"

#define HISTORY_VERSION 1

/* Set @path, and all else to zero. */
struct store {
	char *path;
	struct database database;
	bool is_checked;
	long long run; /* the ID of the last one that was written, or 0 */
	char *set_aside_as; /* after damage was found: for the caller to tell of, and to free */
};

/* Each returns a fault or NULL. After a fault the store is closed, and the next call opens it. */

/* The period of each run, oldest first, and the sets that were last seen attached or wanted. */
char *store_survey(struct store *store, struct periods *runs, struct strings *names);
/* All or nothing. A change that repeats the file's last value is left out. */
char *store_write(struct store *store, const struct stretch *stretches, size_t count);
/* Deletes what is older than @keep_days. Each file's value at that time stays. */
char *store_prune(struct store *store, time_t now, unsigned int keep_days);

/* A reader calls these around its statements. */
void store_open(struct store *store);
char *store_outcome(struct store *store);

void store_close(struct store *store);

#endif
