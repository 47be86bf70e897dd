// SPDX-License-Identifier: GPL-2.0-only
/* The wire as a whole: setting it up, telling it the time, and giving it its next request. */

#include "wire/attempt.h"
#include "wire/turn.h"
#include "wire/wire.h"

/* A jammed line need not say when it has drained. */
#define LG_JAM_CHECK_MS	100

/* @wire must be all zeroes. */
void lg_wire_init(struct lg_wire *wire, const struct lg_timing *timing,
		  const struct lg_wire_observer *observer, const struct lg_line_ops *ops,
		  void *line)
{
	int i;

	wire->timing = timing;
	wire->observer = observer;
	lg_clock_init(&wire->clock);
	for (i = 0; i < LG_PRIORITIES; i++)
		INIT_LIST_HEAD(&wire->pending[i]);
	INIT_LIST_HEAD(&wire->in_flight);
	wire->last_priority = LG_PRIORITY_READ;
	wire->tx.ops = ops;
	wire->tx.line = line;
}

/* @lane must be all zeroes, and last as long as the wire. */
void lg_wire_add_lane(struct lg_wire *wire, struct lg_lane *lane, unsigned int id)
{
	lane->wire = wire;
	lane->id = id;
	INIT_LIST_HEAD(&lane->pending);
	INIT_LIST_HEAD(&lane->node);
	wire->lanes[id] = lane;
}

/* For a suspend. Nothing is sent while paused, and all values from before it become stale. */
void lg_wire_set_paused(struct lg_wire *wire, bool paused)
{
	wire->paused = paused;
	wire->all_changed = lg_wire_next_tick(wire);
	lg_parser_discard(&wire->parser);
}

/* Begins an event. See lg_clock_set(). */
void lg_wire_set_time(struct lg_wire *wire, ktime_t now, bool is_look)
{
	lg_clock_set(&wire->clock, now, is_look, wire->timing->timeout_ms);
	if (wire->just_sent)
		lg_attempt_start_timing(wire);
}

/**
 * lg_wire_send() - send the next request, if one can go now
 * @wire: the wire
 *
 * Return: true if one went. The caller must then begin a new event at once.
 */
bool lg_wire_send(struct lg_wire *wire)
{
	struct lg_request *request = NULL;
	bool wanted = false;
	int i;

	for (i = 0; i < LG_PRIORITIES; i++)
		wanted |= !list_empty(&wire->pending[i]);

	if (wanted && wire->jammed) {
		lg_clock_wake_in(&wire->clock, LG_JAM_CHECK_MS);
	} else if (wanted && !wire->paused) {
		if (!wire->speaker && lg_clock_reached(&wire->clock, wire->wire_free))
			request = lg_wire_pick(wire);
		else
			/*
			 * Keep the clock settled while the wire is busy. If not, a request that
			 * waits for a stray would never be ready in time for a turn.
			 */
			lg_clock_keep_up(&wire->clock);
	}
	if (request)
		lg_attempt_start(request);

	lg_clock_settled(&wire->clock, wire->clock.listen_until);
	return request;
}

/*
 * The wire forgets the request, and sends no more of it. If it has gone out, its lane still
 * awaits the reply.
 */
void lg_wire_cancel(struct lg_request *request)
{
	struct lg_lane *lane = request->lane;

	if (request->state == LG_REQUEST_PENDING) {
		lg_request_dequeue(request);
	} else if (request->state == LG_REQUEST_IN_FLIGHT) {
		lane->request = NULL;
		if (lane->wire->speaker == lane)
			lg_wire_recall(lane->wire);
	}
	request->state = LG_REQUEST_IDLE;
}
