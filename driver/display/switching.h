/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Switching a display on or off. The reply to the order often does not tell the result: many sets
 * obey without a reply, and some refuse and obey. So power reads follow, and a power-on is repeated
 * until the set is on or warmup_ms is over.
 */
#ifndef LG_SWITCHING_H
#define LG_SWITCHING_H

#include "display/order.h"
#include "display/query.h"

/**
 * enum lg_switching_phase - what a switch is waiting for
 * @LG_SWITCHING_SENT: the reply to the order
 * @LG_SWITCHING_CONFIRMING: one power read, which decides the result
 * @LG_SWITCHING_REFUSED: a power read that tells why a power-on was refused
 * @LG_SWITCHING_AWAITING_BOOT: the latest of the power reads that go on until the set is on
 * @LG_SWITCHING_RESENT: the reply to a repeat of the power-on
 * @LG_SWITCHING_PAUSED: the time for the next power read or repeat
 */
enum lg_switching_phase {
	LG_SWITCHING_SENT,
	LG_SWITCHING_CONFIRMING,
	LG_SWITCHING_REFUSED,
	LG_SWITCHING_AWAITING_BOOT,
	LG_SWITCHING_RESENT,
	LG_SWITCHING_PAUSED,
};

/**
 * struct lg_switching - one try at switching a display
 * @order: the power-on or power-off
 * @phase: how far it has got
 * @question: the power read
 * @failure: the result, unless a read confirms the switch
 * @repeat_at: when the power-on is next sent
 * @give_up_at: the end of the wait for a boot
 * @in_warmup: the display was warming up when the order was given
 * @was_in_doubt: the display's power_in_doubt at that moment
 * @was_busy: the display may then have been busy with another write
 */
struct lg_switching {
	struct lg_order *order;
	enum lg_switching_phase phase;
	struct lg_question question;
	int failure;
	ktime_t repeat_at;
	ktime_t give_up_at;
	bool in_warmup;
	bool was_in_doubt;
	bool was_busy;
};

void lg_switching_start(struct lg_switching *switching, struct lg_order *order);
int lg_switching_step(struct lg_switching *switching);

#endif
