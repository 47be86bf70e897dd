/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A call: one read, write or scan by a user, from its start to its result.
 *
 * A call never sleeps. The chain asks it to take its next steps after every event, until it has
 * a result or its deadline has come, and then tells its owner.
 */
#ifndef LG_CALL_H
#define LG_CALL_H

#include "display/types.h"

struct lg_call;

/**
 * struct lg_call_ops - one kind of call
 * @step: goes on as far as it can. Returns the result, or -EINPROGRESS.
 * @release: optional; takes back all that the call has on the wire or on any list
 */
struct lg_call_ops {
	int (*step)(struct lg_call *call);
	void (*release)(struct lg_call *call);
};

/**
 * struct lg_call - what all kinds of call have in common
 * @ended: tells the owner that @result is final. The chain does not touch the call again.
 * @owner: for the owner's use
 * @ops: its kind
 * @chain: its chain
 * @display: its display, or NULL for a scan
 * @node: on the chain's list
 * @deadline: when it ends at the latest; fixed when it begins
 * @resume_at: it takes no step before this
 * @timed_out: it will fail with -ETIMEDOUT, but first waits for a power read to update the link
 * @timed_out_at: the wire's tick at that moment
 * @irrevocable: it has sent something that must not be done twice, such as a key or a step, so the
 *	system call must not be restarted
 * @result: -EINPROGRESS, and then 0 or an error
 *
 * The owner fills in @ended and @owner, and leaves the rest zero, before it starts the call.
 */
struct lg_call {
	void (*ended)(struct lg_call *call);
	void *owner;

	const struct lg_call_ops *ops;
	struct lg_chain *chain;
	struct lg_display *display;
	struct list_head node;
	ktime_t deadline;
	ktime_t resume_at;
	bool timed_out;
	u64 timed_out_at;
	bool irrevocable;
	int result;
};

/* For the owner. */
void lg_call_abandon(struct lg_call *call, int error);

/* For the chain, and the kinds of call. */
void lg_call_begin(struct lg_call *call, const struct lg_call_ops *ops, struct lg_chain *chain,
		   struct lg_display *display, ktime_t extra_time);
void lg_call_run(struct lg_call *call);
void lg_call_end(struct lg_call *call, int result);
int lg_call_pause(struct lg_call *call);
int lg_call_time_out(struct lg_call *call);
ktime_t lg_chain_exchange_time(const struct lg_chain *chain);

static inline bool lg_call_has_ended(const struct lg_call *call)
{
	return call->result != -EINPROGRESS;
}

#endif
