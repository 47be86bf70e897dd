// SPDX-License-Identifier: GPL-2.0-only
/* Running a chain in the kernel: its lock, its time, its timer and its callers. */

#include <linux/err.h>
#include <linux/slab.h>

#include "compat.h"
#include "device/engine.h"

#define CREATE_TRACE_POINTS
#include "device/trace.h"

/*
 * The queue is unbound, like the one from which the tty core hands over input. Whatever delays
 * input then delays our timer too, which is how the wire's clock notices.
 */
static struct workqueue_struct *lg_workqueue;

int lg_engines_init(void)
{
	lg_workqueue = alloc_workqueue("lgdisplay", WQ_UNBOUND | WQ_FREEZABLE, 0);
	return lg_workqueue ? 0 : -ENOMEM;
}

void lg_engines_exit(void)
{
	destroy_workqueue(lg_workqueue);
}

static const char *lg_wire_name(struct lg_wire *wire)
{
	return container_of(wire, struct lg_engine, chain.wire)->name;
}

static void lg_trace_sent(struct lg_wire *wire, const char *frame)
{
	trace_lgdisplay_tx(lg_wire_name(wire), frame);
}

static void lg_trace_received(struct lg_wire *wire, const struct lg_reply *reply)
{
	trace_lgdisplay_rx(lg_wire_name(wire), reply);
}

static void lg_trace_judged(struct lg_wire *wire, unsigned int id, const struct lg_reply *reply,
			    enum lg_verdict verdict)
{
	trace_lgdisplay_verdict(lg_wire_name(wire), id, reply, verdict);
}

static void lg_trace_garbage(struct lg_wire *wire, const u8 *bytes, size_t count)
{
	trace_lgdisplay_garbage(lg_wire_name(wire), bytes, count);
}

static void lg_trace_finished(struct lg_wire *wire, const struct lg_request *request)
{
	trace_lgdisplay_request(lg_wire_name(wire), request);
}

static const struct lg_wire_observer lg_tracer = {
	.sent = lg_trace_sent,
	.received = lg_trace_received,
	.judged = lg_trace_judged,
	.garbage = lg_trace_garbage,
	.finished = lg_trace_finished,
};

static void lg_engine_begin_event(struct lg_engine *engine, bool is_look)
{
	mutex_lock(&engine->lock);
	lg_chain_set_time(&engine->chain, ktime_get(), is_look);
}

void lg_engine_lock(struct lg_engine *engine)
{
	lg_engine_begin_event(engine, false);
}

static void lg_engine_advance(struct lg_engine *engine)
{
	ktime_t wake_at;

	while (lg_chain_advance(&engine->chain))
		lg_chain_set_time(&engine->chain, ktime_get(), false);

	wake_at = lg_chain_wake_at(&engine->chain);
	if (wake_at == engine->timer_at)
		return;
	engine->timer_at = wake_at;
	if (wake_at == KTIME_MAX)
		hrtimer_try_to_cancel(&engine->timer);
	else
		hrtimer_start(&engine->timer, wake_at, HRTIMER_MODE_ABS);
}

/* Ends an event: does all that is due, sets the timer for the rest, and drops the lock. */
void lg_engine_unlock(struct lg_engine *engine)
{
	if (engine->running)
		lg_engine_advance(engine);
	mutex_unlock(&engine->lock);
}

static void lg_engine_work(struct work_struct *work)
{
	struct lg_engine *engine = container_of(work, struct lg_engine, work);

	lg_engine_begin_event(engine, true);
	/* The timer may have run, so it has to be set again even for the same time. */
	engine->timer_at = 0;
	lg_engine_unlock(engine);
}

static enum hrtimer_restart lg_engine_timer(struct hrtimer *timer)
{
	queue_work(lg_workqueue, &container_of(timer, struct lg_engine, timer)->work);
	return HRTIMER_NORESTART;
}

/* @engine must be all zeroes. */
void lg_engine_init(struct lg_engine *engine, const char *name, const struct lg_line_ops *ops,
		    void *line)
{
	mutex_init(&engine->lock);
	strscpy(engine->name, name, sizeof(engine->name));
	hrtimer_setup(&engine->timer, lg_engine_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	engine->timer_at = KTIME_MAX;
	INIT_WORK(&engine->work, lg_engine_work);
	lg_chain_init(&engine->chain, &lg_tracer, ops, line);
}

void lg_engine_start(struct lg_engine *engine)
{
	lg_engine_lock(engine);
	engine->running = true;
	lg_engine_unlock(engine);
}

/* Ends every call with -ENODEV. The line is not touched after this. */
void lg_engine_stop(struct lg_engine *engine)
{
	lg_engine_lock(engine);
	lg_chain_stop(&engine->chain);
	engine->running = false;
	lg_engine_unlock(engine);

	hrtimer_cancel(&engine->timer);
	cancel_work_sync(&engine->work);
}

void lg_engine_destroy(struct lg_engine *engine)
{
	unsigned int id;

	for (id = 0; id <= LG_ID_MAX; id++)
		kfree(engine->chain.wire.lanes[id]);
	mutex_destroy(&engine->lock);
}

/* A byte whose flag is not 0 was damaged on the line. @flags may be NULL. */
void lg_engine_receive(struct lg_engine *engine, const u8 *bytes, const u8 *flags, size_t count)
{
	lg_engine_begin_event(engine, true);
	lg_wire_receive(&engine->chain.wire, bytes, flags, count);
	lg_engine_unlock(engine);
}

/* Safe in any context, up to lg_engine_stop(). */
void lg_engine_line_has_room(struct lg_engine *engine)
{
	queue_work(lg_workqueue, &engine->work);
}

/* Drops the output that the line has yet to send. That counts as a try with no reply. */
void lg_engine_recall(struct lg_engine *engine)
{
	lg_engine_lock(engine);
	lg_wire_recall(&engine->chain.wire);
	lg_engine_unlock(engine);
}

void lg_engine_set_paused(struct lg_engine *engine, bool paused)
{
	lg_engine_lock(engine);
	lg_wire_set_paused(&engine->chain.wire, paused);
	lg_engine_unlock(engine);
}

/* Finds or makes the lane. Returns an ERR_PTR() on failure. */
struct lg_lane *lg_engine_lane(struct lg_engine *engine, unsigned int id)
{
	struct lg_wire *wire = &engine->chain.wire;
	struct lg_lane *lane = wire->lanes[id];

	lockdep_assert_held(&engine->lock);
	if (!engine->running)
		return ERR_PTR(-ENODEV);
	if (lane)
		return lane;

	lane = kzalloc(sizeof(*lane), GFP_KERNEL);
	if (!lane)
		return ERR_PTR(-ENOMEM);
	lg_wire_add_lane(wire, lane, id);
	return lane;
}

void lg_engine_wake_caller(struct lg_call *call)
{
	complete(call->owner);
}

/**
 * lg_engine_unlock_and_wait() - sleep until a call has ended
 * @engine: the engine, whose lock is held
 * @call: a call that began as LG_WAITED_CALL(), and has just been started
 *
 * Return: the call's result. The chain has forgotten the call by then.
 */
int lg_engine_unlock_and_wait(struct lg_engine *engine, struct lg_call *call)
{
	lg_engine_unlock(engine);
	if (!wait_for_completion_interruptible(call->owner))
		return call->result;

	lg_engine_lock(engine);
	/*
	 * A key that has gone out must not be sent again. The kernel would restart the system call
	 * after -ERESTARTSYS, and dash and Python retry after -EINTR, so it gets -ECANCELED.
	 */
	lg_call_abandon(call, call->irrevocable ? -ECANCELED : -ERESTARTSYS);
	lg_engine_unlock(engine);
	return call->result;
}
