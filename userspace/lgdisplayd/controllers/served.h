/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A set as all controllers see it. They wait only 2 s and want answers in standby too. So this
 * remembers what the live view forgets, follows the warm-up, and counts what has been promised.
 */
#ifndef CONTROLLERS_SERVED_H
#define CONTROLLERS_SERVED_H

#include "lgdisplayd/controllers/phase.h"
#include "lgdisplayd/schedule/keeping.h"

/* What is remembered as the input of a TV that shows an app, and so refuses to tell it. */
#define SHOWS_AN_APP "app"

/* A read or a write that a controller has asked for. controllers/errands.h runs them. */
struct errand {
	struct list_head place;
	char *file, *value, *origin; /* a read has no value */
	long long since_ms;
	bool is_running;
	bool is_promised; /* it has been acknowledged already, so nobody waits for it */
	void *asker; /* NULL if nobody waits */
	void (*done)(void *asker, const struct errand *errand, const struct result *result);
	struct served *served;
};

struct memory {
	char *file, *value;
	long long learnt_ms;
};

/* Like the kept set that it is about, it is never freed. */
struct served {
	struct keeping *keeping;
	const struct set *set;
	void (*on_news)(struct served *served);
	void *context;

	struct errands {
		struct list_head list; /* oldest first */
		bool is_busy, is_starting;
	} reads, writes;
	ARRAY_OF(struct memory) memories;
	long long came_on_ms, warm_by_ms;
	char *failed_file; /* of a promised write, until that file or the power is changed */
	bool doubts_volume; /* a key or a step may have changed it */
};

/* An array of them. */
struct served_sets {
	struct served **items;
	size_t count;
};

struct served *served_new(struct keeping *keeping, const struct set *set);
/* NULL if the set is not attached. */
struct live_set *served_live(const struct served *served);

/* The set has told or taken this. A @value of NULL says that it is no longer known. */
void served_learn(struct served *served, const char *file, const char *value);
/* It has acknowledged a power-on, perhaps after a standby in which it told nothing. */
void served_note_switched_on(struct served *served);
void served_note_warm(struct served *served);
/* NULL clears it. */
void served_note_failure(struct served *served, const char *file);

enum phase served_phase(struct served *served);
/* The last value that has been promised for the file and is yet to be written, or NULL. */
const char *served_promise(const struct served *served, const char *file);
/* That, or else the last known. NULL if there is none. */
const char *served_value(const struct served *served, const char *file);
/* Whether the set should not be asked for the file now. Then served_value() has all there is. */
bool served_is_spared(struct served *served, const char *file);

#endif
