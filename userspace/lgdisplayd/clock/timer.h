/* SPDX-License-Identifier: GPL-2.0-only */
/* The machine's clocks, beneath clock/wall_clock.h. Host tests link others, in virtual time. */
#ifndef CLOCK_TIMER_H
#define CLOCK_TIMER_H

#include <time.h>

struct instant {
	long long wall_ms;
	long long awake_ms; /* it is never set, and stands still while the machine sleeps */
};

struct instant timer_now(void);

/* Returns a fault or NULL. */
char *timer_begin(void (*ring)(void));
/* It rings at that time of the wall clock; or sooner, if that is set or the machine resumes. */
void timer_set(time_t time);

#endif
