/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted state: a pure function of a schedule and the wall clock. */
#ifndef SCHEDULE_WANTED_H
#define SCHEDULE_WANTED_H

#include <stdint.h>
#include <time.h>

#include "lgdisplayd/config/config.h"

struct wanted {
	struct strings scenes; /* their names, from the bottom up */
	struct scene scene; /* what they add up to: power first, and nothing more if that is off */
	const char *power; /* "on", "off", or NULL if they do not say */
	char *settings; /* the scene as "power=on input=hdmi1", to tell two states apart */
};

/* A bit for each of the schedule's lines that matches. It is cheap, and decides all the rest. */
uint64_t layers_at(const struct schedule *schedule, time_t time);
struct wanted wanted_at(const struct schedule *schedule, time_t time);
void wanted_free(struct wanted *wanted);

/* What the scene says of power, as "on" or "off", or else what was said @before. */
const char *power_of(const struct scene *scene, const char *before);
/* Such as "open evening", or "none". To be freed. */
char *scene_names(const struct wanted *wanted);

/*
 * The first time after @time, up to @limit, with other scenes or with other settings. 0 if there
 * is none. The scenes can change alone: "off" with "evening" on top is still just off.
 */
time_t next_scenes(const struct schedule *schedule, time_t time, time_t limit);
time_t next_settings(const struct schedule *schedule, time_t time, time_t limit);

#endif
