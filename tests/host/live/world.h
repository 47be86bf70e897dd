/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The back end of lib/live for host tests. Beneath the real library are the driver's own pure
 * layers and lgsim's sets, on one simulated port and under a virtual clock. The calls of rig/rig.h
 * work too: sim() gives lgsim an order, and get() and put() are another process that uses sysfs.
 */
#ifndef LIVE_WORLD_H
#define LIVE_WORLD_H

#include <stdbool.h>

#include "rig/rig.h"

extern struct world {
	struct rig rig;
	bool udev_is_late; /* no set is ready meanwhile */
	bool loses_uevents; /* until end_overflow() */
	unsigned int most_calls_at_once;
	void (*on_write)(const char *set, const char *file, const char *value); /* optional */
} world;

/* The port has the driver's default polling and cache, at 9600 baud. */
void world_begin(void);

/* Runs the loop, the driver and the sets. */
void pass(unsigned int ms);
/* Runs the driver and the sets until each job has done its work. The loop does not run. */
void let_calls_return(void);
/* Whether no alarm is set and no job is under way. */
bool world_is_idle(void);

/* No alarm, job or event of the program is heard of again. Another may then be started. */
void kill_program(void);

/* Gives lgsim a set that is on, unless it has one with this ID. plug_in() does this too. */
void add_display(unsigned int id, const char *profile);
/*
 * The set is bound and attached. @groups has spaces between the names. Sets with one ID share a
 * display, which is how one port can have hundreds.
 */
void plug_in(const char *name, unsigned int id, const char *profile, const char *groups);
/* Edits its file. */
void give_labels(const char *name, const char *label, const char *inputs);
void unplug(const char *name);
/* Takes the set out of /etc/lgdisplay. */
void unbind(const char *name);
/* Tells the library that uevents were lost, and loses no more. */
void end_overflow(void);

/* Each is what the library has done since it was last called, with | behind each item. */
const char *writes(void); /* SET/FILE=VALUE */
const char *reads(void); /* SET/FILE */

/* Empties the list, and returns its items in that form. The text lasts until the next call. */
struct strings;
const char *drain(struct strings *list);

#endif
