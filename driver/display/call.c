// SPDX-License-Identifier: GPL-2.0-only
/* What all kinds of call have in common: the deadline, pauses, and the end. */

#include "display/call.h"
#include "display/query.h"

/* The pause between tries during a warm-up. Other callers can use the set meanwhile. */
#define LG_PAUSE_MS		250
/* How many exchanges a deadline allows for a call's tries, its waits and the check of the link. */
#define LG_CALL_EXCHANGES	10
/* Added to each deadline, for a busy machine and for waits that do not depend on the settings. */
#define LG_CALL_SPARE_MS	10000

/* An exchange is the longest that one request can take, once its turn has come. */
ktime_t lg_chain_exchange_time(const struct lg_chain *chain)
{
	const struct lg_timing *timing = &chain->settings.timing;

	return ms_to_ktime(timing->timeout_ms + timing->slot_ms + timing->gap_ms);
}

/*
 * How long a call may take, as docs/reference/timing.md promises. The last term allows for two
 * tries at each set that is ahead of the call.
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

/* A step returns this to have its next step come after a pause. */
int lg_call_pause(struct lg_call *call)
{
	call->resume_at = lg_clock_after(&call->chain->wire.clock, LG_PAUSE_MS);
	return -EINPROGRESS;
}

/*
 * A step returns this to fail with -ETIMEDOUT. The call first waits for the power read that follows
 * a timeout, so that "link" is up to date when the user looks for the cause.
 */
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
