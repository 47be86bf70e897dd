// SPDX-License-Identifier: GPL-2.0-only
/* The queue as its users see it: its life, its lanes, submitting and waiting. */

#include <linux/err.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "wire/queue.h"

#define LG_TIMEOUT_MS_DEFAULT	1000
#define LG_SLOT_MS_DEFAULT	200

static void lg_queue_timer(struct work_struct *work)
{
	struct lg_queue *queue = container_of(to_delayed_work(work), struct lg_queue, timer);

	mutex_lock(&queue->lock);
	lg_queue_advance(queue);
	mutex_unlock(&queue->lock);
}

void lg_queue_init(struct lg_queue *queue, const char *name, const struct lg_line_ops *ops,
		   void *line)
{
	int i;

	mutex_init(&queue->lock);
	strscpy(queue->name, name, sizeof(queue->name));
	queue->timeout_ms = LG_TIMEOUT_MS_DEFAULT;
	queue->slot_ms = LG_SLOT_MS_DEFAULT;
	xa_init(&queue->lanes);
	for (i = 0; i < LG_PRIORITIES; i++)
		INIT_LIST_HEAD(&queue->pending[i]);
	INIT_LIST_HEAD(&queue->in_flight);
	INIT_DELAYED_WORK(&queue->timer, lg_queue_timer);
	queue->tx.ops = ops;
	queue->tx.line = line;
}

/* The line is not touched after this. Waiters wake, and cancel their own requests. */
void lg_queue_shut_down(struct lg_queue *queue)
{
	struct lg_lane *lane;
	unsigned long id;

	mutex_lock(&queue->lock);
	if (queue->speaker && !lg_transmit_is_drained(&queue->tx))
		lg_transmit_abandon(&queue->tx);
	queue->dead = true;
	xa_for_each(&queue->lanes, id, lane)
		wake_up_all(&lane->wait);
	mutex_unlock(&queue->lock);

	cancel_delayed_work_sync(&queue->timer);
}

void lg_queue_destroy(struct lg_queue *queue)
{
	struct lg_lane *lane;
	unsigned long id;

	xa_for_each(&queue->lanes, id, lane)
		kfree(lane);
	xa_destroy(&queue->lanes);
	mutex_destroy(&queue->lock);
}

/* Nothing is sent while paused, and nothing learnt before counts as current after. */
void lg_queue_set_paused(struct lg_queue *queue, bool paused)
{
	mutex_lock(&queue->lock);
	queue->paused = paused;
	queue->all_changed = ++queue->tick;
	lg_parser_discard(&queue->parser);
	lg_queue_advance(queue);
	mutex_unlock(&queue->lock);
}

/* Safe in any context, up to lg_queue_shut_down(). */
void lg_queue_line_has_room(struct lg_queue *queue)
{
	mod_delayed_work(system_freezable_wq, &queue->timer, 0);
}

/* Finds or makes the lane. Returns an ERR_PTR() on failure. */
struct lg_lane *lg_queue_lane(struct lg_queue *queue, unsigned int id)
{
	struct lg_lane *lane;
	int err;

	lockdep_assert_held(&queue->lock);
	if (queue->dead)
		return ERR_PTR(-ENODEV);

	lane = xa_load(&queue->lanes, id);
	if (lane)
		return lane;

	lane = kzalloc(sizeof(*lane), GFP_KERNEL);
	if (!lane)
		return ERR_PTR(-ENOMEM);
	lane->queue = queue;
	lane->id = id;
	init_waitqueue_head(&lane->wait);
	INIT_LIST_HEAD(&lane->node);

	err = xa_insert(&queue->lanes, id, lane, GFP_KERNEL);
	if (err) {
		kfree(lane);
		return ERR_PTR(err);
	}
	return lane;
}

/*
 * With @may_retry, silence or garbage earns a repeatable request one more try.
 * Submitting one that is already under way can only raise its priority.
 */
void lg_request_submit(struct lg_request *request, enum lg_priority priority, bool may_retry)
{
	struct lg_queue *queue = request->lane->queue;

	lockdep_assert_held(&queue->lock);

	if (request->state == LG_REQUEST_IDLE) {
		request->state = LG_REQUEST_PENDING;
		request->submitted = ktime_get();
		request->attempts = 0;
		request->may_retry = may_retry && request->repeatable;
		list_add_tail(&request->node, &queue->pending[priority]);
	} else if (priority >= request->priority) {
		return;
	} else if (request->state == LG_REQUEST_PENDING) {
		list_move_tail(&request->node, &queue->pending[priority]);
	}
	request->priority = priority;
	lg_queue_advance(queue);
}

/* From a done() callback: puts the request ahead of the others of its priority, for one try. */
void lg_request_submit_next(struct lg_request *request, enum lg_priority priority)
{
	lg_request_submit(request, priority, false);
	if (request->state == LG_REQUEST_PENDING) {
		request->may_retry = false;
		list_move(&request->node, &request->lane->queue->pending[request->priority]);
	}
}

/* The queue forgets the request. If it is in flight, its lane still awaits the reply. */
void lg_request_cancel(struct lg_request *request)
{
	if (request->state == LG_REQUEST_IDLE)
		return;

	lockdep_assert_held(&request->lane->queue->lock);
	if (request->state == LG_REQUEST_PENDING)
		list_del(&request->node);
	else
		request->lane->request = NULL;
	request->state = LG_REQUEST_IDLE;
}

static long lg_jiffies_until(ktime_t when)
{
	if (when == KTIME_MAX)
		return MAX_SCHEDULE_TIMEOUT;
	return msecs_to_jiffies(max_t(s64, ktime_ms_delta(when, ktime_get()), 0) + 1);
}

/*
 * Drops the lock and sleeps until something happens on the lane, or @until. It is
 * for the caller to check again what it was waiting for.
 */
int lg_lane_wait(struct lg_lane *lane, ktime_t until)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	struct lg_queue *queue = lane->queue;

	lockdep_assert_held(&queue->lock);
	if (queue->dead)
		return -ENODEV;
	if (signal_pending(current))
		return -ERESTARTSYS;

	add_wait_queue(&lane->wait, &wait);
	mutex_unlock(&queue->lock);
	wait_woken(&wait, TASK_INTERRUPTIBLE, lg_jiffies_until(until));
	remove_wait_queue(&lane->wait, &wait);
	mutex_lock(&queue->lock);
	return 0;
}
