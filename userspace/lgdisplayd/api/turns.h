/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sharing the daemon between accounts. Each may have only so many calls of a kind open. Calls are
 * served one at a time with the rest of the loop in between, and accounts take turns.
 */
#ifndef API_TURNS_H
#define API_TURNS_H

#include "lgdisplayd/api/call.h"

/* Has @serve called for it, now or soon; or else answers that there are too many. */
void turns_admit(struct call *call, void (*serve)(struct call *call));

#endif
