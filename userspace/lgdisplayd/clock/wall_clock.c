// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/clock/wall_clock.h"

#include <stdbool.h>
#include <stdlib.h>

#include "lgdisplayd/clock/timer.h"

#define SMALLEST_JUMP_MS 1000
/* A tick comes every minute. */
#define LONGEST_QUIET_MS 120000

static const struct wall_clock_calls *calls;
static void *context;
static struct instant last;

time_t wall_clock_seconds(void)
{
	return timer_now().wall_ms / 1000;
}

void wall_clock_check(void)
{
	struct instant before = last;
	long long awake_ms;

	last = timer_now();
	awake_ms = last.awake_ms - before.awake_ms;
	if (awake_ms > LONGEST_QUIET_MS)
		calls->broke(before.wall_ms / 1000, context);
	else if (llabs(last.wall_ms - before.wall_ms - awake_ms) >= SMALLEST_JUMP_MS)
		calls->broke((before.wall_ms + awake_ms) / 1000, context);
}

/*
 * The timer misses a setting of the clock that comes just before it is armed. So the clock
 * is checked afterwards.
 */
static void tick(void)
{
	time_t minute;

	tzset();
	do {
		minute = wall_clock_seconds() / 60;
		timer_set((minute + 1) * 60);
		wall_clock_check();
	} while (wall_clock_seconds() / 60 != minute);
	calls->ticked(context);
}

char *wall_clock_start(const struct wall_clock_calls *new_calls, void *new_context)
{
	char *fault = timer_begin(tick);

	calls = new_calls;
	context = new_context;
	tzset();
	last = timer_now();
	if (!fault)
		timer_set((last.wall_ms / 60000 + 1) * 60);
	return fault;
}
