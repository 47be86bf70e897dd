/* SPDX-License-Identifier: GPL-2.0-only */
/* Puts a set's reply on the wire, as its quirks, its script and chaos would have it. */
#ifndef LGSIM_REPLY_H
#define LGSIM_REPLY_H

#include "set.h"

void chaos_seed(unsigned int seed);
void chaos_set(unsigned int percent, unsigned int max_delay_ms);
bool chaos_strikes(void);

/* The text is the normal reply to the request, and empty for silence. */
void reply_send(struct set *set, const struct bytes *request, const struct answer *answer,
		const struct bytes *text);

#endif
