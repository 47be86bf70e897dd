/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A chain: one wire, the displays that are declared on it, and the calls that wait for them.
 *
 * Its user keeps other threads out, and handles each event in the same way:
 *
 *	lg_chain_set_time(chain, now, is_look);
 *	(whatever has happened: input, a new call, a new setting, or nothing but the timer)
 *	while (lg_chain_advance(chain))
 *		lg_chain_set_time(chain, the time by now, false);
 *	(set the timer to lg_chain_wake_at(chain))
 */
#ifndef LG_CHAIN_H
#define LG_CHAIN_H

#include "display/types.h"
#include "wire/wire.h"

void lg_chain_init(struct lg_chain *chain, const struct lg_wire_observer *observer,
		   const struct lg_line_ops *ops, void *line);
void lg_chain_configure(struct lg_chain *chain, const struct lg_settings *settings);
void lg_chain_add(struct lg_chain *chain, struct lg_display *display);
void lg_chain_remove(struct lg_chain *chain, struct lg_display *display);
void lg_chain_stop(struct lg_chain *chain);
bool lg_chain_advance(struct lg_chain *chain);

static inline void lg_chain_set_time(struct lg_chain *chain, ktime_t now, bool is_look)
{
	lg_wire_set_time(&chain->wire, now, is_look);
}

/* KTIME_MAX if the chain is idle. */
static inline ktime_t lg_chain_wake_at(const struct lg_chain *chain)
{
	return chain->wire.clock.wake_at;
}

#endif
