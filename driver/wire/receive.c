// SPDX-License-Identifier: GPL-2.0-only
/* Matching the bytes that arrive to the requests that wait for a reply. */

#include "wire/attempt.h"
#include "wire/doubt.h"
#include "wire/receive.h"

/* Garbage has no Set ID. It is put down to the set that was asked last. */
static void lg_wire_note_garbage(struct lg_wire *wire)
{
	wire->garbage++;
	if (wire->last_speaker && wire->last_speaker->request)
		wire->last_speaker->request->garbled = true;
}

static bool lg_lane_awaits(const struct lg_lane *lane, char letter)
{
	const struct lg_wire *wire = lane->wire;

	return lg_lane_is_busy(lane) && lane->attempt.letter == letter &&
	       (wire->speaker != lane || lg_transmit_is_taken(&wire->tx));
}

/*
 * Some sets answer as ID 0, whatever their own ID is. Returns the lane that such a reply is for, or
 * NULL if more than one could be meant. Sets that are not known to use their own ID come first. One
 * that is known to is chosen only if no set on the wire uses ID 0.
 */
static struct lg_lane *lg_wire_guess_lane(struct lg_wire *wire, char letter)
{
	struct lg_lane *nameless = NULL, *named = NULL;
	unsigned int id, nameless_count = 0, named_count = 0;
	bool has_zero = false;

	for (id = LG_BROADCAST_ID + 1; id <= LG_ID_MAX; id++) {
		struct lg_lane *lane = wire->lanes[id];
		bool awaits;

		if (!lane)
			continue;
		awaits = lg_lane_awaits(lane, letter);
		has_zero |= lane->uses_id_zero;
		if (!lane->uses_own_id &&
		    (awaits || lg_strays_may_come(&lane->strays, &wire->clock, letter))) {
			nameless = lane;
			nameless_count++;
		} else if (awaits) {
			named = lane;
			named_count++;
		}
	}
	if (nameless_count)
		return nameless_count == 1 ? nameless : NULL;
	return named_count == 1 && !has_zero ? named : NULL;
}

static int lg_lane_judge(struct lg_lane *lane, const struct lg_reply *reply)
{
	struct lg_request *request = lane->request;
	u64 gist = lg_reply_gist(reply);

	if (request)
		return request->ops->judge ? request->ops->judge(request, reply) : 0;

	/* The caller has gone, but a write's acknowledgment must still repeat its data. */
	if (lane->attempt.is_write && lane->attempt.command && lg_gist_is_value(gist) &&
	    gist != lane->attempt.data)
		return -EBADMSG;
	return 0;
}

/* The reply is in doubt. If no better one comes within LG_COPY_MS, the request is sent again. */
static void lg_lane_doubt(struct lg_lane *lane, u64 gist)
{
	struct lg_clock *clock = &lane->wire->clock;

	lg_strays_doubted(&lane->strays, clock, &lane->attempt, gist);
	if (lane->attempt.command && !lane->recheck_at)
		lane->recheck_at = lg_clock_after(clock, LG_COPY_MS);
}

static void lg_lane_accept(struct lg_lane *lane, const struct lg_reply *reply, int result,
			   enum lg_origin origin)
{
	struct lg_clock *clock = &lane->wire->clock;

	/* After a reply that does not fit, the one that does may yet come. */
	if (result == -EBADMSG)
		lg_strays_unanswered(&lane->strays, clock, &lane->attempt);
	else
		lg_strays_answered(&lane->strays, clock, &lane->attempt, lg_reply_gist(reply),
				   origin);

	if (origin == LG_ORIGIN_ANSWER && !lane->attempt.is_write)
		lane->read_latency = clock->now - lane->attempt.started;
	lane->uses_own_id = reply->id == lane->id;
	lane->uses_id_zero = !lane->uses_own_id;
	lane->silent = false;
	lg_attempt_finish(lane, result, reply);
}

static const enum lg_verdict lg_origin_verdicts[] = {
	[LG_ORIGIN_ANSWER] = LG_VERDICT_ANSWER,
	[LG_ORIGIN_MAYBE_COPY] = LG_VERDICT_MAYBE_COPY,
	[LG_ORIGIN_MAYBE_LATE] = LG_VERDICT_MAYBE_LATE,
	[LG_ORIGIN_DOUBTFUL] = LG_VERDICT_DOUBTED,
	[LG_ORIGIN_STRAY] = LG_VERDICT_REPEAT,
};

static void lg_lane_tell_verdict(struct lg_lane *lane, const struct lg_reply *reply,
				 enum lg_verdict verdict)
{
	lane->wire->observer->judged(lane->wire, lane->id, reply, verdict);
}

/* The reply is not for the lane's attempt, but tells something of the set's strays. */
static void lg_lane_overhear(struct lg_lane *lane, const struct lg_reply *reply,
			     enum lg_verdict verdict)
{
	lg_lane_tell_verdict(lane, reply, verdict);
	lg_strays_overheard(&lane->strays, &lane->wire->clock, reply->letter, lg_reply_gist(reply),
			    lg_wire_timeout(lane->wire));
}

/* The reply has the letter and the sub-command that the lane waits for. */
static void lg_lane_weigh_reply(struct lg_lane *lane, const struct lg_reply *reply)
{
	struct lg_clock *clock = &lane->wire->clock;
	int result = lg_lane_judge(lane, reply);
	enum lg_origin origin;

	/* Noise has damaged the reply. Let the request time out, so that it gets its retry. */
	if (result == -EBADMSG && !lg_reply_is_printable(reply)) {
		lg_lane_tell_verdict(lane, reply, LG_VERDICT_DAMAGED);
		return;
	}

	origin = lg_strays_origin(&lane->strays, clock, &lane->attempt, reply, result != -EBADMSG);
	/*
	 * While our frame is still in the line, this must be a stray. Ending the attempt now would
	 * also leave that frame unwatched.
	 */
	if (origin != LG_ORIGIN_ANSWER && lane->wire->speaker == lane &&
	    !lg_transmit_is_drained(&lane->wire->tx)) {
		lg_lane_overhear(lane, reply, LG_VERDICT_EARLY);
		return;
	}
	lg_lane_tell_verdict(lane, reply, result == -EBADMSG && origin < LG_ORIGIN_DOUBTFUL ?
					  LG_VERDICT_MISFIT : lg_origin_verdicts[origin]);

	/* The frame was last seen in the line, so it may have left only just now. */
	if (lane->wire->speaker == lane && !lane->wire->frame_has_left)
		lane->attempt.heard = clock->now;

	/*
	 * A repeated reply, or a second one after a reply in doubt, shows that the set doubles
	 * them.
	 */
	if (origin == LG_ORIGIN_STRAY || lane->recheck_at)
		lg_strays_doubled(&lane->strays, clock, lg_wire_timeout(lane->wire));

	if (origin == LG_ORIGIN_DOUBTFUL)
		lg_lane_doubt(lane, lg_reply_gist(reply));
	else if (origin != LG_ORIGIN_STRAY)
		lg_lane_accept(lane, reply, result, origin);
}

static void lg_lane_take_reply(struct lg_lane *lane, const struct lg_reply *reply)
{
	if (!lg_lane_awaits(lane, reply->letter))
		lg_lane_overhear(lane, reply, LG_VERDICT_UNASKED);
	else if (lg_reply_echo(reply, lane->attempt.subcommand) == LG_ECHO_OTHER)
		lg_lane_overhear(lane, reply, LG_VERDICT_OTHER_SETTING);
	else
		lg_lane_weigh_reply(lane, reply);
}

/* The lane of the set that has sent the reply, or NULL. */
static struct lg_lane *lg_wire_find_lane(struct lg_wire *wire, const struct lg_reply *reply)
{
	if (reply->id == LG_BROADCAST_ID)
		return lg_wire_guess_lane(wire, reply->letter);
	return reply->id <= LG_ID_MAX ? wire->lanes[reply->id] : NULL;
}

static void lg_wire_take_reply(struct lg_wire *wire, const struct lg_reply *reply)
{
	struct lg_lane *lane = lg_wire_find_lane(wire, reply);

	wire->observer->received(wire, reply);
	wire->statistics.replies++;
	wire->statistics.rejected += !reply->ok;

	if (*lg_wire_broadcast_guard(wire, reply->letter) > wire->clock.settled)
		wire->observer->judged(wire, reply->id, reply, LG_VERDICT_BROADCAST);
	else if (!reply->ok && (wire->tx.spoiling || wire->spoilt_until > wire->clock.settled))
		wire->observer->judged(wire, reply->id, reply, LG_VERDICT_SPOILT);
	else if (!lane)
		wire->observer->judged(wire, reply->id, reply, LG_VERDICT_NO_SET);
	else
		lg_lane_take_reply(lane, reply);
}

/* Returns whether the byte counts as garbage. */
static bool lg_wire_take_byte(struct lg_wire *wire, u8 byte, bool damaged)
{
	u64 junk_before = wire->parser.junk_bytes;
	const struct lg_reply *reply = NULL;

	if (damaged)
		lg_parser_feed_damaged(&wire->parser);
	else
		reply = lg_parser_feed(&wire->parser, byte);

	if (reply) {
		lg_wire_take_reply(wire, reply);
		return false;
	}
	return damaged || (!lg_is_printable(byte) && byte != '\r' && byte != '\n') ||
	       wire->parser.junk_bytes > max(junk_before, wire->junk_allowed);
}

/* A byte whose flag is not 0 was damaged on the line. @flags may be NULL. */
void lg_wire_receive(struct lg_wire *wire, const u8 *bytes, const u8 *flags, size_t count)
{
	size_t i, run = 0;

	for (i = 0; i < count; i++) {
		if (lg_wire_take_byte(wire, bytes[i], flags && flags[i])) {
			lg_wire_note_garbage(wire);
			run++;
		} else if (run) {
			wire->observer->garbage(wire, bytes + i - run, run);
			run = 0;
		}
	}
	if (run)
		wire->observer->garbage(wire, bytes + count - run, run);
}
