// SPDX-License-Identifier: GPL-2.0-only
/* Deciding when the time has settled, and when the timer must run. clock.h explains the idea. */

#include "wire/clock.h"

/* The time between two looks. A USB adapter holds input back for up to 16 ms. */
#define LG_LOOK_MS		20
/* A longer gap means that the machine may have stopped. With HZ=100 a look can be 20 ms late. */
#define LG_HELD_UP_MS		45
/* After this many late looks the time settles anyway, or a slow machine could never time out. */
#define LG_FAILED_LOOKS_MAX	6

void lg_clock_init(struct lg_clock *clock)
{
	*clock = (struct lg_clock){ .wake_at = KTIME_MAX, .look_at = KTIME_MAX };
}

static void lg_clock_distrust_for(struct lg_clock *clock, ktime_t span)
{
	clock->steady_at = max(clock->steady_at, clock->now + span);
}

static void lg_clock_look(struct lg_clock *clock)
{
	if (clock->now - clock->last_look > ms_to_ktime(LG_HELD_UP_MS))
		lg_clock_distrust_for(clock, ms_to_ktime(LG_LOOK_MS));

	if (clock->now >= clock->steady_at) {
		clock->settled = clock->now;
		clock->failed_looks = 0;
	} else if (clock->now >= clock->look_at && ++clock->failed_looks == LG_FAILED_LOOKS_MAX) {
		clock->settled = clock->last_look;
		clock->failed_looks = 0;
	}
	clock->last_look = clock->now;
}

/**
 * lg_clock_set() - begin a new event, and forget when the timer was to run
 * @clock: the clock
 * @now: the time, which never goes back
 * @is_look: the event is a run of the timer, or an arrival of input
 * @timeout_ms: the most extra time that replies get after the machine has stopped
 */
void lg_clock_set(struct lg_clock *clock, ktime_t now, bool is_look, unsigned int timeout_ms)
{
	ktime_t lateness = now - clock->look_at;

	clock->now = now;
	/*
	 * A late timer means that the machine was stopped. If lgbridge relays the line, it was
	 * stopped too, and may only now send the request. So replies get extra time.
	 */
	if (lateness > ms_to_ktime(LG_HELD_UP_MS))
		lg_clock_distrust_for(clock, min(2 * lateness, ms_to_ktime(timeout_ms)));
	if (is_look)
		lg_clock_look(clock);

	clock->wake_at = KTIME_MAX;
	clock->look_at = KTIME_MAX;
}

/* Has @when come? If not, the timer will run then. */
bool lg_clock_reached(struct lg_clock *clock, ktime_t when)
{
	if (clock->now >= when)
		return true;
	clock->wake_at = min(clock->wake_at, when);
	return false;
}

/* Has all input up to @when been handed over? If not, the timer will run to find out. */
bool lg_clock_settled(struct lg_clock *clock, ktime_t when)
{
	ktime_t look_at = max(when, clock->steady_at);

	if (clock->settled >= when)
		return true;

	/* Settling takes two looks. Take the first one early, so that the second is on time. */
	if (look_at - clock->last_look > ms_to_ktime(LG_LOOK_MS))
		look_at -= ms_to_ktime(LG_LOOK_MS);
	clock->look_at = min(clock->look_at, max(look_at, clock->now));
	clock->wake_at = min(clock->wake_at, clock->look_at);
	return false;
}

/* Keeps @settled close behind the time, for as long as a stray may come. */
void lg_clock_keep_up(struct lg_clock *clock)
{
	ktime_t next_look = ktime_add_ms(clock->last_look, LG_LOOK_MS);

	lg_clock_settled(clock, min(clock->listen_until, next_look));
}
