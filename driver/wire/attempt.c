// SPDX-License-Identifier: GPL-2.0-only
/* Starting and ending an attempt, which is one sending of a request, and deciding on a retry. */

#include "wire/attempt.h"
#include "wire/request.h"
#include "wire/share.h"

/* A read and its reply take 20 ms at 9600 baud. */
#define LG_PROBE_SLOT_MS	22
#define LG_PROBE_SLOT_BAUD	9600U
/* A set that says "wait" is asked again after this pause: five pauses, or a second in all. */
#define LG_BUSY_PAUSE_MS	200
#define LG_ATTEMPTS_MAX		6

/*
 * The shortest slot in which a read can be answered. A slower set still has until the timeout,
 * but its reply may collide with another's.
 */
unsigned int lg_wire_probe_slot_ms(const struct lg_wire *wire)
{
	unsigned int baud = wire->tx.ops->baud(wire->tx.line) ?: LG_PROBE_SLOT_BAUD;

	return LG_PROBE_SLOT_MS * LG_PROBE_SLOT_BAUD / min(baud, LG_PROBE_SLOT_BAUD);
}

/*
 * How long the request may hold the wire. A brief one gets 1.5 times what the set usually takes, or
 * the shortest slot if the set is silent, so that polling a dead set costs the others little.
 */
static ktime_t lg_request_slot(const struct lg_request *request)
{
	const struct lg_lane *lane = request->lane;
	ktime_t full = ms_to_ktime(request->slot_ms ?: lane->wire->timing->slot_ms);
	ktime_t usual = lane->silent ? 0 : lane->read_latency + (lane->read_latency >> 1);

	if (!request->is_brief || request->needs_full_slot || !(lane->silent || usual))
		return full;
	usual = max(usual, ms_to_ktime(lg_wire_probe_slot_ms(lane->wire)));
	return min(usual, full);
}

/*
 * Drops a reply that began before this request, if it could do harm. One from the same set would
 * pass for the answer. And if a reply was cut off at "f 02 OK1", the 'x' of an echoed "xb" would
 * end it, and give 1 in place of 1e.
 */
static void lg_attempt_drop_partial_reply(const struct lg_request *request)
{
	struct lg_parser *parser = &request->lane->wire->parser;

	if (parser->in_reply &&
	    (parser->reply.id == request->lane->id ||
	     memchr(request->message.opcode, 'x', sizeof(request->message.opcode))))
		lg_parser_discard(parser);
}

static void lg_attempt_take_lane(struct lg_request *request)
{
	struct lg_lane *lane = request->lane;
	struct lg_wire *wire = lane->wire;

	lane->attempt = lg_request_next_attempt(request);
	lane->attempt.tick = request->tick;
	lane->attempt.started = wire->clock.now;
	lane->attempt.timeout = lg_wire_timeout(wire);
	if (request->slow_ms > wire->timing->timeout_ms)
		lane->attempt.extra_time = ms_to_ktime(request->slow_ms) - lane->attempt.timeout;
	lane->request = request;
	lane->recheck_at = 0;
	lane->garbage_before = wire->garbage;
	lane->yielded = request->passed_over && request->priority != LG_PRIORITY_WRITE;
	list_add_tail(&lane->node, &wire->in_flight);

	if (lg_lane_is_broadcast(lane))
		wire->all_changed = request->tick;
	else if (request->is_write)
		lane->changed = request->tick;
	if (request->is_write && !lg_attempt_is_power_on(&lane->attempt))
		lane->disturbed = request->tick;
}

static void lg_attempt_take_wire(struct lg_request *request)
{
	struct lg_lane *lane = request->lane;
	struct lg_wire *wire = lane->wire;

	wire->speaker = lane;
	wire->last_speaker = lane;
	wire->last_priority = request->priority;
	if (request->priority != LG_PRIORITY_WRITE)
		wire->last_was_poll = request->priority == LG_PRIORITY_POLL;
	wire->slot = lg_request_slot(request);
	lane->short_slot = request->is_brief && wire->slot < ms_to_ktime(wire->timing->slot_ms);
	wire->just_sent = true;
	wire->frame_has_left = false;
}

/* Writes the request's frame to the line. */
void lg_attempt_start(struct lg_request *request)
{
	struct lg_wire *wire = request->lane->wire;
	const char *frame;

	lg_request_dequeue(request);
	request->state = LG_REQUEST_IN_FLIGHT;
	request->attempts++;
	request->garbled = false;
	request->stuck = false;
	request->tick = lg_wire_next_tick(wire);
	/*
	 * The sets may hold part of a line from before we were attached, such as bytes that
	 * the tty echoed as it was opened. That spoils the port's first frame, and no other.
	 */
	if (!wire->last_speaker)
		request->may_retry = request->command;
	if (request->ops->sending)
		request->ops->sending(request);

	lg_attempt_take_lane(request);
	lg_attempt_take_wire(request);
	lg_attempt_drop_partial_reply(request);

	wire->statistics.requests++;
	frame = lg_transmit_start(&wire->tx, request->lane->id, &request->message);
	wire->junk_allowed = wire->parser.junk_bytes + wire->tx.len + 2 * strlen("\r\n");
	wire->observer->sent(wire, frame);
	lg_transmit_push(&wire->tx);
}

/*
 * Starts the slot and the timeout. This waits for the event after the write, because the machine
 * may have been stopped between reading the clock and writing.
 */
void lg_attempt_start_timing(struct lg_wire *wire)
{
	struct lg_lane *lane = wire->speaker;

	wire->just_sent = false;
	wire->slot_end = wire->clock.now + wire->slot;
	lane->attempt.deadline = wire->clock.now + lane->attempt.timeout + lane->attempt.extra_time;
}

/* The speaker gives up the wire. Its lane may still await the reply. */
void lg_wire_release(struct lg_wire *wire)
{
	wire->wire_free = lg_clock_after(&wire->clock, wire->timing->gap_ms);
	lg_share_note_release(wire);
	wire->speaker = NULL;
}

static bool lg_attempt_earns_retry(struct lg_lane *lane, struct lg_request *request, int result)
{
	if (request->attempts >= LG_ATTEMPTS_MAX)
		return false;
	if (result == -EBUSY) {
		request->not_before = lg_clock_after(&lane->wire->clock, LG_BUSY_PAUSE_MS);
		return true;
	}
	if (result != -ETIMEDOUT)
		return false;

	if (lane->recheck_at) {
		/* Put it first in its lane, since other requests with its letter wait for it. */
		request->rechecks = true;
		request->passed_over = true;
		request->due = 0;
		lane->yielded = false;
	} else if (lane->short_slot && lane->garbage_before != lane->wire->garbage) {
		request->needs_full_slot = true;
	} else if (request->may_retry) {
		request->may_retry = false;
	} else {
		return false;
	}
	return true;
}

/* Ends the lane's attempt, and its request too unless that is to be tried again. */
void lg_attempt_finish(struct lg_lane *lane, int result, const struct lg_reply *reply)
{
	struct lg_request *request = lane->request;
	struct lg_wire *wire = lane->wire;

	list_del_init(&lane->node);
	lane->request = NULL;
	if (wire->speaker == lane)
		lg_wire_release(wire);
	if (!request)
		return;

	if (lg_attempt_earns_retry(lane, request, result)) {
		wire->statistics.retries++;
		lg_request_enqueue(request, true);
		return;
	}

	if (result == -ETIMEDOUT && request->is_brief) {
		lane->silent = !request->garbled;
		lane->read_latency = 0;
	}
	lg_request_finish(request, result, reply);
}
