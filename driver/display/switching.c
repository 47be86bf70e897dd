// SPDX-License-Identifier: GPL-2.0-only
/* The steps of one power-on or power-off: the order, the reads that confirm it, and its repeats. */

#include "display/reading.h"
#include "display/silence.h"
#include "display/state.h"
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
		.was_in_doubt = order->call->display->power_in_doubt,
		.was_busy = lg_display_is_busy(order->call->display),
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

static bool lg_switching_repeat_is_due(const struct lg_switching *switching)
{
	const struct lg_order *order = switching->order;

	return lg_order_is_repeatable(order) &&
	       lg_chain_now(order->call->chain) >= switching->repeat_at;
}

/* The set has yet to say that it is on. Takes the next step, with a repeat if @may_repeat. */
static int lg_power_on_persist(struct lg_switching *switching, bool may_repeat)
{
	struct lg_display *display = lg_switching_display(switching);

	if (lg_chain_now(display->chain) >= switching->give_up_at) {
		/*
		 * Each repeat restarted the warm-up. End it, so that a dead set now shows as
		 * silent.
		 */
		lg_display_power_event(display, LG_POWER_TIME_UP);
		return lg_switching_confirm(switching, switching->failure);
	}
	if (!may_repeat || !lg_switching_repeat_is_due(switching))
		return lg_switching_read_power(switching, LG_SWITCHING_AWAITING_BOOT);

	switching->phase = LG_SWITCHING_RESENT;
	switching->order->again = true;
	lg_order_send(switching->order);
	return -EINPROGRESS;
}

static void lg_power_on_note_failure(struct lg_switching *switching, int err)
{
	const struct lg_habits *habits = &lg_switching_display(switching)->habits;

	switching->failure = err;
	switching->repeat_at = ktime_add_ms(switching->order->sent, habits->power_on_repeat_ms);
}

static int lg_power_on_failed(struct lg_switching *switching, int err)
{
	struct lg_display *display = lg_switching_display(switching);
	struct lg_order *order = switching->order;

	lg_power_on_note_failure(switching, err);
	switching->give_up_at = ktime_add_ms(order->sent ?: lg_chain_now(display->chain),
					     display->habits.warmup_ms);

	/* A set may refuse the second try because it has obeyed the first. */
	if (err == -ETIMEDOUT || (order->request.attempts > 1 && err != -EBUSY))
		return lg_power_on_persist(switching, false);

	/* A refusal is how some sets say that they are on already. */
	lg_display_take_back_power_on(display, &order->earlier_power);
	return lg_switching_read_power(switching, lg_order_is_repeatable(order) ?
						  LG_SWITCHING_REFUSED : LG_SWITCHING_CONFIRMING);
}

static int lg_power_off_failed(struct lg_switching *switching, int err)
{
	const struct lg_request *request = &switching->order->request;

	/* No read can confirm it now: a booting set can be silent or say off, and still come on. */
	if (switching->in_warmup)
		return err;

	if (err == -ETIMEDOUT && lg_switching_display(switching)->habits.silent_standby &&
	    !switching->was_busy && !request->garbled && !request->stuck) {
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
	/* The set is there and still off, so the first order was most likely lost on the line. */
	if (!err && switching->failure == -ETIMEDOUT && !switching->order->again)
		switching->repeat_at = 0;
	if (lg_switching_repeat_is_due(switching))
		return lg_power_on_persist(switching, true);

	switching->phase = LG_SWITCHING_PAUSED;
	return lg_call_pause(switching->order->call);
}

/*
 * The set has refused a power-on. If it refuses the power read too, and was last known to be on,
 * then it is refusing everything, as it does while it plays media. The write then fails at once.
 */
static int lg_switching_after_refusal(struct lg_switching *switching)
{
	int err = lg_question_pursue(&switching->question);

	if (err && err != -EINPROGRESS && err != -ETIMEDOUT && !switching->was_in_doubt &&
	    lg_switching_display(switching)->power.state == LG_POWER_ON)
		return switching->failure;
	return lg_switching_after_awaiting_boot(switching);
}

static int lg_switching_after_resent(struct lg_switching *switching)
{
	int err = lg_order_result(switching->order);

	if (!err || err == -EINPROGRESS)
		return err;
	lg_power_on_note_failure(switching, err);
	return lg_power_on_persist(switching, false);
}

static int lg_switching_after_pause(struct lg_switching *switching)
{
	return lg_power_on_persist(switching, true);
}

/* Returns the result of the try, or -EINPROGRESS. */
int lg_switching_step(struct lg_switching *switching)
{
	static int (*const steps[])(struct lg_switching *switching) = {
		[LG_SWITCHING_SENT] = lg_switching_after_sent,
		[LG_SWITCHING_CONFIRMING] = lg_switching_after_confirming,
		[LG_SWITCHING_REFUSED] = lg_switching_after_refusal,
		[LG_SWITCHING_AWAITING_BOOT] = lg_switching_after_awaiting_boot,
		[LG_SWITCHING_RESENT] = lg_switching_after_resent,
		[LG_SWITCHING_PAUSED] = lg_switching_after_pause,
	};

	return steps[switching->phase](switching);
}
