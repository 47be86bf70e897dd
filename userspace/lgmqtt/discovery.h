/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling Home Assistant of the sets, and taking that back. An unplugged set stays known to it. */
#ifndef LGMQTT_DISCOVERY_H
#define LGMQTT_DISCOVERY_H

#include "live/live.h"

/* Announces the set, unless the broker has the same already. */
void discovery_update(const struct live_set *set);
/* The same if it has been announced before: its labels or its limit may have changed. */
void discovery_refresh(const struct live_set *set);
/* Announces every set again. */
void discovery_repeat(void);
/* Withdraws the entities of each set that has been unbound. */
void discovery_review(struct live *live);

/* The broker has kept a set's entities from before, when it had this profile. */
void discovery_adopt(struct live *live, const char *name, const char *profile);

#endif
