/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What is known of one set's files: finding it out, and keeping its retained topics in step.
 * A file is read when the driver says that it has changed, which its cache answers, and in a survey
 * of all files when the set appears or has come on.
 */
#ifndef LGMQTT_STATE_H
#define LGMQTT_STATE_H

#include "lgmqtt/loop.h"
#include "lgmqtt/turns.h"
#include "sets/sets.h"

/* The files that tell one display from another. They stay known while it is off. */
enum {
	IDENTITY_FILES = 3
};
extern const char *const identity_files[IDENTITY_FILES + 1];

/* Starts out as all zeroes but for the first two members. */
struct state {
	const struct set *set;
	/* Those of the identity files that the set gives have been read. */
	void (*identified)(struct state *state);

	struct value *values; /* NULL while the set is not attached */
	size_t count;
	struct reading *reading; /* the one that is under way */
	bool is_commanded, owes_identity;

	/* The survey */
	size_t next;
	long long warm_by_ms; /* until then, a failure may only mean that the set is warming up */
	struct alarm pause;
	struct turn turn;
};

/* The set is attached. Calling it again finds everything out anew. */
void state_begin(struct state *state);
/* The set is gone, and its topics are emptied. */
void state_end(struct state *state);

/* NULL if it is not known. */
const char *state_value(const struct state *state, const char *file);
void state_publish(const struct state *state);

/*
 * The broker has kept values of the set @name from before, when it had this profile. Empties those
 * that are not known now. @state is NULL if there is no such set.
 */
void state_clear_old(const struct state *state, const char *name, const char *profile);

/* The driver has announced a value, or only that the file has a new one. */
void state_learn(struct state *state, const char *file, const char *text);
void state_refresh(struct state *state, const char *file);

/* The survey waits while the set has commands to carry out. */
void state_give_way(struct state *state, bool is_commanded);

/*
 * Reads a file that has just been written, before another write empties the driver's cache. If
 * this returns true, @then is called afterwards, unless the set goes away.
 */
bool state_read_back(struct state *state, const char *file, void (*then)(void *context),
		     void *context);

#endif
