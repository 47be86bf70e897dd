/* SPDX-License-Identifier: GPL-2.0-only */
/* Saving the overrides from the loop, and finding them again after a restart. */
#ifndef SCHEDULE_SAVING_H
#define SCHEDULE_SAVING_H

#include "lgdisplayd/schedule/kept_set.h"
#include "lgdisplayd/schedule/overrides.h"

struct saving {
	char *path;
	/* Gives all that are to be saved. */
	struct overrides (*gather)(struct saving *saving);
	struct overrides found; /* at the start */
	struct overrides saved; /* the thread's, while it runs */
	struct alarm alarm;
	struct job job;
	char *fault;
	bool is_busy, has_failed;
};

void saving_start(struct saving *saving, const char *directory,
		  struct overrides (*gather)(struct saving *saving));
/* Gives a set that is new to us the override that it had, if that still stands. */
void saving_restore(struct saving *saving, struct kept_set *kept);
/* An override may have begun or ended. The file is written only if one has. */
void saving_update(struct saving *saving);
bool saving_is_done(const struct saving *saving);

#endif
