// SPDX-License-Identifier: GPL-2.0-only
/* Sending an order, judging its reply, and updating the display's power, busy spell and values. */

#include "display/fault.h"
#include "display/order.h"
#include "display/query.h"
#include "display/reading.h"
#include "display/silence.h"
#include "display/state.h"
#include "protocol/choice.h"
#include "wire/wire.h"

static struct lg_order *to_lg_order(struct lg_request *request)
{
	return container_of(request, struct lg_order, request);
}

static enum lg_effect lg_message_effect(const struct lg_message *message, lg_family_t families)
{
	if (message->len != 1)
		return LG_EFFECT_NONE;
	return lg_effect_of(families, message->opcode, message->data[0]);
}

/* A raw write or a broadcast may hold another family's command, so all families count. */
void lg_order_set_message(struct lg_order *order, const struct lg_message *message)
{
	order->request.message = *message;
	order->effect = lg_message_effect(message, LG_ANY_FAMILY);
}

/*
 * A power-on is going out, so a warm-up begins, unless the set has only just said that it is on. An
 * older "on" does not count, since the remote control may have switched it off since.
 */
static void lg_display_expect_power_on(struct lg_display *display)
{
	const struct lg_reading *power = lg_display_power(display);

	if (lg_reading_is_fresh(power) && !power->error && power->code == LG_ON)
		return;
	if (!lg_display_is_warming_up(display))
		display->power_in_doubt = true;
	lg_display_power_event(display, LG_POWER_ON_SENT);
}

/* The power key switches a set on if it is off. */
static bool lg_order_wakes(const struct lg_order *order, const struct lg_display *display)
{
	return lg_order_is_power_on(order) ||
	       (order->effect == LG_EFFECT_KEY_TOGGLE && display->power.state == LG_POWER_OFF);
}

/* Only a display whose own family has the restart command is taken to restart. */
static bool lg_order_restarts(const struct lg_order *order, const struct lg_display *display)
{
	return order->effect == LG_EFFECT_RESTART &&
	       lg_message_effect(&order->request.message, display->profile->family);
}

/*
 * A write to power is repeated until the set is on, so it can wait for an "on" that is to be
 * believed. After any other power-on, the next "on" must be taken at its word.
 */
static bool lg_order_is_confirmed(const struct lg_order *order)
{
	return order->command == LG_POWER_COMMAND && !lg_display_is_broadcast(order->call->display);
}

static void lg_display_note_order(struct lg_display *display, const struct lg_order *order)
{
	if (lg_order_wakes(order, display) && !lg_order_is_confirmed(order))
		display->going_off_until = 0;

	if (lg_order_restarts(order, display))
		lg_display_power_event(display, LG_POWER_ON_SENT);
	else if (lg_order_wakes(order, display))
		lg_display_expect_power_on(display);
	else if (lg_effect_may_switch_off(order->effect))
		display->power_in_doubt = true;
}

/* No set confirms a broadcast, so each is taken to obey it. */
static void lg_display_note_broadcast(struct lg_display *display, const struct lg_order *order)
{
	bool wakes = lg_order_wakes(order, display);

	lg_display_note_order(display, order);
	if (!wakes && lg_effect_may_switch_off(order->effect)) {
		lg_display_power_event(display, LG_POWER_TIME_UP);
		lg_display_set_busy(display, false, false);
	} else if (order->request.slow_ms) {
		lg_display_set_busy(display, true, true);
	}
}

static void lg_order_sending(struct lg_request *request)
{
	struct lg_order *order = to_lg_order(request);
	struct lg_display *other, *display = order->call->display;
	struct lg_chain *chain = display->chain;

	order->sent = lg_chain_now(chain);
	order->call->irrevocable = !order->restartable;
	if (request->attempts == 1)
		order->earlier_power = display->power;

	if (lg_display_is_broadcast(display)) {
		list_for_each_entry(other, &chain->displays, node) {
			if (other != display)
				lg_display_note_broadcast(other, order);
		}
	} else {
		lg_display_note_order(display, order);
	}
}

static int lg_order_judge(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_order *order = to_lg_order(request);
	const struct lg_display *display = order->call->display;

	if (!order->command)
		return reply->ok ? 0 : -EREMOTEIO;
	if (!reply->ok)
		return lg_value_refusal(&display->habits, reply);
	if (!lg_value_is_acknowledged(order->command, display->profile->family, &request->message,
				      reply))
		return -EBADMSG;
	return 0;
}

/*
 * A set may be deaf for a while after a write. That excuse is not needed after a power-on, which
 * has its warm-up, nor wanted after a power-off, when silence should show at once.
 */
static void lg_order_note_busy(const struct lg_order *order)
{
	bool switches = lg_order_is_power_on(order) || lg_effect_may_switch_off(order->effect);

	lg_display_set_busy(order->call->display, !switches, order->request.slow_ms);
}

/* Records that the set has obeyed. */
void lg_order_took_effect(struct lg_order *order)
{
	struct lg_display *display = order->call->display;
	struct lg_reading *reading = lg_display_reading(display, order->command->name);
	const struct lg_message *message = &order->request.message;
	lg_family_t family = display->profile->family;
	char text[LG_REPLY_TEXT_SIZE];

	if (lg_order_is_power_off(order)) {
		lg_display_power_event(display, LG_POWER_OFF_DONE);
		/* Silence can pass for obeying, but then an "on" shows that the order was lost. */
		if (!order->request.result)
			display->going_off_until = ktime_add_ms(lg_chain_now(display->chain),
								display->habits.going_off_ms);
	} else if (lg_order_is_power_on(order)) {
		lg_display_power_event(display, LG_POWER_ON_DONE);
		display->going_off_until = 0;
	}
	lg_order_note_busy(order);
	if (!reading)
		return;

	lg_value_written_text(message, text);
	lg_reading_store(reading, order->request.tick, lg_message_gist(message),
			 lg_value_written(order->command, family, message),
			 reading->text ? text : NULL);
}

/*
 * Should a power read follow the order's timeout? Not if a warm-up or a busy spell explains the
 * silence, and not for a write to power, which reads it back by itself.
 */
static bool lg_order_needs_link_check(const struct lg_order *order)
{
	const struct lg_display *display = order->call->display;

	return !lg_display_is_broadcast(display) && !lg_display_is_warming_up(display) &&
	       !lg_display_is_busy(display) && order->command != LG_POWER_COMMAND;
}

static void lg_order_done(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_order *order = to_lg_order(request);
	struct lg_display *display = order->call->display;

	if (!reply) {
		if (request->result)
			lg_silence_note(display);
		if (lg_order_needs_link_check(order))
			lg_display_check_link(display, LG_PRIORITY_READ);
		return;
	}

	lg_display_note_reply(display, request, order->command, reply);
	if (!reply->ok && lg_order_restarts(order, display))
		lg_display_take_back_power_on(display, &order->earlier_power);
	if (!order->command) {
		display->raw_is_answered = true;
		display->raw_request = request->message;
		memcpy(display->raw_reply, reply->ok ? "OK" : "NG", 2);
		lg_reply_text(reply, display->raw_reply + 2);
		if (reply->ok && request->message.data[request->message.len - 1] != LG_READ)
			lg_order_note_busy(order);
	} else if (!request->result) {
		lg_order_took_effect(order);
	}
	lg_display_announce_faults(display);
}

static const struct lg_request_ops lg_order_ops = {
	.sending = lg_order_sending,
	.judge = lg_order_judge,
	.done = lg_order_done,
};

void lg_order_init(struct lg_order *order, struct lg_call *call, struct lg_display *display,
		   const struct lg_command *command, const struct lg_value *value)
{
	bool repeatable = command && command->access != LG_ONCE;

	*order = (struct lg_order){
		.request = {
			.ops = &lg_order_ops,
			.lane = display->lane,
			.command = repeatable ? command : NULL,
			.slow_ms = command && command->is_slow ? display->habits.slow_ms : 0,
			.is_write = true,
		},
		.call = call,
		.command = command,
		.restartable = repeatable && value->kind == LG_VALUE_ABSOLUTE,
	};
}

/* Later tries have the priority of reads, or a failing write would starve the readers. */
void lg_order_send(struct lg_order *order)
{
	const struct lg_display *display = order->call->display;
	enum lg_priority priority = order->again ? LG_PRIORITY_READ : LG_PRIORITY_WRITE;
	bool may_retry = display->link == LG_LINK_OK && !lg_display_is_warming_up(display) &&
			 !order->again;

	if (order->sent)
		lg_request_resubmit(&order->request, priority, may_retry);
	else
		lg_request_submit(&order->request, priority, may_retry);
}

/* The caller has gone. If a slow command has been sent, the set is still busy with it. */
void lg_order_cancel(struct lg_order *order)
{
	if (order->request.state == LG_REQUEST_IN_FLIGHT && order->request.slow_ms)
		lg_order_note_busy(order);
	lg_wire_cancel(&order->request);
}
