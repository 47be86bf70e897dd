// SPDX-License-Identifier: GPL-2.0-only
/* Keeping track of a display's silence, and of the busy spell that may explain it. */

#include "display/silence.h"

/* A request has gone unanswered. */
void lg_silence_note(struct lg_display *display)
{
	display->silence.since = display->silence.since ?: lg_chain_now(display->chain);
}

/* The set has replied. */
void lg_silence_end(struct lg_display *display)
{
	display->silence.since = 0;
	display->silence.give_up_at = 0;
	display->silence.heard_since_write = true;
	display->silence.was_excused = false;
}

void lg_display_set_busy(struct lg_display *display, bool busy, bool is_slow)
{
	ktime_t until = lg_clock_after(&display->chain->wire.clock, display->habits.busy_ms);

	display->silence.busy_until = busy ? until : 0;
	display->silence.write_was_slow = is_slow;
	display->silence.heard_since_write = false;
}

/*
 * Has the set answered nothing for @ms? If so, its silence is no longer excused. Each power-on,
 * repeated or broadcast, starts a new warm-up, and each slow broadcast a new busy spell. Without
 * this limit, a script that broadcasts "on" every 10 s would hide a dead set for ever.
 */
static bool lg_silence_has_lasted(const struct lg_display *display, unsigned int ms)
{
	return display->silence.since &&
	       lg_chain_now(display->chain) >= ktime_add_ms(display->silence.since, ms);
}

bool lg_display_is_busy(const struct lg_display *display)
{
	return lg_chain_now(display->chain) < display->silence.busy_until &&
	       !lg_silence_has_lasted(display, display->habits.busy_ms);
}

/* It may be busy, and has either been seen to be, or has said nothing since a slow command. */
bool lg_display_is_likely_busy(const struct lg_display *display)
{
	const struct lg_silence *silence = &display->silence;

	return lg_display_is_busy(display) && !lg_display_is_unreachable(display) &&
	       !silence->heard_since_write && (silence->since || silence->write_was_slow);
}

/* Is silence to be expected now? If so, a timeout does not change what the display's files say. */
bool lg_display_may_be_deaf(const struct lg_display *display)
{
	if (lg_display_is_unreachable(display))
		return false;
	return lg_display_is_busy(display) ||
	       (lg_display_is_warming_up(display) &&
		!lg_silence_has_lasted(display, display->habits.warmup_ms));
}

/* It may be deaf, and has indeed left the last request unanswered. */
bool lg_display_is_deaf(const struct lg_display *display)
{
	return display->silence.since && lg_display_may_be_deaf(display);
}
