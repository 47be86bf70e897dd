/* SPDX-License-Identifier: GPL-2.0-only */
/* What the schedules want of the sets, and what that means for their health. */
#ifndef SETS_WISHES_H
#define SETS_WISHES_H

#include "sets/server.h"

/*
 * Monitoring needs no group, so lgdisplayd keeps this file for anyone to read, and holds a write
 * lock on it while it runs. It is an array with each set's "name", "wanted" and "warm_by_ms".
 */
#define WISHES_FILE SERVER_DIRECTORY "/wanted.json"

/* That array, or else the daemon's answer to "schedule". NULL if it does not run. */
json_object *ask_wishes(void);

/* "on", "off", or NULL if no schedule says. */
const char *wanted_power(json_object *wishes, const struct set *set);

/* The words of a "fault" that are trouble if that @power is wanted. Either may be NULL. */
struct strings faults_by_wish(const char *fault, const char *power);

/*
 * Corrects the FAULT that has been read into the set's @row: it gains "dark" if the set should be
 * lit and is not, and loses "no_reply" while it is wanted off. This may read the set.
 */
void judge_by_wishes(json_object *wishes, const struct set *set, struct result *row);

#endif
