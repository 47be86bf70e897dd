// SPDX-License-Identifier: GPL-2.0-only
/* Matching what arrives to the requests in flight. */

#include "wire/queue.h"
#include "device/trace.h"

/* The set that was asked last is the likeliest to have sent it. */
static void lg_queue_note_garbage(struct lg_queue *queue)
{
	queue->garbage++;
	if (queue->last_speaker && queue->last_speaker->request)
		queue->last_speaker->request->garbled = true;
}

static bool lg_lane_awaits(const struct lg_lane *lane, char letter)
{
	const struct lg_queue *queue = lane->queue;

	return lg_lane_is_busy(lane) && lane->attempt.letter == letter &&
	       (queue->speaker != lane || lg_transmit_is_taken(&queue->tx));
}

/* Some sets answer as ID 0 whatever their own. Finds the one lane that can be meant. */
static struct lg_lane *lg_queue_guess_lane(struct lg_queue *queue, char letter, ktime_t now)
{
	struct lg_lane *lane, *nameless = NULL, *named = NULL;
	unsigned int nameless_count = 0, named_count = 0;
	unsigned long id;

	xa_for_each_start(&queue->lanes, id, lane, LG_BROADCAST_ID + 1) {
		bool awaits = lg_lane_awaits(lane, letter);

		if (!lane->uses_own_id && (awaits || now < lg_lane_guard(lane, letter)->until)) {
			nameless = lane;
			nameless_count++;
		} else if (awaits) {
			named = lane;
			named_count++;
		}
	}
	if (nameless_count)
		return nameless_count == 1 ? nameless : NULL;
	return named_count == 1 ? named : NULL;
}

static int lg_lane_judge(struct lg_lane *lane, const struct lg_reply *reply)
{
	struct lg_request *request = lane->request;

	return request && request->ops->judge ? request->ops->judge(request, reply) : 0;
}

static void lg_lane_take_reply(struct lg_lane *lane, const struct lg_reply *reply, ktime_t now)
{
	struct lg_guard *guard = lg_lane_guard(lane, reply->letter);
	bool maybe_copy = lg_guard_is_copy(guard, reply, now);
	bool awaited = lg_lane_awaits(lane, reply->letter);
	int result = awaited ? lg_lane_judge(lane, reply) : -EBADMSG;
	int i;

	if (result == -EBADMSG && lg_guard_excuses(guard, reply, now)) {
		lane->doubles_replies = true;
		return;
	}
	if (!awaited || (lane->after_tear && !reply->ok))
		return;
	/* Noise inside a reply is garbage, which is worth another try. */
	if (result == -EBADMSG && !lg_reply_is_printable(reply))
		return;

	lane->uses_own_id = reply->id == lane->id;
	if (result == -EBADMSG) {
		/* The reply that fits may yet come. */
		lg_guard_unanswered(guard, &lane->attempt);
	} else {
		lg_guard_answered(guard, &lane->attempt, reply, now);
		if (lane->doubles_replies || !lane->request)
			lg_guard_close(guard, now);
		for (i = 0; i < LG_LETTERS && !maybe_copy; i++)
			lg_guard_overtaken(&lane->guards[i], now);
	}
	lg_lane_finish(lane, result, reply, now);
}

static void lg_queue_take_reply(struct lg_queue *queue, const struct lg_reply *reply)
{
	ktime_t now = lg_clock_now(&queue->clock, false);
	struct lg_lane *lane;

	trace_lgdisplay_rx(queue, reply);
	queue->statistics.replies++;
	queue->statistics.rejected += !reply->ok;
	if (now < lg_queue_broadcast_guard(queue, reply->letter)->until)
		return;

	if (reply->id == LG_BROADCAST_ID)
		lane = lg_queue_guess_lane(queue, reply->letter, now);
	else
		lane = xa_load(&queue->lanes, reply->id);
	if (lane)
		lg_lane_take_reply(lane, reply, now);
}

static void lg_queue_take_byte(struct lg_queue *queue, u8 byte, bool damaged)
{
	u64 junk_before = queue->parser.junk_bytes;
	const struct lg_reply *reply = NULL;

	if (damaged) {
		lg_parser_discard(&queue->parser);
		queue->parser.junk_bytes++;
	} else {
		reply = lg_parser_feed(&queue->parser, byte);
	}

	if (reply)
		lg_queue_take_reply(queue, reply);
	else if (damaged || (!lg_is_printable(byte) && byte != '\r' && byte != '\n') ||
		 queue->parser.junk_bytes > max(junk_before, queue->junk_allowed))
		lg_queue_note_garbage(queue);
}

/* A byte whose flag is not 0 was damaged on the line. @flags may be NULL. */
void lg_queue_receive(struct lg_queue *queue, const u8 *bytes, const u8 *flags, size_t count)
{
	size_t i;

	mutex_lock(&queue->lock);
	/* Hold new requests back: none of these bytes can be an answer to one. */
	queue->advancing = true;
	for (i = 0; i < count; i++)
		lg_queue_take_byte(queue, bytes[i], flags && flags[i]);
	queue->advancing = false;
	lg_queue_advance(queue);
	mutex_unlock(&queue->lock);
}
