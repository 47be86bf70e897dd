// SPDX-License-Identifier: GPL-2.0-only
/* Who has the wire, who is next, and what has run out of time. */

#include "wire/queue.h"
#include "device/trace.h"

/* A tty does not say when its buffer has drained, and need not say when it has room. */
#define LG_LINE_CHECK_MS	10
/* A poll that has waited this long takes turns with reads. */
#define LG_POLL_OVERDUE_MS	500
/* A set that says "wait" is given a second in all. */
#define LG_BUSY_ATTEMPTS	6
#define LG_BUSY_PAUSE_MS	200

/* One look at the queue: the time, and when to look again. */
struct lg_pass {
	ktime_t now;
	ktime_t next;
	/* A broadcast is waiting to use it. */
	char reserved_letter;
};

static void lg_pass_again_at(struct lg_pass *pass, ktime_t when)
{
	pass->next = min(pass->next, when);
}

static bool lg_pass_reached(struct lg_pass *pass, ktime_t when)
{
	if (pass->now >= when)
		return true;
	lg_pass_again_at(pass, when);
	return false;
}

static void lg_queue_release_wire(struct lg_queue *queue, ktime_t now)
{
	queue->wire_free = ktime_add_ms(now, queue->gap_ms);
	/* Polling leaves the wire for as long as it held it, and so gets half at most. */
	if (queue->last_priority == LG_PRIORITY_POLL)
		queue->next_poll = 2 * queue->wire_free - queue->speaker->attempt.sent;
	queue->speaker = NULL;
}

static bool lg_request_wants_retry(struct lg_request *request, int result, ktime_t now)
{
	if (result == -EBUSY && request->attempts < LG_BUSY_ATTEMPTS) {
		lg_guard_close(lg_lane_guard(request->lane, request->message.opcode[1]),
			       ktime_add_ms(now, LG_BUSY_PAUSE_MS));
		return true;
	}
	if (result == -ETIMEDOUT && request->may_retry) {
		request->may_retry = false;
		return true;
	}
	return false;
}

/* Ends the lane's attempt, and its request too unless that is to be tried again. */
void lg_lane_finish(struct lg_lane *lane, int result, const struct lg_reply *reply, ktime_t now)
{
	struct lg_request *request = lane->request;
	struct lg_queue *queue = lane->queue;

	lockdep_assert_held(&queue->lock);
	lg_clock_listen_until(&queue->clock, lg_lane_guard(lane, lane->attempt.letter)->until);
	list_del_init(&lane->node);
	lane->request = NULL;
	if (queue->speaker == lane)
		lg_queue_release_wire(queue, now);
	if (!request)
		return;

	if (lg_request_wants_retry(request, result, now)) {
		queue->statistics.retries++;
		request->state = LG_REQUEST_PENDING;
		list_add(&request->node, &queue->pending[request->priority]);
		return;
	}

	request->state = LG_REQUEST_IDLE;
	request->result = result;
	trace_lgdisplay_request(request);
	if (request->ops->done)
		request->ops->done(request, reply);
	wake_up_all(&lane->wait);
}

static void lg_queue_finish_broadcast(struct lg_queue *queue, ktime_t now)
{
	struct lg_lane *lane = queue->speaker;
	struct lg_broadcast_guard *guard = lg_queue_broadcast_guard(queue, lane->attempt.letter);

	*guard = (struct lg_broadcast_guard){ .until = ktime_add_ms(now, queue->timeout_ms) };
	lg_clock_listen_until(&queue->clock, guard->until);
	lg_lane_finish(lane, 0, NULL, now);
	/* Every set may answer, all at once. */
	queue->wire_free = ktime_add_ms(queue->wire_free, queue->slot_ms);
}

/* The speaker keeps the wire until its frame has left, however long its slot is. */
static void lg_queue_tend_speaker(struct lg_queue *queue, struct lg_pass *pass)
{
	bool broadcast = queue->speaker->id == LG_BROADCAST_ID;

	if (lg_transmit_push(&queue->tx) && !broadcast && !lg_pass_reached(pass, queue->slot_end))
		return;

	if (!lg_transmit_is_drained(&queue->tx))
		lg_pass_again_at(pass, ktime_add_ms(pass->now, LG_LINE_CHECK_MS));
	else if (broadcast)
		lg_queue_finish_broadcast(queue, pass->now);
	else
		lg_queue_release_wire(queue, pass->now);
}

static void lg_queue_expire(struct lg_queue *queue, struct lg_pass *pass)
{
	struct lg_lane *lane, *next;

	list_for_each_entry_safe(lane, next, &queue->in_flight, node) {
		if (!lg_pass_reached(pass, lane->attempt.deadline))
			continue;
		if (queue->speaker == lane && !lg_transmit_is_drained(&queue->tx)) {
			lg_transmit_abandon(&queue->tx);
			if (lane->request)
				lane->request->stuck = true;
		}
		queue->statistics.timeouts++;
		lg_guard_unanswered(lg_lane_guard(lane, lane->attempt.letter), &lane->attempt);
		lg_lane_finish(lane, -ETIMEDOUT, NULL, pass->now);
	}
}

static u64 lg_request_signature(const struct lg_request *request)
{
	return request->repeatable ? lg_guard_signature(&request->message) : 0;
}

/* A broadcast spoils all replies with its letter, so it lets those that are due come first. */
static bool lg_broadcast_is_ready(struct lg_queue *queue, char letter, struct lg_pass *pass)
{
	struct lg_broadcast_guard *guard = lg_queue_broadcast_guard(queue, letter);
	struct lg_lane *lane;

	if (guard->awaited && !lg_pass_reached(pass, ktime_add_ms(guard->until, queue->slot_ms)))
		return false;

	list_for_each_entry(lane, &queue->in_flight, node) {
		if (lane->attempt.letter == letter) {
			pass->reserved_letter = letter;
			return false;
		}
	}
	return true;
}

static bool lg_request_is_ready(struct lg_request *request, struct lg_pass *pass)
{
	char letter = request->message.opcode[1];
	struct lg_lane *lane = request->lane;
	struct lg_broadcast_guard *broadcast = lg_queue_broadcast_guard(lane->queue, letter);

	if (lg_lane_is_busy(lane) || letter == pass->reserved_letter)
		return false;
	if (lane->id == LG_BROADCAST_ID)
		return lg_broadcast_is_ready(lane->queue, letter, pass);
	if (!lg_pass_reached(pass, broadcast->until)) {
		broadcast->awaited = true;
		return false;
	}
	return lg_pass_reached(pass, lg_guard_admits_at(lg_lane_guard(lane, letter),
							lg_request_signature(request),
							!request->changes_set,
							lg_lane_changed(lane), pass->now));
}

static struct lg_request *lg_queue_first_ready(struct lg_queue *queue, enum lg_priority priority,
					       struct lg_pass *pass)
{
	struct lg_request *request;

	list_for_each_entry(request, &queue->pending[priority], node) {
		if (priority == LG_PRIORITY_POLL && !lg_pass_reached(pass, queue->next_poll))
			break;
		if (lg_request_is_ready(request, pass))
			return request;
	}
	return NULL;
}

static struct lg_request *lg_queue_pick(struct lg_queue *queue, struct lg_pass *pass)
{
	struct lg_request *write, *read = NULL, *poll;

	/* A broadcaster is back before its quiet slot ends, and would leave readers no gap. */
	if (queue->last_speaker && queue->last_speaker->id == LG_BROADCAST_ID)
		read = lg_queue_first_ready(queue, LG_PRIORITY_READ, pass);

	write = lg_queue_first_ready(queue, LG_PRIORITY_WRITE, pass);
	if (write && !(read && write->lane->id == LG_BROADCAST_ID))
		return write;

	read = lg_queue_first_ready(queue, LG_PRIORITY_READ, pass);
	if (read && queue->last_priority == LG_PRIORITY_POLL)
		return read;

	poll = lg_queue_first_ready(queue, LG_PRIORITY_POLL, pass);
	if (poll && ktime_ms_delta(ktime_get(), poll->submitted) >= LG_POLL_OVERDUE_MS)
		return poll;
	return read ?: poll;
}

static void lg_queue_send(struct lg_queue *queue, struct lg_request *request, ktime_t now)
{
	struct lg_lane *lane = request->lane;
	const char *frame;

	list_del(&request->node);
	request->state = LG_REQUEST_IN_FLIGHT;
	request->attempts++;
	request->garbled = false;
	request->stuck = false;
	request->tick = ++queue->tick;
	/*
	 * The sets may hold part of a line from before we were attached, such as bytes that
	 * the tty echoed as it was opened. That spoils the port's first frame, and no other.
	 */
	if (!queue->last_speaker)
		request->may_retry = request->repeatable;
	if (request->ops->sending)
		request->ops->sending(request);

	if (lane->id == LG_BROADCAST_ID)
		queue->all_changed = request->tick;
	else if (request->changes_set)
		lane->changed = request->tick;

	lane->request = request;
	lane->after_tear = queue->tx.torn;
	lane->attempt = (struct lg_attempt){
		.signature = lg_request_signature(request),
		.tick = request->tick,
		.sent = now,
		.deadline = ktime_add_ms(now, queue->timeout_ms),
		.letter = request->message.opcode[1],
	};
	list_add_tail(&lane->node, &queue->in_flight);
	/* A hold-up can come even before the frame is written. */
	lg_clock_watch(&queue->clock, true);

	/*
	 * A reply that has already begun is no answer to this. And if it was cut short, an
	 * 'x' at the head of this one's echo or answer would close it on half a value.
	 */
	if (queue->parser.in_reply &&
	    (queue->parser.reply.id == lane->id ||
	     memchr(request->message.opcode, 'x', sizeof(request->message.opcode))))
		lg_parser_discard(&queue->parser);

	queue->speaker = lane;
	queue->last_speaker = lane;
	queue->last_priority = request->priority;
	queue->slot_end = ktime_add_ms(now, request->slot_ms ?: queue->slot_ms);
	queue->statistics.requests++;
	frame = lg_transmit_start(&queue->tx, lane->id, &request->message);
	queue->junk_allowed = queue->parser.junk_bytes + queue->tx.len + 2 * strlen("\r\n");
	trace_lgdisplay_tx(queue, frame);
	wake_up_all(&lane->wait);
}

static bool lg_queue_send_next(struct lg_queue *queue, struct lg_pass *pass)
{
	struct lg_request *request;

	if (queue->speaker || queue->paused || !lg_pass_reached(pass, queue->wire_free))
		return false;

	request = lg_queue_pick(queue, pass);
	if (request)
		lg_queue_send(queue, request, pass->now);
	return request;
}

static ktime_t lg_queue_now(struct lg_queue *queue)
{
	return lg_clock_now(&queue->clock, queue->tx.ops->has_input(queue->tx.line));
}

/* Does all that is due, and sets the timer for what is not. An idle queue has no timer. */
void lg_queue_advance(struct lg_queue *queue)
{
	struct lg_pass pass;

	lockdep_assert_held(&queue->lock);
	if (queue->dead || queue->advancing)
		return;

	queue->advancing = true;
	do {
		pass = (struct lg_pass){ .now = lg_queue_now(queue), .next = KTIME_MAX };
		if (queue->speaker)
			lg_queue_tend_speaker(queue, &pass);
		lg_queue_expire(queue, &pass);
	} while (lg_queue_send_next(queue, &pass));
	queue->advancing = false;

	lg_pass_again_at(&pass, lg_clock_watch(&queue->clock, !list_empty(&queue->in_flight)));
	if (pass.next == KTIME_MAX)
		cancel_delayed_work(&queue->timer);
	else
		mod_delayed_work(system_freezable_wq, &queue->timer,
				 usecs_to_jiffies(ktime_us_delta(pass.next, pass.now) + 1));
}
