/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The polling of "lgctl watch --files". It reads the files itself and leaves each set's watch list
 * alone, so it needs no permission, and leaves nothing behind however it ends.
 */
#ifndef LGCTL_CONTROL_POLLER_H
#define LGCTL_CONTROL_POLLER_H

#include "sets/sets.h"

/*
 * Reads the files once, since only a value that is known can change, and goes on in a process that
 * ends with ours. NULL selects every set. Returns 0, or -1 having said why.
 */
int start_poller(const char *selection, const struct strings *files);

#endif
