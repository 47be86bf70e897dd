/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One wire: order, timeouts, retries, and matching replies to requests.
 *
 * A request holds its set's lane until its reply or its timeout, but holds the
 * wire only until its reply or the end of its slot.
 */
#ifndef LG_QUEUE_H
#define LG_QUEUE_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include "wire/clock.h"
#include "wire/guard.h"
#include "wire/transmit.h"

#define LG_PORT_NAME_SIZE	32

enum lg_priority {
	LG_PRIORITY_WRITE,
	LG_PRIORITY_READ,
	LG_PRIORITY_POLL,
	LG_PRIORITIES,
};

enum lg_request_state {
	LG_REQUEST_IDLE,
	LG_REQUEST_PENDING,
	LG_REQUEST_IN_FLIGHT,
};

struct lg_request;

/* All optional, and called with the queue's lock held. */
struct lg_request_ops {
	void (*sending)(struct lg_request *request);
	/* 0, -EBADMSG if the reply does not fit, -EBUSY to try again, or another error. */
	int (*judge)(struct lg_request *request, const struct lg_reply *reply);
	/* @reply is NULL if none came. May submit and cancel requests. */
	void (*done)(struct lg_request *request, const struct lg_reply *reply);
};

/* Belongs to whoever submits it, who must see it idle or cancel it before freeing it. */
struct lg_request {
	const struct lg_request_ops *ops;
	struct lg_lane *lane;
	struct lg_message message;
	bool changes_set;
	bool repeatable;
	/* 0 for the port's. */
	unsigned int slot_ms;

	/* The rest is the queue's to write. */
	struct list_head node;
	enum lg_request_state state;
	enum lg_priority priority;
	ktime_t submitted;
	/* The queue's tick at the latest sending. */
	u64 tick;
	u8 attempts;
	bool may_retry;
	/* The last attempt met garbage where its reply should have been. */
	bool garbled;
	/* The line would not carry the last attempt. */
	bool stuck;
	int result;
};

/* The traffic with one Set ID. Lives as long as the queue, so it outlasts any request. */
struct lg_lane {
	struct lg_queue *queue;
	unsigned int id;
	/* Woken whenever one of its requests changes state. */
	wait_queue_head_t wait;
	/* On the queue's in_flight list while an attempt awaits its reply. */
	struct list_head node;
	struct lg_attempt attempt;
	/* NULL if the request in flight has been cancelled. */
	struct lg_request *request;
	/* The tick of the last request that may have changed the set. */
	u64 changed;
	/* The attempt followed a torn frame, which may draw an NG of its own. */
	bool after_tear;
	bool uses_own_id;
	bool doubles_replies;
	struct lg_guard guards[LG_LETTERS];
};

struct lg_broadcast_guard {
	/* Replies with a broadcast's letter prove nothing until then. */
	ktime_t until;
	/* A request is waiting for that. */
	bool awaited;
};

struct lg_statistics {
	u64 requests;
	u64 replies;
	u64 rejected;
	u64 timeouts;
	u64 retries;
};

struct lg_queue {
	/* Guards the queue, its lanes and requests, and the state of the sets on it. */
	struct mutex lock;
	char name[LG_PORT_NAME_SIZE];
	unsigned int timeout_ms;
	unsigned int slot_ms;
	unsigned int gap_ms;

	struct xarray lanes;
	struct list_head pending[LG_PRIORITIES];
	struct list_head in_flight;
	struct delayed_work timer;
	/* All times in the queue, its lanes and their guards are by this. */
	struct lg_clock clock;
	bool advancing;
	bool paused;
	bool dead;

	/* Orders events: clocks can be too coarse for that. */
	u64 tick;
	/* The tick of the last broadcast or suspend, when any set may have changed. */
	u64 all_changed;
	struct lg_broadcast_guard broadcast_guards[LG_LETTERS];

	struct lg_transmitter tx;
	/* The lane that holds the wire, if any, and the last that did. */
	struct lg_lane *speaker;
	struct lg_lane *last_speaker;
	enum lg_priority last_priority;
	ktime_t slot_end;
	ktime_t wire_free;
	ktime_t next_poll;

	struct lg_parser parser;
	/* The most that parser.junk_bytes can reach through an echo of the last frame. */
	u64 junk_allowed;
	/* Grows whenever garbage arrives. */
	u64 garbage;
	struct lg_statistics statistics;
};

/* Called without the lock. */
void lg_queue_init(struct lg_queue *queue, const char *name, const struct lg_line_ops *ops,
		   void *line);
void lg_queue_shut_down(struct lg_queue *queue);
void lg_queue_destroy(struct lg_queue *queue);
void lg_queue_set_paused(struct lg_queue *queue, bool paused);
void lg_queue_line_has_room(struct lg_queue *queue);
void lg_queue_receive(struct lg_queue *queue, const u8 *bytes, const u8 *flags, size_t count);

/* Called with the lock held. */
struct lg_lane *lg_queue_lane(struct lg_queue *queue, unsigned int id);
void lg_request_submit(struct lg_request *request, enum lg_priority priority, bool may_retry);
void lg_request_submit_next(struct lg_request *request, enum lg_priority priority);
void lg_request_cancel(struct lg_request *request);
int lg_lane_wait(struct lg_lane *lane, ktime_t until);

/* Within the queue. */
void lg_queue_advance(struct lg_queue *queue);
void lg_lane_finish(struct lg_lane *lane, int result, const struct lg_reply *reply, ktime_t now);

static inline struct lg_guard *lg_lane_guard(struct lg_lane *lane, char letter)
{
	return &lane->guards[letter - 'a'];
}

static inline struct lg_broadcast_guard *lg_queue_broadcast_guard(struct lg_queue *queue,
								  char letter)
{
	return &queue->broadcast_guards[letter - 'a'];
}

static inline bool lg_lane_is_busy(const struct lg_lane *lane)
{
	return !list_empty(&lane->node);
}

/* What was asked before this tick may no longer be true. */
static inline u64 lg_lane_changed(const struct lg_lane *lane)
{
	return max(lane->changed, lane->queue->all_changed);
}

#endif
