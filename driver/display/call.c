// SPDX-License-Identifier: GPL-2.0-only
/* What all kinds of call have in common: the deadline, pauses, and the end. */

#include "display/call.h"
#include "display/query.h"

/* Between tries during a warm-up; it leaves the set to other callers as well. */
#define LG_PAUSE_MS		250
/* A call's own tries, the waits between them and the check of the link fit into this many. */
#define LG_CALL_EXCHANGES	10
/* For a busy machine, and for the waits that do not shrink with the settings. */
#define LG_CALL_SPARE_MS	10000

/* The longest that one request can take, once its turn has come. */
ktime_t lg_chain_exchange_time(const struct lg_chain *chain)
{
	const struct lg_timing *timing = &chain->settings.timing;

	return ms_to_ktime(timing->timeout_ms + timing->slot_ms + timing->gap_ms);
}

/*
 * How long a call may take. It allows for two tries at each other set that is ahead of the call.
 * The manual promises this formula, under "Deadlines".
 */
static ktime_t lg_chain_call_time(const struct lg_chain *chain)
{
	const struct lg_timing *timing = &chain->settings.timing;

	return ms_to_ktime(LG_CALL_SPARE_MS) + LG_CALL_EXCHANGES * lg_chain_exchange_time(chain) +
	       2 * chain->display_count * ms_to_ktime(timing->slot_ms + timing->gap_ms);
}

/* The call takes its first step when the chain is next advanced. */
void lg_call_begin(struct lg_call *call, const struct lg_call_ops *ops, struct lg_chain *chain,
		   struct lg_display *display, ktime_t extra_time)
{
	call->ops = ops;
	call->chain = chain;
	call->display = display;
	call->deadline = lg_chain_now(chain) + lg_chain_call_time(chain) + extra_time;
	call->result = -EINPROGRESS;
	list_add_tail(&call->node, &chain->calls);
	if (display && !display->present)
		lg_call_end(call, -ENODEV);
}

void lg_call_end(struct lg_call *call, int result)
{
	if (call->ops->release)
		call->ops->release(call);
	list_del(&call->node);
	call->result = result;
	call->ended(call);
}

/* The owner will wait no longer. Unless the call has a result by now, @error becomes it. */
void lg_call_abandon(struct lg_call *call, int error)
{
	if (!lg_call_has_ended(call))
		lg_call_end(call, call->timed_out ? -ETIMEDOUT : error);
}

/* For a step to return: the next step comes after a pause. */
int lg_call_pause(struct lg_call *call)
{
	call->resume_at = lg_clock_after(&call->chain->wire.clock, LG_PAUSE_MS);
	return -EINPROGRESS;
}

/* For a step to return: the call fails with -ETIMEDOUT, once the link can tell the cause. */
int lg_call_time_out(struct lg_call *call)
{
	call->timed_out = true;
	call->timed_out_at = call->chain->wire.tick;
	return -EINPROGRESS;
}

void lg_call_run(struct lg_call *call)
{
	struct lg_clock *clock = &call->chain->wire.clock;
	int result = -EINPROGRESS;

	if (!call->timed_out && clock->now >= call->resume_at)
		result = call->ops->step(call);
	if (call->timed_out && !lg_display_is_checking_link(call->display, call->timed_out_at))
		result = -ETIMEDOUT;
	if (result == -EINPROGRESS && lg_clock_reached(clock, call->deadline))
		result = -ETIMEDOUT;

	if (result == -EINPROGRESS)
		lg_clock_reached(clock, call->resume_at);
	else
		lg_call_end(call, result);
}
