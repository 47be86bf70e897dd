// SPDX-License-Identifier: GPL-2.0-only
/* Finding the sets that would miss a broadcast, and asking them until they listen. */

#include "display/audience.h"
#include "display/reading.h"
#include "display/silence.h"

static bool lg_display_is_given_up(const struct lg_display *display)
{
	return display->silence.give_up_at &&
	       lg_chain_now(display->chain) >= display->silence.give_up_at;
}

/* A set that lacks both probes cannot show that its warm-up is over, so it is not waited for. */
static bool lg_display_awaits_warmth(const struct lg_display *display)
{
	const struct lg_reading *spare;

	if (!lg_display_is_warming_up(display))
		return false;
	spare = lg_display_probe(display, LG_PROBE_SPARE);
	return !spare || !spare->unsupported || spare->error == -ETIMEDOUT ||
	       spare->asked <= display->power.warmup_tick;
}

static bool lg_display_would_miss_broadcast(const struct lg_display *display)
{
	if (lg_display_is_broadcast(display) || lg_display_is_given_up(display))
		return false;
	return lg_display_awaits_warmth(display) || lg_display_is_likely_busy(display);
}

/* The first such set after Set ID @id, going round at the end. NULL if there is none. */
static struct lg_display *lg_audience_next_deaf(const struct lg_chain *chain, unsigned int id)
{
	struct lg_display *display, *first = NULL;

	list_for_each_entry(display, &chain->displays, node) {
		if (!lg_display_would_miss_broadcast(display))
			continue;
		if (display->lane->id > id)
			return display;
		first = first ?: display;
	}
	return first;
}

bool lg_audience_is_deaf(const struct lg_chain *chain)
{
	return lg_audience_next_deaf(chain, LG_BROADCAST_ID);
}

/*
 * A set that is silent in standby looks the same as a dead one, until a warm-up has passed. So each
 * silent set gets that long. After that, no broadcast waits for it until it has answered again.
 */
static void lg_audience_note_silent(struct lg_chain *chain)
{
	struct lg_display *display;

	list_for_each_entry(display, &chain->displays, node) {
		if (display->silence.since && !display->silence.give_up_at &&
		    lg_display_is_warming_up(display))
			display->silence.give_up_at = lg_power_warmup_end(&display->power);
	}
}

/* Without polling, nothing else would show that a set which was given up is back. */
void lg_audience_look_for_dead(struct lg_chain *chain)
{
	struct lg_display *display;

	list_for_each_entry(display, &chain->displays, node) {
		if (lg_display_is_given_up(display))
			lg_reading_poll(lg_display_power(display));
	}
}

static void lg_audience_ask(struct lg_audience *audience, const struct lg_display *display,
			    enum lg_warmup_probe probe)
{
	u64 tick = display->chain->wire.tick;

	*audience = (struct lg_audience){ display->lane->id, probe, tick, true };
}

/* Returns the outcome of the question that is open, or -EINPROGRESS. */
static int lg_audience_pursue(struct lg_audience *audience, struct lg_display *display)
{
	struct lg_reading *probe = audience->probe ? lg_display_probe(display, audience->probe) :
						     NULL;
	struct lg_question question = { probe ?: lg_display_power(display), LG_PRIORITY_READ,
					audience->since + 1, audience->since };
	int err = lg_question_pursue(&question);

	if (!err || err == -EINPROGRESS || err == -ETIMEDOUT || audience->probe != LG_PROBE_FIRST)
		return err;
	lg_audience_ask(audience, display, LG_PROBE_SPARE);
	return -EAGAIN;
}

/*
 * Returns 0 once every set listens, and until then -EINPROGRESS. It asks one set at a time, because
 * each question to a deaf set keeps the wire for a whole slot.
 */
int lg_audience_gather(struct lg_audience *audience, struct lg_call *call)
{
	struct lg_display *display;
	int err;

	lg_audience_note_silent(call->chain);
	do {
		display = lg_audience_next_deaf(call->chain, audience->id - audience->is_asking);
		if (!display)
			return 0;
		if (!audience->is_asking || display->lane->id != audience->id)
			lg_audience_ask(audience, display, lg_display_is_warming_up(display) ?
					LG_PROBE_FIRST : LG_PROBE_NONE);
		err = lg_audience_pursue(audience, display);
	} while (err == -EAGAIN);

	if (err == -EINPROGRESS)
		return err;
	audience->is_asking = false;
	return lg_call_pause(call);
}
