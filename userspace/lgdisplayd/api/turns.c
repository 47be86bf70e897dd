// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/turns.h"

#include "base/message.h"

/* In this pause the loop attends to the schedules, and takes in other clients' requests. */
#define PAUSE_MS 1
#define RETRY_AFTER_MS 1000

/* Together these stay well below MOST_CONNECTIONS. Strangers count by their address. */
static const struct {
	const char *name;
	unsigned int each, all;
} limits[LOADS] = {
	[LOAD_MEMORY] = { "requests", 64, 192 },
	[LOAD_READ] = { "reads of a display", 8, 32 },
	[LOAD_WRITE] = { "writes", 32, 128 },
	[LOAD_REPORT] = { "reports", 4, 12 },
	[LOAD_STREAM] = { "streams of events", 128, 384 },
	[LOAD_LOGIN] = { "logins", 4, 16 },
};

static void take_turn(struct alarm *alarm);

static struct list_head calls = { &calls, &calls }; /* in the order in which they came */
static struct alarm pause = { .ring = take_turn };
static void (*serve_call)(struct call *call);
static unsigned int last_account_id;

static bool have_same_caller(const struct call *a, const struct call *b)
{
	return a->account.id == b->account.id &&
	       (a->account.id || have_same_address(&a->client, &b->client));
}

/* The oldest call of the account that follows the last one served, going round by their IDs. */
static struct call *next_call(void)
{
	struct call *call, *next = NULL;

	list_for_each_entry(call, &calls, place) {
		if (!call->has_had_turn &&
		    (!next || call->account.id - last_account_id - 1 <
				      next->account.id - last_account_id - 1))
			next = call;
	}
	return next;
}

static void take_turn(struct alarm *alarm)
{
	struct call *call = next_call();

	if (!call)
		return;
	call->has_had_turn = true;
	last_account_id = call->account.id;
	serve_call(call);
	alarm_set(alarm, PAUSE_MS);
}

/* An answer holds memory until it is sent. But a login's is small, and anyone could stall it. */
static bool takes_up(const struct call *call, enum load load)
{
	return call->route->load == load && !(load == LOAD_LOGIN && call->request->status);
}

void turns_admit(struct call *call, void (*serve)(struct call *call))
{
	enum load load = call->route->load;
	unsigned int own = 0, all = 0;
	const struct call *other;

	list_for_each_entry(other, &calls, place) {
		all += takes_up(other, load);
		own += takes_up(other, load) && have_same_caller(other, call);
	}
	if (own >= limits[load].each || all >= limits[load].all) {
		answer_busy(call, RETRY_AFTER_MS,
			    text_of("%u %s are open at once, which is the limit: try again",
				    own >= limits[load].each ? own : all, limits[load].name));
		return;
	}
	serve_call = serve;
	list_add_tail(&call->place, &calls);
	if (!pause.is_set)
		take_turn(&pause);
}
