/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The controllers' reads and writes for one set, mostly in the order in which they came. Only one
 * of each is with the live view at a time, so no number of controllers can crowd out the schedule.
 */
#ifndef CONTROLLERS_ERRANDS_H
#define CONTROLLERS_ERRANDS_H

#include "lgdisplayd/controllers/served.h"

/* Of one set. Beyond it, a write must take the place of an earlier one to the same file. */
#define MOST_PROMISES 16

/* Makes a copy of @errand, strings and all. Its done() may be called before this returns. */
void errand_add(const struct errand *errand);

/*
 * The asker waits no longer. Its reads are dropped, and so are its writes that have not begun,
 * unless they are to be @promised. Returns false if a write is left that has not been promised.
 */
bool errands_abandon(struct served *served, const void *asker, bool promised);
/* Whether the asker waits for any. */
bool errands_have(const struct served *served, const void *asker);

#endif
