/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The engine runs a chain in the kernel. It gives the pure layers what they lack: a lock, the
 * time, a timer, memory, and a way for callers to sleep.
 *
 * Everything between lg_engine_lock() and lg_engine_unlock() is one event of the chain, and
 * nobody waits for a display in between.
 */
#ifndef LG_ENGINE_H
#define LG_ENGINE_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "display/call.h"
#include "display/chain.h"

/**
 * struct lg_engine - what runs one chain
 * @lock: guards all the rest, and the chain's displays and calls
 * @name: the port's name, for tracing
 * @running: it has been started, and not stopped. Only then is the line touched.
 * @timer: queues @work when the chain wants its next event
 * @timer_at: what @timer is set for, or KTIME_MAX
 * @work: gives the chain that event
 * @chain: the chain
 */
struct lg_engine {
	struct mutex lock; /* guards all the rest */
	char name[LG_PORT_NAME_SIZE];
	bool running;
	struct hrtimer timer;
	ktime_t timer_at;
	struct work_struct work;
	struct lg_chain chain;
};

int lg_engines_init(void);
void lg_engines_exit(void);

/* Called without the lock. */
void lg_engine_init(struct lg_engine *engine, const char *name, const struct lg_line_ops *ops,
		    void *line);
void lg_engine_start(struct lg_engine *engine);
void lg_engine_stop(struct lg_engine *engine);
void lg_engine_destroy(struct lg_engine *engine);
void lg_engine_receive(struct lg_engine *engine, const u8 *bytes, const u8 *flags, size_t count);
void lg_engine_line_has_room(struct lg_engine *engine);
void lg_engine_recall(struct lg_engine *engine);
void lg_engine_set_paused(struct lg_engine *engine, bool paused);
void lg_engine_lock(struct lg_engine *engine);

/* Called with the lock held. */
void lg_engine_unlock(struct lg_engine *engine);
struct lg_lane *lg_engine_lane(struct lg_engine *engine, unsigned int id);
int lg_engine_unlock_and_wait(struct lg_engine *engine, struct lg_call *call);

/* LG_WAITED_CALL() initializes a call that lg_engine_unlock_and_wait() is to wait for. */
void lg_engine_wake_caller(struct lg_call *call);
#define LG_WAITED_CALL(completion)	{ .ended = lg_engine_wake_caller, .owner = (completion) }

#endif
