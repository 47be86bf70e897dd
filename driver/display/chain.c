// SPDX-License-Identifier: GPL-2.0-only
/*
 * Running a chain: adding and removing displays, polling them, and doing all that is due in an
 * event.
 */

#include "display/call.h"
#include "display/chain.h"
#include "display/query.h"
#include "wire/share.h"

static const struct lg_settings lg_default_settings = {
	.timing = { .timeout_ms = LG_TIMEOUT_MS_DEFAULT, .slot_ms = LG_SLOT_MS_DEFAULT },
	.cache_ms = LG_CACHE_MS_DEFAULT,
	.poll_ms = LG_POLL_MS_DEFAULT,
};

/* @chain must be all zeroes. */
void lg_chain_init(struct lg_chain *chain, const struct lg_wire_observer *observer,
		   const struct lg_line_ops *ops, void *line)
{
	chain->settings = lg_default_settings;
	lg_wire_init(&chain->wire, &chain->settings.timing, observer, ops, line);
	INIT_LIST_HEAD(&chain->displays);
	INIT_LIST_HEAD(&chain->calls);
	INIT_LIST_HEAD(&chain->scans);
	chain->next_poll = KTIME_MAX;
}

/* Starts a new polling period, or stops polling if there is no display or no period. */
static void lg_chain_schedule_poll(struct lg_chain *chain)
{
	unsigned int poll_ms = chain->display_count ? chain->settings.poll_ms : 0;

	chain->next_poll = poll_ms ? lg_clock_after(&chain->wire.clock, poll_ms) : KTIME_MAX;
}

void lg_chain_configure(struct lg_chain *chain, const struct lg_settings *settings)
{
	bool new_period = settings->poll_ms != chain->settings.poll_ms;

	chain->settings = *settings;
	if (new_period)
		lg_chain_schedule_poll(chain);
}

/* The display takes calls from here on. */
void lg_chain_add(struct lg_chain *chain, struct lg_display *display)
{
	struct lg_display *before;

	list_for_each_entry_reverse(before, &chain->displays, node) {
		if (before->lane->id < display->lane->id)
			break;
	}
	list_add(&display->node, &before->node);
	display->present = true;
	if (!chain->display_count++)
		lg_chain_schedule_poll(chain);
}

static void lg_chain_end_calls(struct lg_chain *chain, const struct lg_display *display)
{
	struct lg_call *call, *next;

	list_for_each_entry_safe(call, next, &chain->calls, node) {
		if (call->display == display)
			lg_call_end(call, -ENODEV);
	}
}

/* Ends the display's calls and its traffic. The chain does not touch it after this. */
void lg_chain_remove(struct lg_chain *chain, struct lg_display *display)
{
	if (!display->present)
		return;

	display->present = false;
	lg_chain_end_calls(chain, display);
	lg_display_cancel_queries(display);
	list_del(&display->node);
	if (!--chain->display_count)
		lg_chain_schedule_poll(chain);
}

/* Ends every call, and removes every display. The chain must not be advanced after this. */
void lg_chain_stop(struct lg_chain *chain)
{
	struct lg_display *display, *next;

	list_for_each_entry_safe(display, next, &chain->displays, node)
		lg_chain_remove(chain, display);
	lg_chain_end_calls(chain, NULL);
}

static void lg_chain_begin_round(struct lg_chain *chain)
{
	struct lg_display *display;

	list_for_each_entry(display, &chain->displays, node)
		lg_display_poll(display);
	lg_share_begin_round(&chain->wire);
}

static void lg_chain_poll(struct lg_chain *chain)
{
	if (lg_chain_now(chain) >= chain->next_poll) {
		lg_chain_begin_round(chain);
		lg_chain_schedule_poll(chain);
	}
	lg_clock_reached(&chain->wire.clock, chain->next_poll);
}

static void lg_chain_run_calls(struct lg_chain *chain)
{
	struct lg_call *call, *next;

	list_for_each_entry_safe(call, next, &chain->calls, node)
		lg_call_run(call);
}

/**
 * lg_chain_advance() - do all that is due, up to the next frame
 * @chain: the chain
 *
 * Return: true if there is more to do at once, after lg_chain_set_time().
 */
bool lg_chain_advance(struct lg_chain *chain)
{
	struct lg_wire *wire = &chain->wire;
	u64 tick;

	lg_chain_poll(chain);
	/*
	 * One call's step may produce the outcome that an earlier call waits for, so go round
	 * again.
	 */
	do {
		lg_wire_expire(wire);
		tick = wire->tick;
		lg_chain_run_calls(chain);
	} while (tick != wire->tick);

	return lg_wire_send(wire);
}
