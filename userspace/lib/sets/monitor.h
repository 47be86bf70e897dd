/* SPDX-License-Identifier: GPL-2.0-only */
/* Hearing of each change that the driver learns of, with no traffic and no timer. */
#ifndef SETS_MONITOR_H
#define SETS_MONITOR_H

#include <systemd/sd-event.h>

#include "sets/sets.h"

struct monitor_calls {
	/* Of any set. Nothing more is heard of it unless the callee follows it. */
	void (*added)(const struct set *set, void *context);
	void (*removed)(const struct set *set, void *context);
	void (*changed)(const struct set *set, const char *file, const char *value, void *context);
	/*
	 * Optional. The monitor must read a file to learn its new value, and that can block. Given
	 * this, it only names the file, and @changed is left with power, link and fault.
	 */
	void (*touched)(const struct set *set, const char *file, void *context);
	/* Optional. Some sets may have come, gone or changed unheard. */
	void (*overflowed)(void *context);
};

struct monitor;

/* A program has one, for as long as it runs. NULL on failure, having said why. */
struct monitor *monitor_start(sd_event *loop, const struct monitor_calls *calls, void *context);

/* Start the monitor before looking for the sets that are there, or one can slip between. */
void monitor_follow(struct monitor *monitor, const struct set *set);

#endif
