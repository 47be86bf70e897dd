/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes that the daemon makes for a person: through lgctl, the page, the API or a controller. */
#ifndef SCHEDULE_PERSON_H
#define SCHEDULE_PERSON_H

#include "lgdisplayd/schedule/keeping.h"

/* For one set. This leaves room in its queue for the schedule's own writes. */
#define MOST_PEOPLES_WRITES 48

/*
 * As live_apply(), but what is written overrides the schedule, and the set may be missing.
 * @origin is for the history.
 */
void apply_for_person(struct keeping *keeping, const struct set *set, const struct scene *scene,
		      const char *origin, live_done *done, void *context);

#endif
