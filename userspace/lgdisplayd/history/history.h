/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeping the history, from the loop. Changes wait in memory, and a thread writes them, so nothing
 * here ever waits for the disk. Trouble with the disk gets one warning, and the writes are tried
 * again.
 */
#ifndef HISTORY_HISTORY_H
#define HISTORY_HISTORY_H

#include "lgdisplayd/history/store.h"

struct history;

/* What the history asks of the program. */
struct history_calls {
	/* Adds to @gaps when each set was wanted on in this period. */
	void (*find_gaps)(struct period period, struct gaps *gaps, void *context);
	/* Records again how everything stands, since some changes are lost or in another file. */
	void (*restate)(void *context);
	/* By the file, this set is attached or wanted. It may have gone while nobody watched. */
	void (*remembered)(const char *name, void *context);
	void (*troubled)(const char *warning, void *context);
};

/* It is never freed. */
struct history *history_start(const char *directory, const struct history_calls *calls,
			      void *context);
void history_keep(struct history *history, unsigned int days);

/* @origin may be NULL. Unless it @is_urgent, it waits for the next write that is made anyway. */
void history_add(struct history *history, const char *name, const char *file, const char *value,
		 const char *origin, bool is_urgent);
/* The clock has jumped, or the machine has slept. By the old clock, that was at @since. */
void history_break(struct history *history, time_t since);

/* Set the first two members. It is answered after what has been added so far is written. */
struct history_query {
	/* In a thread. @watched_until is for read_uptimes(). */
	void (*read)(struct history_query *query, struct store *store, time_t watched_until);
	void (*done)(struct history_query *query, const char *fault);
	struct history_query *next;
};

void history_ask(struct history *history, struct history_query *query);

/* Writes what is waiting, and then calls @stopped, even if the write has failed. */
void history_stop(struct history *history, void (*stopped)(void *context));

#endif
