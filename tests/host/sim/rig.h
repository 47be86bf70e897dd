/* SPDX-License-Identifier: GPL-2.0-only */
/* What the rig on the host has beyond the calls of rig/rig.h. */
#ifndef SIM_RIG_H
#define SIM_RIG_H

#include "rig/rig.h"
#include "sim/line.h"
#include "sim/machine.h"

void call_interrupt(struct call *call);

/* What set01 has announced since the last call, as in "link=ok power=on". */
const char *news_of_set01(void);
/* The files of set01 that have woken poll() since the last call. */
const char *wakeups_of_set01(void);

/*
 * A script that repeats one call until the test ends. A write goes through @values, which
 * are separated by spaces. It pauses for @pause_ms after each call.
 */
void repeat(const char *path, const char *values, unsigned int pause_ms);

/* Runs the machine up to its next event, and then the scripts. */
void rig_step(ktime_t limit);
void scripts_end(void);

#endif
