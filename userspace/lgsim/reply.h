/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Puts a set's reply on the wire. On the way, quirks, a script or chaos (random faults) may change,
 * delay, repeat or drop it.
 */
#ifndef LGSIM_REPLY_H
#define LGSIM_REPLY_H

#include "set.h"

void chaos_seed(unsigned int seed);
void chaos_set(unsigned int percent, unsigned int max_delay_ms);
bool chaos_strikes(void);

/* @text is the normal reply to the request, or empty if the set stays silent. */
void reply_send(struct set *set, const struct bytes *request, const struct answer *answer,
		const struct bytes *text);

#endif
