/* SPDX-License-Identifier: GPL-2.0-only */
/* Carrying out live_read() and live_apply(). Each set's writes wait in its queue. */
#ifndef LIVE_REQUESTS_H
#define LIVE_REQUESTS_H

#include "live/types.h"

/* Starts the next write, if the set is ready for one. */
void requests_advance(struct live_set *set);
/* The set is gone. Those that wait are refused, and one that is running gets its result later. */
void requests_abandon(struct live_set *set);

#endif
