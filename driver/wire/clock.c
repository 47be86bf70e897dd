// SPDX-License-Identifier: GPL-2.0-only
/* Noticing that this machine was held up, and not counting it against a set. */

#include "wire/clock.h"

/* Longer than a usual exchange, so that steady traffic never runs the timer. */
#define LG_WATCH_MS		29
/* With HZ=100, a punctual timer takes up to 40 ms. */
#define LG_HELD_UP_MS		45
/* Not nothing, or a machine that is always late would never time out. */
#define LG_HOLD_UP_COUNTS_MS	10

ktime_t lg_clock_now(struct lg_clock *clock, bool input_waits)
{
	ktime_t gap = ktime_get() - clock->lost - clock->last;
	ktime_t counted = gap;

	if (clock->watched && input_waits)
		counted = 0;
	else if (clock->watched && gap > ms_to_ktime(LG_HELD_UP_MS))
		counted = ms_to_ktime(LG_HOLD_UP_COUNTS_MS);

	clock->lost += gap - counted;
	clock->last += counted;
	return clock->last;
}

/* Returns the time by which the caller must read the clock again, or KTIME_MAX. */
ktime_t lg_clock_watch(struct lg_clock *clock, bool reply_awaited)
{
	clock->watched = reply_awaited || clock->last < clock->listen_until;
	return clock->watched ? ktime_add_ms(clock->last, LG_WATCH_MS) : KTIME_MAX;
}
