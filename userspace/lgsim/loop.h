/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for descriptors, a deadline or the signal to stop. */
#ifndef LGSIM_LOOP_H
#define LGSIM_LOOP_H

#include <limits.h>
#include <stdbool.h>

typedef long long nanoseconds;

#define MILLISECOND 1000000LL
#define SECOND (1000 * MILLISECOND)
#define NEVER LLONG_MAX

/*
 * Edge-triggered, because a pty master polls as hung up for as long as its slave is closed.
 * So ready() must take all there is. Closing the descriptor ends the watch.
 */
struct watch {
	int fd;
	void (*ready)(struct watch *watch, nanoseconds now);
};

nanoseconds loop_now(void);
void loop_init(void);
void loop_watch(struct watch *watch);
/* False once it is time to exit. */
bool loop_wait(nanoseconds deadline);

#endif
