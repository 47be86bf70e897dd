/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An order is the request that carries a write. This tracks what it and its reply do to the
 * display.
 */
#ifndef LG_ORDER_H
#define LG_ORDER_H

#include "display/call.h"

/**
 * struct lg_order - the request of one write
 * @request: the request
 * @call: the write that it belongs to
 * @command: its command, or NULL for a raw write
 * @effect: what its message does to the power of a set that understands it
 * @restartable: the whole system call could be restarted without harm, unlike for a key or a step
 * @again: this is a later try
 * @sent: when it was last sent, or 0
 * @earlier_power: the display's power machine from before the latest try, to undo a warm-up if the
 *	set refuses
 */
struct lg_order {
	struct lg_request request;
	struct lg_call *call;
	const struct lg_command *command;
	enum lg_effect effect;
	bool restartable;
	bool again;
	ktime_t sent;
	struct lg_power earlier_power;
};

void lg_order_init(struct lg_order *order, struct lg_call *call, struct lg_display *display,
		   const struct lg_command *command, const struct lg_value *value);
void lg_order_set_message(struct lg_order *order, const struct lg_message *message);
void lg_order_send(struct lg_order *order);
void lg_order_cancel(struct lg_order *order);
void lg_order_took_effect(struct lg_order *order);

static inline bool lg_order_is_power_on(const struct lg_order *order)
{
	return order->effect == LG_EFFECT_ON || order->effect == LG_EFFECT_KEY_ON;
}

static inline bool lg_order_is_power_off(const struct lg_order *order)
{
	return order->effect == LG_EFFECT_OFF;
}

/* -EINPROGRESS until the latest try has its result. */
static inline int lg_order_result(const struct lg_order *order)
{
	return lg_request_is_idle(&order->request) ? order->request.result : -EINPROGRESS;
}

static inline bool lg_order_is_repeatable(const struct lg_order *order)
{
	return order->request.command;
}

#endif
