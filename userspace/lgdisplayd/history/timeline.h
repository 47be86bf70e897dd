/* SPDX-License-Identifier: GPL-2.0-only */
/* How one set stood, as phases that follow one another. */
#ifndef HISTORY_TIMELINE_H
#define HISTORY_TIMELINE_H

#include "lgdisplayd/history/record.h"

#define PHASE_LIT "lit"
#define PHASE_DARK "dark" /* though it was wanted on */
#define PHASE_OFF "off" /* and it was not wanted on */
#define PHASE_UNOBSERVED "unobserved"

struct phase {
	struct period period;
	const char *state;
	const char *cause; /* why it was dark or off; otherwise NULL */
};

/* Starts out as all zeroes. */
struct timeline {
	struct phase *items;
	size_t count;
};

/* It is joined to the last one if it goes on from that. */
void timeline_add(struct timeline *timeline, struct phase phase);
/* Sorts it, and marks each part of the @whole that no phase covers as unobserved. */
void timeline_complete(struct timeline *timeline, struct period whole);

#endif
