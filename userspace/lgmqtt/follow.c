// SPDX-License-Identifier: GPL-2.0-only
#include "lgmqtt/follow.h"

#include "lgmqtt/roster.h"
#include "port/bindings.h"
#include "sets/inventory.h"
#include "sets/monitor.h"

/* Sets come and go a port at a time, and an editor saves a file in steps. */
#define REVIEW_AFTER_MS 500

static void review(struct alarm *alarm);

static struct {
	struct monitor *monitor;
	sd_event_source *directory;
	struct alarm review;
	struct bindings bindings;
	struct sets inventory; /* as of the last review */
	bool missed_events;
} follower = { .review = { .ring = review } };

static void review_soon(void)
{
	if (!follower.review.is_set)
		alarm_set(&follower.review, REVIEW_AFTER_MS);
}

static int on_file_changed(sd_event_source *source UNUSED, const struct inotify_event *event UNUSED,
			   void *context UNUSED)
{
	alarm_set(&follower.review, REVIEW_AFTER_MS);
	return 0;
}

/* Done at each review, since the directory may have been made or replaced since the last. */
static void watch_directory(void)
{
	sd_event_source *before = follower.directory;

	follower.directory = NULL;
	sd_event_add_inotify(SD_EVENT_DEFAULT, &follower.directory, CONFIG_DIRECTORY,
			     IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB,
			     on_file_changed, NULL);
	sd_event_source_disable_unref(before);
}

static bool is_attached(const struct display *display)
{
	return display && !display->set.is_missing;
}

static void attach(const struct set *set)
{
	struct display *earlier = find_display(set->name);
	bool was_attached = is_attached(earlier);

	monitor_follow(follower.monitor, set);
	roster_put(set);
	/* We may have missed its going and coming back, so its values are read again. */
	if (was_attached)
		state_begin(&earlier->state);
}

bool is_gone_for_good(const char *name)
{
	return !is_attached(find_display(name)) &&
	       name_is_unbound(&follower.bindings, &follower.inventory, name);
}

static void drop_vanished(void)
{
	struct display *next;
	struct set set;

	for (struct display *display = first_display(); display; display = next) {
		next = TAILQ_NEXT(display, place);
		if (follower.missed_events && !find_set(display->set.name, &set))
			roster_detach(display);
		if (is_gone_for_good(display->set.name))
			roster_remove(display);
	}
}

static void review(struct alarm *alarm UNUSED)
{
	watch_directory();
	bindings_read(&follower.bindings);
	sets_free(&follower.inventory);
	follower.inventory = take_inventory(&follower.bindings);
	for_each_display(display)
		display->is_only_remembered = display->set.is_missing;
	for_each_of(set, &follower.inventory) {
		if (!set->is_missing &&
		    (follower.missed_events || !is_attached(find_display(set->name))))
			attach(set);
		else
			roster_put(set);
	}
	drop_vanished();
	follower.missed_events = false;
}

static void on_added(const struct set *set, void *context UNUSED)
{
	attach(set);
	review_soon();
}

static void on_removed(const struct set *set, void *context UNUSED)
{
	struct display *display = find_display(set->name);

	if (display)
		roster_detach(display);
	review_soon();
}

static void on_changed(const struct set *set, const char *file, const char *value,
		       void *context UNUSED)
{
	struct display *display = find_display(set->name);

	if (display)
		state_learn(&display->state, file, value);
}

static void on_touched(const struct set *set, const char *file, void *context UNUSED)
{
	struct display *display = find_display(set->name);

	if (display)
		state_refresh(&display->state, file);
}

static void on_overflow(void *context UNUSED)
{
	follower.missed_events = true;
	review_soon();
}

int follow_sets(sd_event *loop)
{
	static const struct monitor_calls calls = { on_added, on_removed, on_changed, on_touched,
						    on_overflow };

	follower.monitor = monitor_start(loop, &calls, NULL);
	if (!follower.monitor)
		return -1;
	review(NULL);
	say_warnings(unread_file_warnings(&follower.bindings));
	return 0;
}
