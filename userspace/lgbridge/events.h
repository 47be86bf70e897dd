/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bridge's one place to wait. It uses epoll, since poll() would ask each descriptor each time.
 */
#ifndef LGBRIDGE_EVENTS_H
#define LGBRIDGE_EVENTS_H

#include "lgbridge/line.h"

enum source {
	FROM_NETWORK = 1 << 0,
	FROM_DRIVER = 1 << 1,
	FROM_DECLARER = 1 << 2,
	/* The process was stopped, and has been continued. */
	FROM_SUSPENSION = 1 << 3,
	FROM_TIMER = 1 << 4,
	FROM_SIGNAL = 1 << 5,
};

/* Each returns 0, or -1 having said why. Closing a descriptor ends its watch. */
int events_init(void);
int events_watch(int fd, enum source source);

/* Waits until @deadline at most. FROM_DRIVER comes only once, so read all that there is. */
unsigned int events_wait(milliseconds deadline);

#endif
