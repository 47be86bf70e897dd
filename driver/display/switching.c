// SPDX-License-Identifier: GPL-2.0-only
/* Switching a display on or off. Many sets obey without saying so, or refuse and obey. */

#include "display/switching.h"

static struct lg_display *lg_switching_display(const struct lg_switching *switching)
{
	return switching->order->call->display;
}

void lg_switching_start(struct lg_switching *switching, struct lg_order *order)
{
	*switching = (struct lg_switching){
		.order = order,
		.phase = LG_SWITCHING_SENT,
		.in_warmup = lg_display_is_warming_up(order->call->display),
		.may_resend = lg_order_is_repeatable(order),
	};
	lg_order_send(order);
}

static int lg_switching_read_power(struct lg_switching *switching, enum lg_switching_phase phase)
{
	switching->phase = phase;
	switching->question = lg_question_anew(lg_display_power(lg_switching_display(switching)),
					       LG_PRIORITY_READ);
	return lg_question_pursue(&switching->question);
}

static int lg_switching_confirm(struct lg_switching *switching, int failure)
{
	switching->failure = failure;
	return lg_switching_read_power(switching, LG_SWITCHING_CONFIRMING);
}

static int lg_switching_pause(struct lg_switching *switching)
{
	switching->phase = LG_SWITCHING_PAUSED;
	return lg_call_pause(switching->order->call);
}

static int lg_power_on_failed(struct lg_switching *switching, int err)
{
	struct lg_display *display = lg_switching_display(switching);
	struct lg_order *order = switching->order;

	/* A set may refuse the second try because it has obeyed the first. */
	if (err == -ETIMEDOUT || (order->request.attempts > 1 && err != -EBUSY)) {
		switching->give_up_at = ktime_add_ms(order->sent ?: lg_chain_now(display->chain),
						     display->power.warmup_ms);
		return lg_switching_read_power(switching, LG_SWITCHING_AWAITING_BOOT);
	}

	/* A refusal is how some sets say that they are on already. */
	lg_power_take_back(&display->power, &order->earlier_power, lg_chain_now(display->chain));
	return lg_switching_confirm(switching, err);
}

static int lg_power_off_failed(struct lg_switching *switching, int err)
{
	const struct lg_request *request = &switching->order->request;

	/* A set that is booting can be silent, or read as off, and still come on. */
	if (switching->in_warmup)
		return err;

	if (err == -ETIMEDOUT && lg_switching_display(switching)->silent_standby &&
	    !request->garbled && !request->stuck) {
		lg_order_took_effect(switching->order);
		return 0;
	}
	return lg_switching_confirm(switching, err);
}

static int lg_switching_after_sent(struct lg_switching *switching)
{
	int err = lg_order_result(switching->order);

	if (!err || err == -EINPROGRESS)
		return err;
	if (lg_order_is_power_on(switching->order))
		return lg_power_on_failed(switching, err);
	return lg_power_off_failed(switching, err);
}

static int lg_switching_after_confirming(struct lg_switching *switching)
{
	u8 wanted = lg_order_is_power_on(switching->order) ? LG_ON : LG_OFF;
	int err = lg_question_pursue(&switching->question);

	if (err == -EINPROGRESS)
		return err;
	return !err && switching->question.reading->code == wanted ? 0 : switching->failure;
}

static int lg_switching_after_awaiting_boot(struct lg_switching *switching)
{
	int err = lg_question_pursue(&switching->question);

	if (err == -EINPROGRESS || (!err && switching->question.reading->code == LG_ON))
		return err;
	if (lg_chain_now(switching->order->call->chain) >= switching->give_up_at)
		return -ETIMEDOUT;
	if (err || !switching->may_resend)
		return lg_switching_pause(switching);

	/* The set is there and still off, so the order was lost. */
	switching->may_resend = false;
	switching->phase = LG_SWITCHING_RESENT;
	switching->order->again = true;
	lg_order_send(switching->order);
	return -EINPROGRESS;
}

static int lg_switching_after_resent(struct lg_switching *switching)
{
	int err = lg_order_result(switching->order);

	return !err || err == -EINPROGRESS ? err : lg_switching_pause(switching);
}

static int lg_switching_after_pause(struct lg_switching *switching)
{
	return lg_switching_read_power(switching, LG_SWITCHING_AWAITING_BOOT);
}

/* Returns the result of the try, or -EINPROGRESS. */
int lg_switching_step(struct lg_switching *switching)
{
	static int (*const steps[])(struct lg_switching *switching) = {
		[LG_SWITCHING_SENT] = lg_switching_after_sent,
		[LG_SWITCHING_CONFIRMING] = lg_switching_after_confirming,
		[LG_SWITCHING_AWAITING_BOOT] = lg_switching_after_awaiting_boot,
		[LG_SWITCHING_RESENT] = lg_switching_after_resent,
		[LG_SWITCHING_PAUSED] = lg_switching_after_pause,
	};

	return steps[switching->phase](switching);
}
