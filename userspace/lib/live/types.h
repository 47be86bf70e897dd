/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this library share. Programs use live/live.h alone. */
#ifndef LIVE_TYPES_H
#define LIVE_TYPES_H

#include "base/loop.h"
#include "live/live.h"
#include "live/turns.h"

struct live {
	struct backend *backend;
	struct observer *observers;
	struct list_head sets;
	void *by_name; /* a tree of them */
	struct sets inventory; /* as of the last review */
	struct alarm review;
	bool missed_events, is_stopped;
	struct port_turns *ports;
	struct list_head running; /* the requests that are in a thread */
};

/* Belongs to values.c. It is all zeroes while the set is not attached. */
struct knowledge {
	struct value *values;
	size_t count;
	struct reading *reading; /* the one that is under way */
	bool is_begun, gives_way, owes_identity;
	long long wakes_by_ms; /* until then, its coming on is put down to a broadcast */

	/* A survey reads many files, one at a time and when the port has a turn to spare. */
	size_t next;
	long long warm_by_ms; /* until then, a failure may only mean that the set is warming up */
	struct alarm pause, poll;
	struct turn turn;
};

/* Belongs to requests.c. */
struct queue {
	struct request *waiting[MAX_WAITING_REQUESTS];
	size_t count;
	struct request *running;
	char last_origin[80];
	bool is_reading_back;
};

/* The set comes first, so that compare_set_names() works on this too. */
struct live_set {
	struct set set;
	struct live *live;
	struct list_head place;
	struct knowledge known;
	struct queue queue;
	bool is_ready;
	long long ready_by_ms;
	struct alarm ready_check;
};

#define tell_observers(live, call, ...)                                      \
	for (struct observer *to_ = (live)->observers; to_; to_ = to_->next) \
		if (to_->call)                                               \
	to_->call(to_, ##__VA_ARGS__)

#endif
