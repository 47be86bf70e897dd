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

/* Moves a new poll ahead of the new ones that were last sent after it. */
static void lg_share_keep_order(struct lg_request *poll, struct lg_request *last_old)
{
	struct lg_request *before = list_prev_entry(poll, node);

	while (before != last_old && before->tick > poll->tick)
		before = list_prev_entry(before, node);
	list_move(&poll->node, &before->node);
}

/*
 * The polls of a new round have been submitted. If the last round is still going on, they join it
 * in the order in which they were last sent, so that no set waits twice for another.
 */
void lg_share_begin_round(struct lg_wire *wire)
{
	struct lg_request *poll, *next, *last_old = NULL;
	unsigned int count = 0;

	list_for_each_entry_safe(poll, next, &wire->pending[LG_PRIORITY_POLL], node) {
		if (poll->submitted < wire->clock.now)
			last_old = poll;
		else if (last_old)
			lg_share_keep_order(poll, last_old);
		count++;
	}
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
