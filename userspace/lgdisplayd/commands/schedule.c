// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/schedule.h"

#include <string.h>

#include "base/message.h"
#include "base/times.h"
#include "lgdisplayd/clock/wall_clock.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/schedule/local_time.h"
#include "lgdisplayd/schedule/plan.h"

static void add_states(json_object *object, const struct kept_set *kept)
{
	json_object *wanted = json_add(object, "wanted", json_object_new_object());
	json_object *actual = json_add(object, "actual", json_object_new_object());
	const struct set *info = &kept->keeper.set;
	const struct live_set *set = live_find(kept->live, info->name);

	json_add_text(actual, "power", set ? live_value(set, "power", NULL) : NULL);
	for_each_in(duty, &kept->keeper.duties) {
		if (duty->is_of_wall)
			continue;
		json_add_value(wanted, duty->file, info, duty->file, duty->value);
		json_add_value(actual, duty->file, info, duty->file,
			       set ? live_value(set, duty->file, NULL) : NULL);
	}
}

static void add_next_change(json_object *object, struct timetable *timetable)
{
	time_t time = timetable ? timetable_next_change(timetable) : 0;
	struct wanted next __free(wanted) = {};

	if (time)
		next = wanted_at(timetable->schedule, time);
	json_add_text(object, "next_change", time ? time_as_text(time).text : NULL);
	json_add_texts(object, "next_scenes", &next.scenes);
}

void add_schedule_state(json_object *object, const struct kept_set *kept)
{
	const struct timetable *timetable = kept->timetable;
	struct strings overridden __free(strings) = keeper_overridden(&kept->keeper);

	json_add_text(object, "name", kept->keeper.set.name);
	json_add_text(object, "schedule", timetable ? timetable->schedule->section.name : NULL);
	json_add_texts(object, "scenes",
		       timetable ? &timetable->wanted.scenes : &(struct strings){});
	add_states(object, kept);
	json_add(object, "missing", json_object_new_boolean(kept->keeper.set.is_missing));
	json_add(object, "starting", json_object_new_boolean(loop_now_ms() < kept->warm_by_ms));
	json_add(object, "overridden", json_object_new_boolean(overridden.count > 0));
	json_add_texts(object, "overridden_files", &overridden);
	add_next_change(object, kept->timetable);
}

void schedule_command(struct command *command)
{
	const struct keeping *keeping = &command->daemon->keeping;
	struct sets chosen __free(sets) = {};
	struct json_list list = { command->out };

	if (!command_choose(command, &chosen))
		return;
	for_each_of(set, &chosen) {
		json_object *object = must(json_object_new_object());

		add_schedule_state(object, keeping_find(keeping, set->name));
		json_list_add(&list, object);
	}
	json_list_end(&list);
	command_end(command, OUTCOME_DONE, NULL);
}

/* A day's entry starts with how the day begins. Its times are minutes of the local day. */
static json_object *describe_day(const struct schedule *schedule, int day)
{
	const struct server_config alone = { .schedules = { (struct schedule *)schedule, 1 } };
	struct plan plan __free(plan) = make_plan(&alone, day, day);
	json_object *object = must(json_object_new_object()), *changes;
	struct date date = date_of(day);
	char *name __free(memory) = text_of("%d-%02d-%02d", date.year, date.month, date.day);

	json_add_text(object, "date", name);
	json_add(object, "weekday", json_object_new_int(weekday_of(day) + 1));
	changes = json_add(object, "changes", json_object_new_array());
	for_each_in(line, &plan) {
		json_object *change = json_add(changes, NULL, json_object_new_object());

		json_add(change, "minute",
			 json_object_new_int64(local_minute(line->time) % MINUTES_PER_DAY));
		json_add_text(change, "scenes", line->scenes);
		json_add_text(change, "power", line->power);
	}
	return object;
}

void week_command(struct command *command)
{
	const struct server_config *config = command->daemon->config;
	int today = local_minute(wall_clock_seconds()) / MINUTES_PER_DAY;
	struct sets chosen __free(sets) = {};
	json_object *array;

	if (!command_choose(command, &chosen))
		return;
	array = must(json_object_new_array());
	for_each_in(schedule, &config->schedules) {
		struct strings names __free(strings) = {};
		json_object *object, *days;

		for_each_of(set, &chosen) {
			if (schedule_of(config, set) == schedule)
				strings_add(&names, set->name);
		}
		if (!names.count && (command->scope || json_text(command->arguments, "sets")))
			continue;
		object = json_add(array, NULL, json_object_new_object());
		json_add_text(object, "schedule", schedule->section.name);
		json_add_texts(object, "sets", &names);
		days = json_add(object, "days", json_object_new_array());
		for (int day = today; day < today + 7; day++)
			json_add(days, NULL, describe_day(schedule, day));
	}
	command_end_with(command, array);
}

void resume_command(struct command *command)
{
	struct keeping *keeping = &command->daemon->keeping;
	struct sets chosen __free(sets) = {};
	bool is_scheduled = false;

	if (!command_choose(command, &chosen))
		return;
	for_each_of(set, &chosen) {
		is_scheduled |= !!keeping_find(keeping, set->name)->timetable;
		keeping_resume(keeping, keeping_find(keeping, set->name));
	}
	if (is_scheduled)
		schedule_command(command);
	else
		command_end(command, OUTCOME_NOT_FOUND, copy_of("no schedule selects those sets"));
}
