// SPDX-License-Identifier: GPL-2.0-only
/* For tcp://: passes frames on, and replaces a connection that has gone dead. */

#include "lgbridge/frames.h"

#include <string.h>

/*
 * Sent to the driver after a reply that a hang-up cut short. Without it, an 'x' from the next
 * connection could end "f 01 OK1", and give 1 in place of 1e.
 */
#define REPLY_BREAK "\xff"
/*
 * The connection is replaced after this many unanswered power reads of one set. A set that is
 * silent in standby looks the same as a dead connection, so the number doubles with each
 * replacement.
 */
#define READS_BEFORE_REPLACING 3U
#define MOST_DOUBLINGS 2

static void end_silence(struct frames *frames)
{
	if (frames->silent_since)
		memset(frames->unanswered_reads, 0, sizeof(frames->unanswered_reads));
	frames->silent_since = 0;
}

static void keep_in_step(struct frames *frames)
{
	if (frames->generation == frames->connection->generation)
		return;
	if (frames->mid_reply)
		line_write(frames->connection->line, REPLY_BREAK, sizeof(REPLY_BREAK) - 1);
	frames->generation = frames->connection->generation;
	frames->mid_reply = false;
	end_silence(frames);
	memset(frames->last_bytes, 0, sizeof(frames->last_bytes));
}

/* A scan asks many sets that are not there, so only the reads of one set count. */
static bool connection_seems_dead(const struct frames *frames, unsigned int id)
{
	unsigned int doublings =
		frames->replacements < MOST_DOUBLINGS ? frames->replacements : MOST_DOUBLINGS;
	const struct line *line = frames->connection->line;
	milliseconds ignored = NEVER;

	return frames->unanswered_reads[id] >= READS_BEFORE_REPLACING << doublings &&
	       line_share_has_passed(line, frames->silent_since,
				     READS_BEFORE_REPLACING * PATIENCE_SHARE, &ignored) &&
	       line_is_overdue(line, frames->written_at, frames->write_is_slow, &ignored);
}

/* A peer can stop serving a connection while its TCP still answers. */
static void note_power_read(struct frames *frames, unsigned int id)
{
	if (frames->connection->fd < 0 || id > LG_ID_MAX)
		return;
	if (connection_seems_dead(frames, id)) {
		complain(&frames->connection->complaints, FRAMES_UNANSWERED, NULL);
		frames->replacements++;
		connection_drop(frames->connection);
		keep_in_step(frames);
	}
	frames->unanswered_reads[id] += frames->unanswered_reads[id] < UINT8_MAX;
	frames->silent_since = frames->silent_since ?: now_ms();
}

void frames_pass(struct frames *frames, const struct frame *frame, const struct request *request)
{
	keep_in_step(frames);
	if (request && request_is(request, LG_POWER_COMMAND->opcode, LG_READ)) {
		note_power_read(frames, request->id);
	} else if (request && !request_is_read(request) &&
		   request_effect(request) != LG_EFFECT_ON) {
		frames->written_at = now_ms();
		frames->write_is_slow = request_is_slow(request);
	}

	if (frames->held_count < MAX_HELD_FRAMES)
		frames->held[frames->held_count++] =
			(struct held_frame){ *frame, now_ms(),
					     request && request_is_only_once(request) };
	connection_hurry(frames->connection);
}

/* Do the bytes hold " OK" or " NG"? Other text, such as a server's "port in use", is no answer. */
static bool has_verdict(struct frames *frames, const uint8_t *data, size_t length)
{
	char *last = frames->last_bytes;
	bool found = false;

	for (size_t i = 0; i < length; i++) {
		memmove(last, last + 1, sizeof(frames->last_bytes) - 1);
		last[sizeof(frames->last_bytes) - 1] = (char)data[i];
		found |= !memcmp(last, " OK", 3) || !memcmp(last, " NG", 3);
	}
	return found;
}

void frames_hear(struct frames *frames, const uint8_t *data, size_t length)
{
	keep_in_step(frames);
	if (!length)
		return;
	line_write(frames->connection->line, data, length);
	frames->mid_reply = data[length - 1] != 'x' && data[length - 1] >= ' ';
	frames->replacements = 0;
	end_silence(frames);
	if (has_verdict(frames, data, length)) {
		connection_note_answer(frames->connection);
		note_answering(&frames->connection->complaints);
	}
}

void frames_forget(struct frames *frames)
{
	frames->held_count = 0;
}

/* True once the frame has gone, or never will. */
static bool try_frame(struct frames *frames, const struct held_frame *held, milliseconds *due)
{
	struct connection *connection = frames->connection;

	if (connection_is_too_late(connection, held->since, due))
		return true;
	return connection_is_ready(connection, held->since, held->only_once, due) &&
	       connection_send(connection, held->frame.text, held->frame.length, held->since);
}

milliseconds frames_run(struct frames *frames)
{
	milliseconds due = NEVER;

	while (frames->held_count && try_frame(frames, &frames->held[0], &due))
		memmove(frames->held, frames->held + 1,
			--frames->held_count * sizeof(frames->held[0]));
	keep_in_step(frames);
	return frames->held_count ? due : NEVER;
}
