// SPDX-License-Identifier: GPL-2.0-only
/* Putting requests on the wire's queues, and taking them off. */

#include "wire/request.h"

/* A request that has waited this long takes turns with those of a higher priority. */
static const unsigned int lg_overdue_ms[LG_PRIORITIES] = {
	[LG_PRIORITY_WRITE] = 0,
	[LG_PRIORITY_READ] = 250,
	[LG_PRIORITY_POLL] = 500,
};

void lg_request_enqueue(struct lg_request *request, bool first)
{
	struct list_head *pending = &request->lane->wire->pending[request->priority];

	request->state = LG_REQUEST_PENDING;
	list_add_tail(&request->lane_node, &request->lane->pending);
	list_add_tail(&request->node, first ? pending->next : pending);
}

void lg_request_dequeue(struct lg_request *request)
{
	list_del(&request->node);
	list_del(&request->lane_node);
}

/**
 * lg_request_submit() - have a request sent when its turn comes
 * @request: the request. If it is already under way, this can only raise its priority.
 * @priority: how urgent it is
 * @may_retry: silence or garbage earns it one more try, if it can be repeated at all
 */
void lg_request_submit(struct lg_request *request, enum lg_priority priority, bool may_retry)
{
	struct lg_wire *wire = request->lane->wire;
	ktime_t due = lg_clock_after(&wire->clock, lg_overdue_ms[priority]);

	if (lg_request_is_idle(request)) {
		request->priority = priority;
		request->submitted = wire->clock.now;
		request->due = due;
		request->not_before = 0;
		request->attempts = 0;
		request->may_retry = may_retry && request->command;
		request->passed_over = false;
		request->rechecks = false;
		request->needs_full_slot = false;
		lg_request_enqueue(request, false);
	} else if (priority < request->priority) {
		request->priority = priority;
		request->due = min(request->due, due);
		if (request->state == LG_REQUEST_PENDING)
			list_move_tail(&request->node, &wire->pending[priority]);
	}
}

/*
 * Submits the request for one try, ahead of the others of its priority. It stays behind overdue
 * requests to other sets, or a stream of these calls could starve them.
 */
void lg_request_submit_next(struct lg_request *request, enum lg_priority priority)
{
	struct lg_request *other;

	lg_request_submit(request, priority, false);
	if (request->state != LG_REQUEST_PENDING)
		return;

	request->may_retry = false;
	list_for_each_entry(other, &request->lane->wire->pending[request->priority], node) {
		if (other->lane == request->lane || !lg_request_is_overdue(other))
			break;
	}
	if (other != request)
		list_move_tail(&request->node, &other->node);
}

/* Submits a request that has been sent before, and counts it as a retry. */
void lg_request_resubmit(struct lg_request *request, enum lg_priority priority, bool may_retry)
{
	request->lane->wire->statistics.retries++;
	lg_request_submit(request, priority, may_retry);
}

/* Describes the request's next attempt. Its times and its tick are filled in when it is sent. */
struct lg_attempt lg_request_next_attempt(const struct lg_request *request)
{
	u64 data = lg_message_gist(&request->message);

	return (struct lg_attempt){
		.command = request->command,
		.data = data,
		.expected = request->is_write ? data : request->expected,
		.changed = lg_lane_changed(request->lane),
		.disturbed = max(request->lane->disturbed, request->lane->wire->all_changed),
		.subcommand = request->message.subcommand,
		.letter = lg_request_letter(request),
		.is_write = request->is_write,
		.is_long = request->message.len > 1,
		.rechecks = request->rechecks,
	};
}

/* Gives the request its result, and tells its owner. It must already be off the queues. */
void lg_request_finish(struct lg_request *request, int result, const struct lg_reply *reply)
{
	struct lg_wire *wire = request->lane->wire;

	request->state = LG_REQUEST_IDLE;
	request->result = result;
	wire->observer->finished(wire, request);
	if (request->ops->done)
		request->ops->done(request, reply);
}
