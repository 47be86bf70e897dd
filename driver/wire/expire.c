// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ending what has run out of time: slots, waits for a reply, and frames that the line will not
 * send.
 */

#include "wire/attempt.h"
#include "wire/expire.h"
#include "wire/request.h"

/*
 * How often to look at a line that has not sent its frame. A tty does not say when its buffer has
 * drained, and need not say when it has room.
 */
#define LG_LINE_CHECK_MS	10

/* Sends nothing for one slot, because sets may be answering although no request waits for it. */
static void lg_wire_keep_quiet(struct lg_wire *wire)
{
	const struct lg_timing *timing = wire->timing;

	wire->wire_free = lg_clock_after(&wire->clock, timing->gap_ms + timing->slot_ms);
}

/* A broadcast has gone out. All sets may answer it at once, so ignore its letter for a timeout. */
static void lg_wire_guard_broadcast(struct lg_wire *wire, const struct lg_attempt *attempt)
{
	ktime_t *guard = lg_wire_broadcast_guard(wire, attempt->letter);

	*guard = max(*guard, wire->clock.now + lg_wire_timeout(wire) + attempt->extra_time);
	lg_clock_listen_until(&wire->clock, *guard);
	lg_wire_keep_quiet(wire);
}

/* The lane's attempt has had no reply, but its frame may have reached the sets. */
static void lg_lane_expect_late_reply(struct lg_lane *lane)
{
	if (lg_lane_is_broadcast(lane))
		lg_wire_guard_broadcast(lane->wire, &lane->attempt);
	else
		lg_strays_unanswered(&lane->strays, &lane->wire->clock, &lane->attempt);
}

static void lg_lane_time_out(struct lg_lane *lane)
{
	lane->wire->statistics.timeouts++;
	lg_attempt_finish(lane, -ETIMEDOUT, NULL);
	lg_lane_expect_late_reply(lane);
}

/* Takes back a frame that has not left yet, as far as the line allows. Its attempt fails. */
void lg_wire_recall(struct lg_wire *wire)
{
	struct lg_lane *lane = wire->speaker;

	if (!lane || lg_transmit_is_drained(&wire->tx))
		return;

	if (!lg_transmit_abandon(&wire->tx))
		wire->jammed = lane;
	if (lane->request)
		lane->request->stuck = true;
	lane->attempt.heard = wire->clock.now;
	lg_lane_time_out(lane);
}

/* The speaker keeps the wire until its frame has left, however long its slot is. */
static void lg_wire_tend_speaker(struct lg_wire *wire)
{
	struct lg_lane *lane = wire->speaker;

	if (!wire->frame_has_left) {
		lane->attempt.heard = wire->clock.now;
		lg_transmit_push(&wire->tx);
		wire->frame_has_left = lg_transmit_is_drained(&wire->tx);
	}

	if (!wire->frame_has_left) {
		lg_clock_wake_in(&wire->clock, LG_LINE_CHECK_MS);
	} else if (lg_lane_is_broadcast(lane)) {
		lg_attempt_finish(lane, 0, NULL);
		lg_wire_guard_broadcast(wire, &lane->attempt);
	} else if (lg_clock_reached(&wire->clock, wire->slot_end)) {
		lg_wire_release(wire);
	}
}

/* A set may answer a spoilt frame with NG, and may do so late. Ignore every NG until then. */
static void lg_wire_tend_spoiler(struct lg_wire *wire)
{
	wire->spoilt_until = lg_clock_after(&wire->clock, LG_COPY_MS) + 2 * lg_wire_timeout(wire);
	lg_clock_listen_until(&wire->clock, wire->spoilt_until);
	wire->tx.spoiling = !lg_transmit_is_drained(&wire->tx);
}

/* The abandoned frame has gone out after all, at some moment up to now. */
static void lg_wire_end_jam(struct lg_wire *wire)
{
	struct lg_lane *lane = wire->jammed;

	wire->jammed = NULL;
	lg_wire_keep_quiet(wire);
	lane->attempt.heard = wire->clock.now;
	lg_lane_expect_late_reply(lane);
}

/* The first pending request that has waited a whole timeout for the jam to end, or NULL. */
static struct lg_request *lg_wire_first_jammed_out(struct lg_wire *wire)
{
	struct lg_request *request;
	int priority;

	for (priority = 0; priority < LG_PRIORITIES; priority++) {
		list_for_each_entry(request, &wire->pending[priority], node) {
			ktime_t deadline = request->submitted + lg_wire_timeout(wire);

			if (lg_clock_reached(&wire->clock, deadline))
				return request;
		}
	}
	return NULL;
}

/*
 * The line is jammed: it still holds a frame that could not be taken back. A frame that was put
 * behind that one would be stuck too, and would go out after its caller had been told that it
 * failed. So requests time out without being sent.
 */
static void lg_wire_tend_jam(struct lg_wire *wire)
{
	struct lg_request *request;

	if (lg_transmit_is_drained(&wire->tx)) {
		lg_wire_end_jam(wire);
		return;
	}

	while ((request = lg_wire_first_jammed_out(wire))) {
		lg_request_dequeue(request);
		request->tick = lg_wire_next_tick(wire);
		request->garbled = false;
		request->stuck = true;
		lg_request_finish(request, -ETIMEDOUT, NULL);
	}
}

/* Ends all that has run out of time. */
void lg_wire_expire(struct lg_wire *wire)
{
	struct lg_lane *lane, *next;

	if (wire->speaker)
		lg_wire_tend_speaker(wire);
	if (wire->tx.spoiling)
		lg_wire_tend_spoiler(wire);

	list_for_each_entry_safe(lane, next, &wire->in_flight, node) {
		if (!lg_clock_settled(&wire->clock, lane->recheck_at ?: lane->attempt.deadline))
			continue;
		if (wire->speaker == lane && !lg_transmit_is_drained(&wire->tx))
			lg_wire_recall(wire);
		else if (lane->recheck_at)
			lg_attempt_finish(lane, -ETIMEDOUT, NULL);
		else
			lg_lane_time_out(lane);
	}

	if (wire->jammed)
		lg_wire_tend_jam(wire);
}
