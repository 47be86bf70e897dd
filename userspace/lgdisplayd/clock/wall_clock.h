/* SPDX-License-Identifier: GPL-2.0-only */
/* The time of day: a tick at each full minute, and notice when it does not go on evenly. */
#ifndef CLOCK_WALL_CLOCK_H
#define CLOCK_WALL_CLOCK_H

#include <time.h>

struct wall_clock_calls {
	/* The time zone has been read again too. */
	void (*ticked)(void *context);
	/*
	 * The clock was set, the machine has slept, or the program was held up for minutes. Until
	 * @since, by the old clock, all was well.
	 */
	void (*broke)(time_t since, void *context);
};

/* Returns a fault or NULL. */
char *wall_clock_start(const struct wall_clock_calls *calls, void *context);
/* Other events can come before the timer's. Call this first, to hear of a break before them. */
void wall_clock_check(void);
time_t wall_clock_seconds(void);

#endif
