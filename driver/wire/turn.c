// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the request that is sent next.
 *
 * Writes go ahead of reads, and reads ahead of polls. A read or a poll that has waited too long is
 * "overdue", and then takes turns with those ahead of it. share.c limits the turns of polls.
 *
 * A request that is overdue when its turn comes, but cannot go, is "passed over". Younger requests
 * to its set then give way to it. For example, a read of backlight may have to wait for the strays
 * of a write to contrast. A stream of such writes would keep it waiting for ever.
 */

#include "wire/doubt.h"
#include "wire/request.h"
#include "wire/share.h"
#include "wire/turn.h"

/**
 * struct lg_turn - one choice of a request
 * @wire: the wire
 * @reserved_letter: a broadcast with this letter is waiting, so no other request with it may start
 */
struct lg_turn {
	struct lg_wire *wire;
	char reserved_letter;
};

static ktime_t lg_request_guard(const struct lg_request *request)
{
	return *lg_wire_broadcast_guard(request->lane->wire, lg_request_letter(request));
}

/* Is a request of that priority still waiting since the last broadcast with this letter? */
static bool lg_broadcast_has_held_back(const struct lg_request *broadcast,
				       enum lg_priority priority)
{
	const struct lg_request *request;

	list_for_each_entry(request, &broadcast->lane->wire->pending[priority], node) {
		if (request->lane != broadcast->lane &&
		    lg_request_letter(request) == lg_request_letter(broadcast) &&
		    request->submitted < lg_request_guard(broadcast))
			return true;
	}
	return false;
}

/*
 * May the broadcast go? All sets answer it at once, so replies with its letter are ignored for a
 * timeout after it. It therefore waits for the replies with that letter that are still due.
 *
 * It also waits for the requests that the previous broadcast held back, or a stream of broadcasts
 * would starve them. There can be many polls among those, so it waits only one slot for polls.
 */
static bool lg_broadcast_is_ready(struct lg_turn *turn, const struct lg_request *broadcast)
{
	struct lg_wire *wire = turn->wire;
	ktime_t polls_until = ktime_add_ms(lg_request_guard(broadcast), wire->timing->slot_ms);
	char letter = lg_request_letter(broadcast);
	struct lg_lane *lane;

	if (lg_broadcast_has_held_back(broadcast, LG_PRIORITY_WRITE) ||
	    lg_broadcast_has_held_back(broadcast, LG_PRIORITY_READ) ||
	    (lg_broadcast_has_held_back(broadcast, LG_PRIORITY_POLL) &&
	     !lg_clock_settled(&wire->clock, polls_until)))
		return false;

	list_for_each_entry(lane, &wire->in_flight, node) {
		if (lane->attempt.letter == letter) {
			turn->reserved_letter = letter;
			return false;
		}
	}
	return true;
}

static bool lg_request_is_ready(struct lg_turn *turn, const struct lg_request *request)
{
	char letter = lg_request_letter(request);
	struct lg_clock *clock = &turn->wire->clock;
	const struct lg_lane *lane = request->lane;
	struct lg_attempt attempt;

	if (letter == turn->reserved_letter || !lg_clock_reached(clock, request->not_before))
		return false;
	if (lg_lane_is_broadcast(lane))
		return lg_broadcast_is_ready(turn, request);
	if (!lg_clock_settled(clock, lg_request_guard(request)))
		return false;

	attempt = lg_request_next_attempt(request);
	return lg_clock_settled(clock, lg_strays_hold_until(&lane->strays, clock, &attempt));
}

/* The oldest request with the same set and letter that has been passed over, or else @request. */
static struct lg_request *lg_request_first_of_letter(struct lg_request *request)
{
	struct lg_request *other, *first = request;

	list_for_each_entry(other, &request->lane->pending, lane_node) {
		if (other->passed_over && other->due < first->due &&
		    lg_request_letter(other) == lg_request_letter(request))
			first = other;
	}
	return first;
}

/*
 * It is @request's turn. Returns it, or an older request to its set that it must give way to, or
 * NULL if the lane cannot send now.
 */
static struct lg_request *lg_turn_use(struct lg_turn *turn, struct lg_request *request)
{
	struct lg_lane *lane = request->lane;
	struct lg_request *other, *chosen;

	if (lg_lane_is_busy(lane))
		return NULL;
	chosen = lg_request_first_of_letter(request);
	if (!lg_request_is_ready(turn, chosen))
		return NULL;
	if (lane->yielded && request->priority == LG_PRIORITY_WRITE)
		return chosen;

	list_for_each_entry(other, &lane->pending, lane_node) {
		if (other->passed_over && other->due < chosen->due &&
		    other == lg_request_first_of_letter(other) && lg_request_is_ready(turn, other))
			chosen = other;
	}
	return chosen;
}

static struct lg_request *lg_turn_first_ready(struct lg_turn *turn, enum lg_priority priority)
{
	struct lg_wire *wire = turn->wire;
	struct lg_request *request, *chosen;

	list_for_each_entry(request, &wire->pending[priority], node) {
		if (priority == LG_PRIORITY_POLL &&
		    !lg_clock_reached(&wire->clock, lg_share_next_poll(wire)))
			break;
		chosen = lg_turn_use(turn, request);
		if (chosen)
			return chosen;
		request->passed_over |= lg_request_is_overdue(request);
	}
	return NULL;
}

static struct lg_request *lg_turn_read_or_poll(struct lg_turn *turn)
{
	struct lg_request *poll, *read = lg_turn_first_ready(turn, LG_PRIORITY_READ);

	if (read && turn->wire->last_was_poll)
		return read;
	poll = lg_turn_first_ready(turn, LG_PRIORITY_POLL);
	return poll && (!read || lg_request_is_overdue(poll)) ? poll : read;
}

/* Returns NULL if nothing can go yet. */
struct lg_request *lg_wire_pick(struct lg_wire *wire)
{
	struct lg_turn turn = { .wire = wire };
	struct lg_request *write, *other;

	write = lg_turn_first_ready(&turn, LG_PRIORITY_WRITE);
	if (write && wire->last_priority != LG_PRIORITY_WRITE)
		return write;

	other = lg_turn_read_or_poll(&turn);
	if (!write || !other)
		return write ?: other;

	/* A broadcast takes a whole slot, so let a read go between two, overdue or not. */
	if (other->priority == LG_PRIORITY_READ && lg_lane_is_broadcast(write->lane) &&
	    write->lane == wire->last_speaker)
		return other;
	return lg_request_is_overdue(other) ? other : write;
}
