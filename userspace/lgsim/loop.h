/* SPDX-License-Identifier: GPL-2.0-only */
/* The event loop: waits for input, a deadline or a signal to stop. */
#ifndef LGSIM_LOOP_H
#define LGSIM_LOOP_H

#include <limits.h>
#include <stdbool.h>

typedef long long nanoseconds;

#define MILLISECOND 1000000LL
#define SECOND (1000 * MILLISECOND)
#define NEVER LLONG_MAX

/*
 * A descriptor to wait for. ready() is called only when new input comes, so it must read all that
 * there is. (Otherwise a pty whose slave is closed would wake the loop without end.) Closing the
 * descriptor ends the watch.
 */
struct watch {
	int fd;
	void (*ready)(struct watch *watch, nanoseconds now);
};

nanoseconds loop_now(void);
void loop_init(void);
void loop_watch(struct watch *watch);
/* Handles one event. Returns false once it is time to exit. */
bool loop_wait(nanoseconds deadline);

#endif
