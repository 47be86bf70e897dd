/* SPDX-License-Identifier: GPL-2.0-only */
/* What goes into the history: it follows the live view and the schedules. */
#ifndef CORE_RECORDER_H
#define CORE_RECORDER_H

#include "lgdisplayd/history/history.h"
#include "lgdisplayd/schedule/keeping.h"

struct recorder {
	struct keeping *keeping;
	struct history *history;
	struct observer observer;
	time_t temperature_hour;
};

/* Call this before live_start(). */
void recorder_start(struct recorder *recorder, struct keeping *keeping, const char *directory);
/* For the on_wanted() of struct keeping. */
void record_wanted(const struct kept_set *kept, void *recorder);
void recorder_tick(struct recorder *recorder);

#endif
