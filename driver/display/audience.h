/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The audience of a broadcast: the declared sets of its port. No set acknowledges a broadcast, so
 * one that is deaf just then misses it unnoticed. A broadcast therefore first asks each set that is
 * likely to be deaf, until it answers.
 */
#ifndef LG_AUDIENCE_H
#define LG_AUDIENCE_H

#include "display/call.h"
#include "display/query.h"

/**
 * struct lg_audience - how far a broadcast has got with asking; it starts out as all zeroes
 * @id: the set that it asked last. A display may be removed at any time, so it is found by this.
 * @probe: which of that set's readings it asks for, or LG_PROBE_NONE for power
 * @since: the wire's tick when it asked
 * @is_asking: the outcome has yet to come
 */
struct lg_audience {
	unsigned int id;
	enum lg_warmup_probe probe;
	u64 since;
	bool is_asking;
};

bool lg_audience_is_deaf(const struct lg_chain *chain);
int lg_audience_gather(struct lg_audience *audience, struct lg_call *call);
void lg_audience_look_for_dead(struct lg_chain *chain);

#endif
