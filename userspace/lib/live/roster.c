// SPDX-License-Identifier: GPL-2.0-only
/* Which sets there are: keeps the list in step with the back end and with /etc/lgdisplay. */
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "live/backend.h"
#include "live/requests.h"
#include "live/values.h"

/* Sets come and go a port at a time, and an editor saves a file in steps. */
#define REVIEW_AFTER_MS 500
#define READY_CHECK_MS 50
#define READY_WITHIN_MS 5000

struct live_set *live_find(struct live *live, const char *name)
{
	struct set key = make_set(name, "", "", 0);
	struct live_set **found = tfind(&key, &live->by_name, compare_set_names);

	return found ? *found : NULL;
}

struct live_set *live_next(struct live *live, struct live_set *set)
{
	struct list_head *next = set ? set->place.next : live->sets.next;

	return next == &live->sets ? NULL : container_of(next, struct live_set, place);
}

const struct set *live_info(const struct live_set *set)
{
	return &set->set;
}

static bool is_attached(const struct live_set *set)
{
	return set && set->known.values;
}

bool live_is_unbound(struct live *live, const char *name)
{
	return !is_attached(live_find(live, name)) &&
	       backend_is_unbound(live->backend, &live->inventory, name);
}

static void check_readiness(struct alarm *alarm)
{
	struct live_set *set = container_of(alarm, struct live_set, ready_check);

	if (!backend_is_ready(&set->set) && loop_now_ms() < set->ready_by_ms) {
		alarm_set(alarm, READY_CHECK_MS);
		return;
	}
	set->is_ready = true;
	tell_observers(set->live, ready, set);
	requests_advance(set);
}

static void detach(struct live_set *set)
{
	if (!is_attached(set))
		return;
	set->set.is_missing = true;
	set->is_ready = false;
	alarm_cancel(&set->ready_check);
	requests_abandon(set);
	tell_observers(set->live, went, set);
	values_end(set);
}

static struct live_set *add_set(struct live *live, const char *name)
{
	struct live_set *set = must(malloc(sizeof(*set)));

	*set = (struct live_set){ .set = make_set(name, "", "", 0),
				  .live = live,
				  .ready_check.ring = check_readiness };
	must(tsearch(set, &live->by_name, compare_set_names));
	list_add_tail(&set->place, &live->sets);
	return set;
}

static void remove_set(struct live_set *set)
{
	detach(set);
	tdelete(set, &set->live->by_name, compare_set_names);
	list_del(&set->place);
	set_free(&set->set);
	free(set);
}

/*
 * Records a set, attached or missing. If it @may_have_changed unheard, its values are read
 * again.
 */
static void put_set(struct live *live, const struct set *now, bool may_have_changed)
{
	struct live_set *set = live_find(live, now->name) ?: add_set(live, now->name);

	if (now->is_missing || now->id != set->set.id || strcmp(now->port, set->set.port) != 0 ||
	    strcmp(now->profile, set->set.profile) != 0)
		detach(set);
	set_free(&set->set);
	set->set = copy_set(now);
	if (!now->is_missing && !is_attached(set)) {
		values_begin(set);
		set->ready_by_ms = loop_now_ms() + READY_WITHIN_MS;
		check_readiness(&set->ready_check);
	} else if (!now->is_missing && may_have_changed) {
		values_begin(set);
	}
}

static void review(struct alarm *alarm)
{
	struct live *live = container_of(alarm, struct live, review);
	const struct sets *inventory = &live->inventory;
	struct live_set *set, *next;

	sets_free(&live->inventory);
	live->inventory = backend_inventory(live->backend);
	for_each_of(listed, inventory)
		put_set(live, listed, live->missed_events);
	/* An attached set that is not listed stays until its uevent comes, unless that was lost. */
	list_for_each_entry_safe(set, next, &live->sets, place) {
		if ((!is_attached(set) || live->missed_events) &&
		    !sets_find(inventory, set->set.name))
			remove_set(set);
	}
	live->missed_events = false;
	tell_observers(live, reviewed);
}

static void review_soon(struct live *live)
{
	if (!live->review.is_set)
		alarm_set(&live->review, REVIEW_AFTER_MS);
}

/* If it is attached already, we have missed its going. */
static void on_added(const struct set *set, void *live)
{
	put_set(live, set, true);
	review_soon(live);
}

static void on_removed(const struct set *set, void *live)
{
	detach(live_find(live, set->name));
	review_soon(live);
}

static void on_changed(const struct set *set, const char *file, const char *value, void *live)
{
	if (live_find(live, set->name))
		values_learn(live_find(live, set->name), file, value);
}

static void on_touched(const struct set *set, const char *file, void *live)
{
	if (live_find(live, set->name))
		values_refresh(live_find(live, set->name), file);
}

static void on_overflow(void *live)
{
	((struct live *)live)->missed_events = true;
	review_soon(live);
}

static void on_rebound(void *live)
{
	alarm_set(&((struct live *)live)->review, REVIEW_AFTER_MS);
}

static void on_trouble(const char *warning, void *live)
{
	tell_observers((struct live *)live, troubled, warning);
}

struct live *live_new(void)
{
	struct live *live = must(calloc(1, sizeof(*live)));

	live->review.ring = review;
	INIT_LIST_HEAD(&live->sets);
	INIT_LIST_HEAD(&live->running);
	return live;
}

void live_observe(struct live *live, struct observer *observer)
{
	observer->next = live->observers;
	live->observers = observer;
}

char *live_start(struct live *live)
{
	static const struct backend_calls calls = { on_added,	 on_removed, on_changed, on_touched,
						    on_overflow, on_rebound, on_trouble };
	char *fault = backend_start(&live->backend, &calls, live);

	if (!fault)
		review(&live->review);
	return fault;
}
