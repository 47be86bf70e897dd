/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling Home Assistant of a set, and taking that back. */
#ifndef LGMQTT_DISCOVERY_H
#define LGMQTT_DISCOVERY_H

#include "lgmqtt/state.h"

/* Starts out as all zeroes but for @set. It outlasts an unplugging. */
struct announcement {
	const struct set *set;
	bool is_made; /* the set has been attached and identified since lgmqtt started */
	char *identity[IDENTITY_FILES];
	const char *profile; /* that of the entities on the broker; NULL if there are none */
	bool is_due;
	TAILQ_ENTRY(announcement) place;
};

/* Announces the set, unless the broker has the same already. */
void discovery_update(struct announcement *announcement, const struct state *state);
void discovery_repeat(struct announcement *announcement);
/* Withdraws the entities, and frees what @announcement holds. */
void discovery_withdraw(struct announcement *announcement);

/* The broker has kept the set's entities from before, when it had this profile. */
void discovery_adopt(struct announcement *announcement, const char *profile);

#endif
