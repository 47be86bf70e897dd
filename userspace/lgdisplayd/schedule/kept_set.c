// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/kept_set.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/hours/calendar.h"

/* Reading back waits for this long a pause in the writes, since on a chain it would slow them. */
#define QUIET_MS 300
#define LOOK_AHEAD_SECONDS (400 * SECONDS_PER_DAY)

static void take_step(struct kept_set *kept);

time_t timetable_next_change(struct timetable *timetable)
{
	time_t now = wall_clock_seconds();

	if (timetable->next_change_minute != now / 60)
		timetable->next_change =
			next_settings(timetable->schedule, now, now + LOOK_AHEAD_SECONDS);
	timetable->next_change_minute = now / 60;
	return timetable->next_change;
}

static void after_step(const struct set *set, const struct strings *files UNUSED,
		       const struct result *results, void *context)
{
	struct kept_set *kept = context;
	const struct duty *duty = kept->keeper.busy_duty;
	char *trouble __free(memory) = NULL;

	if (kept->timetable && duty && duty->state == DUTY_DUE && !results->error)
		kept->timetable->quiet_by_ms = loop_now_ms() + QUIET_MS;
	trouble = keeper_finish(&kept->keeper, results, loop_now_ms());
	if (trouble && results->error != -ECANCELED)
		say_at(LOG_WARNING, "%s: %s", set->name, trouble);
	if (results->error)
		kept_set_wake(kept);
	else
		take_step(kept);
}

/* Returns how long it has to wait before it may be switched on. */
static long long wait_for_turn(struct kept_set *kept, long long now_ms)
{
	struct timetable *timetable = kept->timetable;

	if (!timetable)
		return 0;
	if (!kept->has_turn) {
		kept->turn_ms = MAX(now_ms, timetable->next_start_ms);
		timetable->next_start_ms = kept->turn_ms + timetable->schedule->stagger_ms;
		kept->warm_by_ms = kept->turn_ms + kept->keeper.warmup_ms;
	}
	kept->has_turn = kept->turn_ms > now_ms;
	return kept->turn_ms - now_ms;
}

static void take_step(struct kept_set *kept)
{
	struct live_set *set = live_find(kept->live, kept->keeper.set.name);
	struct scene write __free(scene) = {};
	long long now_ms = loop_now_ms();
	struct step step = keeper_next(&kept->keeper, now_ms);
	long long wait_ms = step.switches_on ? wait_for_turn(kept, now_ms) : step.due_ms - now_ms;

	kept->has_turn &= step.switches_on;
	if (!set || step.kind == STEP_NONE)
		return;
	if (step.kind == STEP_READ && kept->timetable)
		wait_ms = kept->timetable->quiet_by_ms - now_ms;
	if (wait_ms > 0) {
		alarm_set(&kept->alarm, wait_ms);
		return;
	}
	keeper_begin(&kept->keeper, &step);
	if (step.kind == STEP_READ) {
		live_read(set, step.duty->file, after_step, kept);
		return;
	}
	scene_add(&write, step.duty->file, step.duty->value);
	live_apply(set, &write, SCHEDULE_ORIGIN, after_step, kept);
}

static void ring(struct alarm *alarm)
{
	take_step(container_of(alarm, struct kept_set, alarm));
}

/* A write of ours may be waiting behind a person's, and would undo what that has just chosen. */
static void withdraw_outdated_write(struct kept_set *kept)
{
	struct live_set *set = kept->keeper.is_busy && !kept->keeper.busy_duty ?
				       live_find(kept->live, kept->keeper.set.name) :
				       NULL;

	if (set)
		live_withdraw(set, SCHEDULE_ORIGIN);
}

/* The turn is taken at once, so that a stagger keeps the order in which its sets are woken. */
void kept_set_wake(struct kept_set *kept)
{
	long long now_ms = loop_now_ms();
	struct step step = keeper_next(&kept->keeper, now_ms);

	if (step.switches_on) {
		wait_for_turn(kept, now_ms);
		kept->has_turn = true;
	}
	if (step.kind != STEP_NONE)
		alarm_set(&kept->alarm, 0);
	withdraw_outdated_write(kept);
}

struct kept_set *kept_set_new(struct live *live, const struct set *set)
{
	struct kept_set *kept = must(malloc(sizeof(*kept)));

	*kept = (struct kept_set){
		{ copy_set(set) }, live, .settings = copy_of(""), .alarm.ring = ring
	};
	return kept;
}

void kept_set_update(struct kept_set *kept, bool has_passed_change)
{
	static const struct wanted nothing = { .settings = "" };
	const struct wanted *wanted = kept->timetable ? &kept->timetable->wanted : &nothing;
	bool is_new = has_passed_change || strcmp(kept->settings, wanted->settings) != 0;

	kept->keeper.warmup_ms = sysfs_number(kept->keeper.set.directory, "warmup_ms");
	if (is_new && !starts_with(kept->settings, "power=on"))
		kept->warm_by_ms = loop_now_ms() + kept->keeper.warmup_ms;
	free(kept->settings);
	kept->settings = copy_of(wanted->settings);
	kept->keeper.is_strict = kept->timetable && kept->timetable->schedule->is_strict;
	kept->keeper.cache_ms = sysfs_number(kept->keeper.set.directory, "device/cache_ms");
	keeper_want(&kept->keeper, &wanted->scene, &kept->tiles, is_new);
}

/* The driver polls power itself. A read of volume raises its bar on some TVs. */
static bool needs_polling(const struct duty *duty)
{
	return !duty->is_of_wall && !is_one_of(duty->file, LIST("power", "volume", "date", "time"));
}

void kept_set_follow(struct kept_set *kept, size_t sets_on_port)
{
	struct live_set *set = live_find(kept->live, kept->keeper.set.name);
	unsigned int poll_ms = sysfs_number(kept->keeper.set.directory, "device/poll_ms");

	if (!set)
		return;
	for_each_string(file, &kept->polled)
		live_poll(set, file, POLLER_SCHEDULE, 0);
	strings_free(&kept->polled);
	for_each_in(duty, &kept->keeper.duties) {
		if (needs_polling(duty) && poll_ms)
			strings_add(&kept->polled, duty->file);
		else if (!strcmp(duty->file, "volume") || needs_polling(duty))
			live_want(set, duty->file, 0);
	}
	for_each_string(file, &kept->polled)
		live_poll(set, file, POLLER_SCHEDULE,
			  MAX(poll_ms, POLL_MS_PER_FILE * kept->polled.count * sets_on_port));
}
