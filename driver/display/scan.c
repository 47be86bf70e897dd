// SPDX-License-Identifier: GPL-2.0-only
/* Finding the Set IDs that answer, with power reads in quick succession. */

#include <linux/slab.h>

#include "device/port.h"

/*
 * A read and its reply take 20 ms at 9600 baud. A slower set still has until
 * the timeout, but its reply may collide with another's.
 */
#define LG_SCAN_SLOT_MS		22
#define LG_SCAN_SLOT_BAUD	9600U
/* Colliding sets miss each other at another pace. */
#define LG_SCAN_RECHECK_FACTOR	3

struct lg_probe {
	struct lg_request request;
	u64 garbage_before;
	bool wanted;
};

static void lg_probe_sending(struct lg_request *request)
{
	struct lg_probe *probe = container_of(request, struct lg_probe, request);

	probe->garbage_before = request->lane->queue->garbage;
}

static void lg_probe_done(struct lg_request *request, const struct lg_reply *reply)
{
	struct lg_probe *probe = container_of(request, struct lg_probe, request);

	/* Any garbage while it was in flight may have been its reply. */
	probe->wanted = !reply && probe->garbage_before != request->lane->queue->garbage;
}

static const struct lg_request_ops lg_probe_ops = {
	.sending = lg_probe_sending,
	.done = lg_probe_done,
};

static int lg_probe_init(struct lg_probe *probe, struct lg_queue *queue, unsigned int id)
{
	struct lg_lane *lane = lg_queue_lane(queue, id);

	if (IS_ERR(lane))
		return PTR_ERR(lane);

	probe->wanted = true;
	probe->request = (struct lg_request){
		.ops = &lg_probe_ops,
		.lane = lane,
		.message = { { 'k', 'a' }, 1, { LG_READ } },
		.repeatable = true,
	};
	return 0;
}

static int lg_scan_pass(struct lg_probe *probes, size_t count, unsigned int slot_ms)
{
	int err = 0;
	size_t i;

	/* Only one is pending at a time, so that other readers get their turns. */
	for (i = 0; i < count && !err; i++) {
		struct lg_request *request = &probes[i].request;

		if (!probes[i].wanted)
			continue;
		request->slot_ms = slot_ms;
		lg_request_submit(request, LG_PRIORITY_READ, false);
		while (!err && request->state == LG_REQUEST_PENDING)
			err = lg_lane_wait(request->lane, KTIME_MAX);
	}

	for (i = 0; i < count; i++) {
		struct lg_request *request = &probes[i].request;

		while (!err && request->state != LG_REQUEST_IDLE)
			err = lg_lane_wait(request->lane, KTIME_MAX);
		lg_request_cancel(request);
	}
	return err;
}

static int lg_scan(struct lg_port *port, struct lg_probe *probes, unsigned int first, size_t count)
{
	struct lg_queue *queue = &port->queue;
	unsigned int baud, slot_ms;
	size_t i;
	int err;

	for (i = 0; i < count; i++) {
		err = lg_probe_init(&probes[i], queue, first + i);
		if (err)
			return err;
	}

	baud = min(queue->tx.ops->baud(queue->tx.line) ?: LG_SCAN_SLOT_BAUD, LG_SCAN_SLOT_BAUD);
	slot_ms = LG_SCAN_SLOT_MS * LG_SCAN_SLOT_BAUD / baud;
	err = lg_scan_pass(probes, count, slot_ms) ?:
	      lg_scan_pass(probes, count, slot_ms * LG_SCAN_RECHECK_FACTOR);
	if (err)
		return err;

	bitmap_zero(port->scanned, LG_ID_MAX + 1);
	for (i = 0; i < count; i++)
		__assign_bit(first + i, port->scanned, !probes[i].request.result);
	return 0;
}

/* The last scan's result stands unless this one runs to its end. */
int lg_port_scan(struct lg_port *port, unsigned int first, unsigned int last)
{
	size_t count = last - first + 1;
	struct lg_probe *probes;
	int err = -ENOMEM;

	if (mutex_lock_interruptible(&port->scan_lock))
		return -ERESTARTSYS;

	probes = kvcalloc(count, sizeof(*probes), GFP_KERNEL);
	if (probes) {
		mutex_lock(&port->queue.lock);
		err = lg_scan(port, probes, first, count);
		mutex_unlock(&port->queue.lock);
		kvfree(probes);
	}
	mutex_unlock(&port->scan_lock);
	return err;
}
