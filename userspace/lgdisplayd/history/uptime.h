/* SPDX-License-Identifier: GPL-2.0-only */
/* Adding up how long each set was wanted on, and how much of that it was lit. */
#ifndef HISTORY_UPTIME_H
#define HISTORY_UPTIME_H

#include "lgdisplayd/history/store.h"
#include "lgdisplayd/history/timeline.h"

struct outage {
	struct period period;
	const char *
		cause; /* the one that lasted longest: missing, no_reply, garbage, off or blanked */
};

struct uptime {
	char *name;
	long long wanted_seconds, lit_seconds, unobserved_seconds;
	ARRAY_OF(struct outage) outages;
	char *serial_number, *model_name; /* the last that were known, or NULL */
	bool has_timeline;
	struct timeline timeline;
};

struct uptimes {
	struct uptime *items;
	size_t count;
};

/*
 * One for each of the @names, in that order. Unless @watched_until is 0, the last run that this
 * store has written has gone on until then. Errors are left for store_outcome().
 */
struct uptimes read_uptimes(struct store *store, const struct strings *names, struct period period,
			    time_t watched_until);
/* The same, each with its timeline. */
struct uptimes read_timelines(struct store *store, const struct strings *names,
			      struct period period, time_t watched_until);
void uptimes_free(struct uptimes *uptimes);

#endif
