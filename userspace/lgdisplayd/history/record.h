/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the history is made of. A *run* is a span of time in which the daemon watched, and the clock
 * went on evenly. So a restart, a sleep and a jump of the clock each end one. Runs can overlap, if
 * the clock was set back. Then the later one counts.
 */
#ifndef HISTORY_RECORD_H
#define HISTORY_RECORD_H

#include <time.h>

#include "base/array.h"

/* Besides the files of a set, these two. */
#define PRESENCE "presence" /* attached or missing */
#define WANTED "wanted" /* on, off or none */

/* From @start up to, but without, @end. */
struct period {
	time_t start, end;
};

struct periods {
	struct period *items;
	size_t count;
};

struct change {
	time_t time;
	char *name, *file, *value, *origin;
};

/* The set was wanted on between two runs. */
struct gap {
	char *name;
	struct period period;
};

struct gaps {
	struct gap *items;
	size_t count;
};

/* A part of a run that has yet to be written. */
struct stretch {
	struct period period;
	bool begins_run;
	bool has_gaps; /* those before a new run have been worked out */
	struct gaps gaps;
	ARRAY_OF(struct change) changes;
};

void stretch_free(struct stretch *stretch);

/* Keeps them sorted, and joins those that touch. */
void periods_add(struct periods *periods, struct period period);
/* The parts of @period that are in none of these, which are sorted and apart. */
struct periods periods_without(struct period period, const struct periods *taken);
void periods_free(struct periods *periods);

#endif
