// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/view.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/commands/schedule.h"
#include "protocol/commands.h"
#include "sets/wishes.h"

static const char *recall(const struct kept_set *kept, const char *file)
{
	const struct live_set *set = live_find(kept->live, kept->keeper.set.name);

	if (kept->keeper.set.is_missing && is_one_of(file, LIST("link", "fault")))
		return MISSING;
	return set ? live_value(set, file, NULL) : NULL;
}

/* Also true if it is not known. */
static bool may_be(const struct kept_set *kept, const char *file, const char *value)
{
	return !strcmp(recall(kept, file) ?: value, value);
}

void recall_fields(const struct kept_set *kept, struct result *row)
{
	for (enum field field = 0; field < FIELD_COUNT; field++)
		row[field] = (struct result){ copy_of(recall(kept, field_file(field))) };
}

/* A scene may blank the screen on purpose. */
static bool should_be_lit(const struct kept_set *kept)
{
	const char *blanking = keeper_wanted(&kept->keeper, "screen_mute") ?: "off";

	return !strcmp(keeper_wanted(&kept->keeper, "power") ?: "", "on") &&
	       loop_now_ms() >= kept->warm_by_ms &&
	       (may_be(kept, "power", "off") ||
		values_are_same(&kept->keeper.set, "screen_mute", blanking, "off"));
}

/* The trouble is what "lgctl list --check" would report. */
static void add_health(json_object *object, const struct kept_set *kept)
{
	const char *power = recall(kept, "power") ?: "unknown";
	bool is_known = strcmp(power, "unknown") != 0;
	bool is_lit = !strcmp(power, "on") && may_be(kept, "screen_mute", "off") &&
		      may_be(kept, "screen_state", "on");
	struct strings faults __free(strings) =
		faults_by_wish(recall(kept, "fault"), keeper_wanted(&kept->keeper, "power"));

	if (is_known && !is_lit && should_be_lit(kept) && !strings_have(&faults, "no_reply"))
		strings_add(&faults, "dark");
	json_object_object_add(object, "lit", is_known ? json_object_new_boolean(is_lit) : NULL);
	json_add_texts(object, "trouble", &faults);
}

static void add_wall(json_object *object, const struct kept_set *kept)
{
	json_object *wall;

	if (!kept->wall) {
		json_add_text(object, "wall", NULL);
		return;
	}
	wall = json_add(object, "wall", json_object_new_object());
	json_add_text(wall, "name", kept->wall->section.name);
	json_add(wall, "columns", json_object_new_int(kept->wall->layout.columns));
	json_add(wall, "rows", json_object_new_int(kept->wall->layout.rows));
	json_add(wall, "tile", json_object_new_int(kept->tile));
}

json_object *view_of_set(const struct kept_set *kept)
{
	const struct set *set = &kept->keeper.set;
	struct strings controls __free(strings) = {};
	struct result row[FIELD_COUNT];
	json_object *object;

	recall_fields(kept, row);
	object = status_as_json(set, row);
	for (enum field field = 0; field < FIELD_COUNT; field++)
		result_free(&row[field]);
	add_schedule_state(object, kept);
	for (const char *const *file = LIST("mute", "volume_max"); *file; file++)
		json_add_value(object, *file, set, *file, recall(kept, *file));
	add_health(object, kept);
	for (const char *const *file = LIST("power", "input", "volume", "mute", "key"); *file;
	     file++) {
		if (file_is_safe_command(set, *file))
			strings_add(&controls, *file);
	}
	json_add_texts(object, "controls", &controls);
	add_wall(object, kept);
	return object;
}

static const char *type_of(const struct set *set, const char *file, const struct strings *choices)
{
	const struct lg_command *command = file_command(set, file);

	if (command && command->access == LG_ONCE)
		return "action";
	if (choices->count == 2 && strings_have(choices, "on") && strings_have(choices, "off"))
		return "switch";
	if (command && (command->type == LG_TYPE_CHOICE || command->type == LG_TYPE_APP))
		return "choice";
	if (command && command->type == LG_TYPE_LEVEL)
		return "level";
	return file_is_number(set, file) ? "number" : "text";
}

static json_object *view_of_file(const struct kept_set *kept, const char *file)
{
	const struct set *set = &kept->keeper.set;
	const struct lg_command *command = file_command(set, file);
	struct strings choices __free(strings) = file_choices(set, file);
	bool is_writable = file_is_safe_command(set, file) && file_access(set, file) & CAN_WRITE;
	char *takes __free(memory) = is_writable ? describe_values(set, file) : NULL;
	json_object *object = must(json_object_new_object());

	json_add_text(object, "name", file);
	json_add_text(object, "type", type_of(set, file, &choices));
	json_add(object, "readable", json_object_new_boolean(file_access(set, file) & CAN_READ));
	json_add(object, "writable", json_object_new_boolean(is_writable));
	json_add_text(object, "takes", takes);
	json_add_texts(object, "choices", &choices);
	if (command && command->type == LG_TYPE_LEVEL) {
		json_add(object, "min", json_object_new_int(command->min));
		json_add(object, "max", json_object_new_int(command->max));
	}
	json_add_value(object, "value", set, file, recall(kept, file));
	return object;
}

json_object *view_of_files(const struct kept_set *kept)
{
	const struct set *set = &kept->keeper.set;
	struct strings files __free(strings) = files_with_access(set, CAN_READ | CAN_WRITE);
	json_object *array = must(json_object_new_array());

	for_each_string(file, &files) {
		if (file_is_limit(file) || !file_is_root_only(set, file))
			json_add(array, NULL, view_of_file(kept, file));
	}
	return array;
}
