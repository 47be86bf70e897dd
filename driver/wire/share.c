// SPDX-License-Identifier: GPL-2.0-only
/* Working out when the next poll may go. */

#include "wire/share.h"

/* A shell's next write comes within this time of the end of its last one. */
#define LG_NEXT_WRITE_MS	50
/* Between writes, polls get one part of the wire in 16, as this shift gives. */
#define LG_POLL_SHARE_SHIFT	4
/*
 * They get more if a round would otherwise take longer than this. With the wait before a round
 * begins, each watched file is then read every 30 s.
 */
#define LG_POLL_ROUND_MS	28700U
#define LG_POLL_PACE_MAX_MS	290U

/* The polls of a new round have been submitted. */
void lg_share_begin_round(struct lg_wire *wire)
{
	const struct lg_request *request;
	unsigned int count = 0;

	list_for_each_entry(request, &wire->pending[LG_PRIORITY_POLL], node)
		count++;
	wire->poll_pace = ms_to_ktime(min(LG_POLL_ROUND_MS / max(count, 1U), LG_POLL_PACE_MAX_MS));
}

/* The speaker is giving up the wire. */
void lg_share_note_release(struct lg_wire *wire)
{
	ktime_t started = wire->speaker->attempt.started;
	ktime_t took = wire->wire_free - started;
	ktime_t pace = min(took << LG_POLL_SHARE_SHIFT, wire->poll_pace);

	if (wire->last_priority == LG_PRIORITY_WRITE)
		wire->writing_until = ktime_add_ms(wire->wire_free, LG_NEXT_WRITE_MS);
	if (wire->last_priority != LG_PRIORITY_POLL)
		return;

	/* The next poll waits as long as this one took. */
	wire->next_poll = max(wire->next_poll, wire->wire_free) + took;
	/* A turn counts from when the last was due, so that waits for a write do not add up. */
	wire->poll_turn = clamp_t(ktime_t, wire->poll_turn + pace, started, started + pace);
}

/* No poll goes before this. */
ktime_t lg_share_next_poll(const struct lg_wire *wire)
{
	return max(wire->next_poll, min(wire->writing_until, wire->poll_turn));
}

/* The Set ID of the poll that is last in the queue, or 0 if no poll waits. */
unsigned int lg_share_last_queued(const struct lg_wire *wire)
{
	const struct list_head *polls = &wire->pending[LG_PRIORITY_POLL];

	return list_empty(polls) ? 0 : list_last_entry(polls, struct lg_request, node)->lane->id;
}
