/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finding out what one set's wanted files hold. A file is read when the driver says that it has
 * changed, which its cache answers, and in a survey when the set appears or has come on.
 */
#ifndef LIVE_VALUES_H
#define LIVE_VALUES_H

#include "live/types.h"

/* The set is attached. Calling this again finds everything out anew. */
void values_begin(struct live_set *set);
void values_end(struct live_set *set);

/* The driver has announced a value, or only that the file has a new one. */
void values_learn(struct live_set *set, const char *file, const char *text);
void values_refresh(struct live_set *set, const char *file);

/* The survey waits while the set has writes to carry out. */
void values_give_way(struct live_set *set, bool gives_way);

/* From here until it has been read back, a change of the file is put down to @origin. */
void values_before_write(struct live_set *set, const char *file, const char *origin);
/*
 * Reads the file back if need be. If this returns true, the next write should wait for @then, since
 * it would empty the driver's cache. That call does not come if the set goes away first.
 */
bool values_after_write(struct live_set *set, const char *file, const struct result *result,
			void (*then)(struct live_set *set));
/* A broadcast may have changed the file. The driver tells no watcher of that. */
void values_after_broadcast(struct live_set *set, const char *file, const char *text,
			    const char *origin);

#endif
