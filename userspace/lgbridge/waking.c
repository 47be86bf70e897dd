// SPDX-License-Identifier: GPL-2.0-only
/* Sends Wake-on-LAN for each power-on, and warns if the display stays off. */

#include "lgbridge/waking.h"

#include "lgbridge/request.h"

/* Warn this long before the write fails, so that the user finds the cause in the log. */
#define EARLY_MS 100

/*
 * The driver repeats a power-on every power_on_repeat_ms, or after two timeouts if that is later.
 */
static bool driver_is_repeating(const struct waking *waking)
{
	milliseconds timeout = line_timeout(waking->connection->line);

	return now_ms() < waking->last_try + 2 * (SET_HABITS->power_on_repeat_ms + timeout);
}

void waking_try(struct waking *waking, unsigned int id)
{
	struct connection *connection = waking->connection;
	const struct line *line = connection->line;
	milliseconds patience = line_timeout(line) * PATIENCE_SHARE / 100;

	if (!waking->under_way || !driver_is_repeating(waking)) {
		milliseconds wait = line_warmup(line, id) - EARLY_MS;

		/* However short the warm-up is, the display has the time to answer. */
		waking->give_up_at = now_ms() + (wait > patience ? wait : patience);
	}
	waking->under_way = true;
	waking->last_try = now_ms();

	if (waking->target)
		wake(waking->target, now_ms() + patience);
	else if (connection->failed_at)
		complain(&connection->complaints, NO_MAC, NULL);
}

void waking_succeed(struct waking *waking)
{
	waking->under_way = false;
	note_awake(&waking->connection->complaints);
}

void waking_cancel(struct waking *waking)
{
	waking->under_way = false;
	wake_cancel();
}

milliseconds waking_run(struct waking *waking)
{
	if (!waking->under_way)
		return NEVER;
	if (now_ms() < waking->give_up_at)
		return waking->give_up_at;

	waking->under_way = false;
	/* If the caller gave up early, the display has not had its full time, so do not warn. */
	if (driver_is_repeating(waking))
		complain(&waking->connection->complaints, waking->target ? waking->failure : NO_MAC,
			 NULL);
	return NEVER;
}
