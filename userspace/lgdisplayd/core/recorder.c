// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/core/recorder.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"

/* The two that tell of a blanked screen, and their values while it shows a picture. */
static const struct {
	const char *file, *lit;
} screen_files[] = { { "screen_mute", "off" }, { "screen_state", "on" } };

/* In the order of reading: input shows that a set is warm. */
static const char *const recorded_files[] = {
	"link", "power", "fault", "input", IDENTITY_FILES, "screen_mute", "screen_state", NULL
};

static struct recorder *recorder_of(struct observer *observer)
{
	return container_of(observer, struct recorder, observer);
}

static void record(struct recorder *recorder, const struct set *set, const char *file,
		   const char *value, const char *origin)
{
	wall_clock_check();
	if (set->id && value)
		history_add(recorder->history, set->name, file, value, origin,
			    strcmp(file, "temperature") != 0);
}

void record_wanted(const struct kept_set *kept, void *recorder)
{
	const struct wanted *wanted = kept->timetable ? &kept->timetable->wanted : NULL;
	char *scenes __free(memory) = wanted ? scene_names(wanted) : copy_of("none");
	const struct set *set = &kept->keeper.set;

	record(recorder, set, PRESENCE, set->is_missing ? "missing" : "attached", NULL);
	record(recorder, set, WANTED, (wanted ? wanted->power : NULL) ?: "none",
	       wanted ? SCHEDULE_ORIGIN : NULL);
	record(recorder, set, "scenes", scenes, wanted ? SCHEDULE_ORIGIN : NULL);
}

static void on_came(struct observer *observer UNUSED, struct live_set *set)
{
	for (const char *const *file = recorded_files; *file; file++)
		live_want(set, *file, 0);
}

static void on_went(struct observer *observer, struct live_set *set)
{
	record(recorder_of(observer), live_info(set), PRESENCE, "missing", NULL);
}

/* A setting is unknown whenever the set is off, which is not worth a record. */
static void on_changed(struct observer *observer, struct live_set *set, const char *file,
		       const char *value, const char *origin)
{
	if (!value && !strcmp(file, "power") && !live_info(set)->is_missing)
		value = "unknown";
	if (is_one_of(file, recorded_files))
		record(recorder_of(observer), live_info(set), file, value, origin);
}

static void record_reading(const struct set *set, const struct strings *files,
			   const struct result *results, void *recorder)
{
	record(recorder, set, files->items[0], results->value, NULL);
}

/*
 * Nothing polls whether a screen is blanked. So one that was blanked is asked each minute,
 * or the history would never see its picture come back.
 */
void recorder_tick(struct recorder *recorder)
{
	struct live *live = recorder->keeping->live;
	time_t hour = wall_clock_seconds() / 3600;

	for (struct live_set *set = NULL; (set = live_next(live, set));) {
		if (strcmp(live_value(set, "power", NULL) ?: "", "on") != 0)
			continue;
		if (hour != recorder->temperature_hour &&
		    file_access(live_info(set), "temperature"))
			live_read(set, "temperature", record_reading, recorder);
		for (size_t i = 0; i < ARRAY_SIZE(screen_files); i++) {
			if (strcmp(live_value(set, screen_files[i].file, NULL) ?:
										 screen_files[i].lit,
				   screen_files[i].lit) != 0)
				live_read(set, screen_files[i].file, NULL, NULL);
		}
	}
	recorder->temperature_hour = hour;
}

static struct periods periods_wanted_on(const struct schedule *schedule, struct period period)
{
	struct periods periods = {};

	while (period.start < period.end) {
		struct wanted wanted __free(wanted) = wanted_at(schedule, period.start);
		time_t end = next_settings(schedule, period.start, period.end) ?: period.end;

		if (!strcmp(wanted.power ?: "", "on"))
			periods_add(&periods, (struct period){ period.start, end });
		period.start = end;
	}
	return periods;
}

static void find_gaps(struct period period, struct gaps *gaps, void *context)
{
	const struct keeping *keeping = ((struct recorder *)context)->keeping;

	for_each_in(timetable, &keeping->timetables) {
		struct periods periods __free(periods) =
			periods_wanted_on(timetable->schedule, period);

		for_each_kept(kept, keeping) {
			for (size_t i = 0; kept->timetable == timetable && i < periods.count; i++)
				append(gaps, { copy_of(kept->keeper.set.name), periods.items[i] });
		}
	}
}

static void restate(void *context)
{
	struct recorder *recorder = context;

	for_each_kept(kept, recorder->keeping) {
		struct live_set *set = live_find(recorder->keeping->live, kept->keeper.set.name);

		record_wanted(kept, recorder);
		for (const char *const *file = recorded_files; set && *file; file++)
			record(recorder, live_info(set), *file, live_value(set, *file, NULL), NULL);
	}
}

static void close_record(const char *name, void *context)
{
	struct recorder *recorder = context;
	struct kept_set gone = { .keeper.set = make_set(name, "", "", 1) };

	gone.keeper.set.is_missing = true;
	if (!keeping_find(recorder->keeping, name))
		record_wanted(&gone, recorder);
}

static void warn(const char *warning, void *context UNUSED)
{
	say_at(LOG_WARNING, "%s", warning);
}

static void on_trouble(struct observer *observer UNUSED, const char *warning)
{
	warn(warning, NULL);
}

void recorder_start(struct recorder *recorder, struct keeping *keeping, const char *directory)
{
	static const struct history_calls calls = { find_gaps, restate, close_record, warn };

	*recorder = (struct recorder){
		keeping,
		history_start(directory, &calls, recorder),
		{ .came = on_came, .went = on_went, .changed = on_changed, .troubled = on_trouble }
	};
	live_observe(keeping->live, &recorder->observer);
}
