// SPDX-License-Identifier: GPL-2.0-only
/* The steps of a write: waiting for its turn, resolving a step, sending, and trying again. */

#include "display/limit.h"
#include "display/reading.h"
#include "display/silence.h"
#include "display/write.h"
#include "wire/wire.h"

static struct lg_write *to_lg_write(struct lg_call *call)
{
	return container_of(call, struct lg_write, call);
}

/* A raw write is sent once, whatever state the display is in. */
static bool lg_write_is_raw(const struct lg_write *write)
{
	return !write->order.command;
}

static bool lg_write_minds_warmup(const struct lg_write *write)
{
	return !lg_write_is_raw(write) && lg_display_is_warming_up(write->call.display) &&
	       lg_chain_now(write->call.chain) < write->patient_until;
}

static bool lg_write_minds_busy_set(const struct lg_write *write)
{
	return !lg_write_is_raw(write) && lg_display_is_busy(write->call.display) &&
	       lg_chain_now(write->call.chain) < write->busy_until;
}

/* A power-on need not wait, since a set that is warming up or busy is on already. */
static bool lg_write_awaits_audience(const struct lg_write *write)
{
	return !lg_write_is_raw(write) && !lg_order_is_power_on(&write->order) &&
	       lg_chain_now(write->call.chain) < write->patient_until &&
	       lg_audience_is_deaf(write->call.chain);
}

/* A write that gets only one try, such as a broadcast, must not spend it on a deaf display. */
static bool lg_write_is_held_back(const struct lg_write *write)
{
	if (write->order.sent)
		return false;
	if (lg_display_is_broadcast(write->call.display))
		return lg_write_awaits_audience(write);
	return !lg_order_is_repeatable(&write->order) && !write->cannot_probe &&
	       lg_write_minds_warmup(write);
}

/*
 * Should the write wait until the set answers a power read? It should if the set has just been
 * deaf, and a wasted try would cost much: a key has only one, and a slow command's takes seconds.
 */
static bool lg_write_awaits_hearing(const struct lg_write *write)
{
	const struct lg_order *order = &write->order;

	return (!lg_order_is_repeatable(order) || order->request.slow_ms) &&
	       write->call.display->silence.since && (write->in_warmup || write->was_busy);
}

static int lg_write_ask(struct lg_write *write, enum lg_write_phase phase,
			struct lg_reading *reading, enum lg_priority priority)
{
	write->phase = phase;
	write->question = lg_question_anew(reading, priority);
	return lg_question_pursue(&write->question);
}

static int lg_write_send(struct lg_write *write)
{
	struct lg_order *order = &write->order;

	lg_order_set_message(order, &write->value.message);
	if (!lg_write_is_raw(write) && !lg_display_is_broadcast(write->call.display) &&
	    (lg_order_is_power_on(order) || lg_order_is_power_off(order))) {
		write->phase = LG_WRITE_SWITCHING;
		lg_switching_start(&write->switching, order);
	} else {
		write->phase = LG_WRITE_SENDING;
		lg_order_send(order);
	}
	return -EINPROGRESS;
}

/* What to read next, to see whether the warm-up is over: the spare, if the first was refused. */
static struct lg_reading *lg_write_probe(const struct lg_write *write)
{
	struct lg_reading *first = lg_display_probe(write->call.display, LG_PROBE_FIRST);

	if (write->question.reading != first || first->error == -ETIMEDOUT)
		return first;
	return lg_display_probe(write->call.display, LG_PROBE_SPARE) ?: first;
}

static int lg_write_try_broadcast(struct lg_write *write)
{
	struct lg_chain *chain = write->call.chain;

	if (write->value.kind != LG_VALUE_ABSOLUTE)
		return -EOPNOTSUPP;

	lg_order_set_message(&write->order, &write->value.message);
	if (lg_write_awaits_audience(write) && lg_audience_gather(&write->audience, &write->call)) {
		write->phase = LG_WRITE_GATHERING;
		lg_clock_reached(&chain->wire.clock, write->patient_until);
		return -EINPROGRESS;
	}
	if (!lg_order_is_power_on(&write->order))
		lg_audience_look_for_dead(chain);
	return lg_write_send(write);
}

static int lg_write_try(struct lg_write *write)
{
	struct lg_display *display = write->call.display;

	if (lg_display_is_broadcast(display))
		return lg_write_try_broadcast(write);

	write->in_warmup = lg_write_minds_warmup(write);
	write->was_busy = lg_write_minds_busy_set(write);

	if (lg_write_is_held_back(write))
		return lg_write_ask(write, LG_WRITE_PROBING, lg_write_probe(write),
				    LG_PRIORITY_READ);
	if (lg_write_awaits_hearing(write))
		return lg_write_ask(write, LG_WRITE_PROBING, lg_display_power(display),
				    LG_PRIORITY_READ);
	if (write->value.kind == LG_VALUE_ABSOLUTE)
		return lg_write_send(write);
	return lg_write_ask(write, LG_WRITE_RESOLVING,
			    lg_display_reading(display, write->order.command->name),
			    LG_PRIORITY_WRITE);
}

static int lg_write_pause(struct lg_write *write)
{
	write->phase = LG_WRITE_PAUSED;
	return lg_call_pause(&write->call);
}

static bool lg_write_earns_another_try(const struct lg_write *write, int err)
{
	if (!lg_order_is_repeatable(&write->order) || err == -EBADMSG)
		return false;
	/* switching.c has already repeated a power-on for as long as is useful. */
	if (lg_order_is_power_on(&write->order))
		return false;
	return write->in_warmup || lg_write_minds_warmup(write) ||
	       (err == -ETIMEDOUT && write->was_busy);
}

/* @err is the result of the latest try, or -EINPROGRESS. */
static int lg_write_conclude(struct lg_write *write, int err)
{
	if (err == -EINPROGRESS && write->phase != LG_WRITE_RESOLVING &&
	    lg_write_is_held_back(write)) {
		/* A warm-up has begun while the order was waiting for the wire. */
		lg_wire_cancel(&write->order.request);
		return lg_write_try(write);
	}
	if (!err || err == -EINPROGRESS)
		return err;

	if (lg_write_earns_another_try(write, err)) {
		write->order.again = true;
		return lg_write_pause(write);
	}
	return err == -ETIMEDOUT ? lg_call_time_out(&write->call) : err;
}

static int lg_write_after_queued(struct lg_write *write)
{
	struct lg_display *display = write->call.display;

	if (!list_is_first(&write->node, &display->writes))
		return -EINPROGRESS;

	write->patient_until = lg_clock_after(&display->chain->wire.clock,
					      display->habits.warmup_ms);
	write->busy_until = display->silence.busy_until;
	if (lg_write_is_raw(write))
		display->raw_is_answered = false;
	return lg_write_try(write);
}

static int lg_write_after_probing(struct lg_write *write)
{
	const struct lg_reading *reading = write->question.reading;
	int err = lg_question_pursue(&write->question);

	if (err == -EINPROGRESS)
		return err;
	if (err != -ETIMEDOUT && reading->unsupported && reading->command->probe == LG_PROBE_SPARE)
		write->cannot_probe = true;
	return err || lg_write_is_held_back(write) ? lg_write_pause(write) : lg_write_try(write);
}

static int lg_write_after_resolving(struct lg_write *write)
{
	const struct lg_reading *reading = write->question.reading;
	struct lg_display *display = write->call.display;
	int err = lg_question_pursue(&write->question);
	u8 present = reading->code;

	if (err == -ETIMEDOUT && lg_reading_is_power(reading) &&
	    lg_display_is_in_silent_standby(display) && !lg_display_is_warming_up(display))
		present = LG_OFF;
	else if (err)
		return lg_write_conclude(write, err);

	lg_value_resolve(reading->command, display->profile->family, present,
			 lg_display_ceiling(display, reading->command), &write->value);
	return lg_write_send(write);
}

static int lg_write_after_sending(struct lg_write *write)
{
	return lg_write_conclude(write, lg_order_result(&write->order));
}

static int lg_write_after_switching(struct lg_write *write)
{
	return lg_write_conclude(write, lg_switching_step(&write->switching));
}

/* This is asked at every step, since the limit may be lowered while the write waits. */
static bool lg_write_is_over_limit(const struct lg_write *write)
{
	const struct lg_command *command = write->order.command;

	if (!command || !command->limit || write->value.kind != LG_VALUE_ABSOLUTE ||
	    write->order.request.state == LG_REQUEST_IN_FLIGHT ||
	    (write->phase == LG_WRITE_SENDING && lg_request_is_idle(&write->order.request)))
		return false;
	return write->value.message.data[0] > lg_display_ceiling(write->call.display, command);
}

static int lg_write_step(struct lg_call *call)
{
	static int (*const steps[])(struct lg_write *write) = {
		[LG_WRITE_QUEUED] = lg_write_after_queued,
		[LG_WRITE_PROBING] = lg_write_after_probing,
		[LG_WRITE_GATHERING] = lg_write_try_broadcast,
		[LG_WRITE_RESOLVING] = lg_write_after_resolving,
		[LG_WRITE_SENDING] = lg_write_after_sending,
		[LG_WRITE_SWITCHING] = lg_write_after_switching,
		[LG_WRITE_PAUSED] = lg_write_try,
	};
	struct lg_write *write = to_lg_write(call);

	/* ERANGE promises that nothing was sent. */
	if (lg_write_is_over_limit(write))
		return write->order.sent ? -ETIMEDOUT : -ERANGE;
	return steps[write->phase](write);
}

static void lg_write_release(struct lg_call *call)
{
	struct lg_write *write = to_lg_write(call);

	lg_order_cancel(&write->order);
	list_del(&write->node);
}

static const struct lg_call_ops lg_write_ops = {
	.step = lg_write_step,
	.release = lg_write_release,
};

/* @command is NULL for a raw message. */
void lg_write_start(struct lg_write *write, struct lg_display *display,
		    const struct lg_command *command, const struct lg_value *value)
{
	write->phase = LG_WRITE_QUEUED;
	write->value = *value;
	if (value->text[0])
		write->value.message.text = write->value.text;
	lg_order_init(&write->order, &write->call, display, command, value);
	list_add_tail(&write->node, &display->writes);
	lg_call_begin(&write->call, &lg_write_ops, display->chain, display,
		      ms_to_ktime(display->habits.warmup_ms));
}
