// SPDX-License-Identifier: GPL-2.0-only
#include "sets/files.h"

#include "base/message.h"
#include "base/text.h"
#include "port/profiles.h"
#include "protocol/value.h"

static bool takes_switch(const struct set *set UNUSED, const char *value)
{
	bool on;

	return !lg_value_parse_switch(value, strlen(value), &on);
}

static bool takes_raw(const struct set *set UNUSED, const char *value)
{
	struct lg_message message;

	return !lg_value_parse_raw(value, strlen(value), &message);
}

static bool takes_warmup(const struct set *set UNUSED, const char *value)
{
	unsigned int ms;

	return parse_number(value, 0, LG_WARMUP_MS_MAX, &ms);
}

static bool takes_volume_max(const struct set *set UNUSED, const char *value)
{
	unsigned int limit;

	return parse_number(value, 0, LG_VOLUME_MAX, &limit);
}

static bool takes_temperature_max(const struct set *set UNUSED, const char *value)
{
	unsigned int limit;

	return parse_number(value, 0, LG_TEMPERATURE_MAX, &limit);
}

static bool takes_watch(const struct set *set, const char *value)
{
	struct strings files __free(strings) = strings_split(value, " ");
	bool valid = files.count;

	for_each_string(file, &files)
		valid &= profile_polls(find_profile(set->profile), file);
	return valid || !strcmp(value, "none");
}

/* The files that sets have besides its commands. Those with no check can only be read. */
static const struct own_file {
	const char *name;
	bool is_number;
	bool (*takes)(const struct set *set, const char *value);
	const char *form;
} own_files[] = {
	{ "fault" },
	{ "link" },
	{ "profile" },
	{ "set_id", true },
	{ "raw", false, takes_raw, "two letters and bytes in hex, such as 'kf ff'" },
	{ "silent_standby", false, takes_switch, "on or off" },
	{ "warmup_ms", true, takes_warmup, "milliseconds, 0 to " QUOTED(LG_WARMUP_MS_MAX) },
	{ "watch", false, takes_watch,
	  "files that can be read, with spaces between them, or none" },
	{ "volume_max", true, takes_volume_max, "0 to " QUOTED(LG_VOLUME_MAX) },
	{ "temperature_max", true, takes_temperature_max,
	  "degrees Celsius, up to " QUOTED(LG_TEMPERATURE_MAX) ", or 0 for no limit" },
};

static const struct own_file *own_file(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(own_files); i++) {
		if (!strcmp(own_files[i].name, name))
			return &own_files[i];
	}
	return NULL;
}

const struct lg_command *file_command(const struct set *set, const char *file)
{
	const struct lg_profile *profile = find_profile(set->profile);

	return profile ? lg_profile_command(profile, file) : NULL;
}

bool file_is_safe_command(const struct set *set, const char *file)
{
	return file_command(set, file) && !file_command(set, file)->is_root_only;
}

bool file_is_limit(const char *file)
{
	return profile_lacks_limit(NULL, file);
}

bool file_is_root_only(const struct set *set, const char *file)
{
	const struct lg_command *command = file_command(set, file);

	return command ? command->is_root_only : !strcmp(file, "raw") || file_is_limit(file);
}

static lg_family_t family_of(const struct set *set)
{
	const struct lg_profile *profile = find_profile(set->profile);

	return profile ? profile->family : 0;
}

static bool lists_choices(const struct set *set, const char *file)
{
	char *listed __free(memory) =
		ends_with(file, LG_CHOICES_SUFFIX) ?
			must(strndup(file, strlen(file) - strlen(LG_CHOICES_SUFFIX))) :
			NULL;
	const struct lg_command *command = listed ? file_command(set, listed) : NULL;

	return command && lg_value_lists_choices(command, family_of(set));
}

static unsigned int command_access(const struct lg_command *command)
{
	return (lg_command_is_readable(command) ? CAN_READ : 0) |
	       (command->access != LG_R ? CAN_WRITE : 0);
}

unsigned int file_access(const struct set *set, const char *file)
{
	const struct lg_command *command = file_command(set, file);
	const struct own_file *own = own_file(file);

	if (command)
		return command_access(command);
	if (own && !profile_lacks_limit(find_profile(set->profile), file))
		return own->takes ? CAN_READ | CAN_WRITE : CAN_READ;
	return lists_choices(set, file) ? CAN_READ : 0;
}

struct strings files_with_access(const struct set *set, enum file_access access)
{
	lg_family_t family = family_of(set);
	struct strings files = {};

	for (size_t i = 0; i < lg_command_count; i++) {
		if ((lg_commands[i].families & family) &&
		    (command_access(&lg_commands[i]) & access))
			strings_add(&files, lg_commands[i].name);
	}
	for (size_t i = 0; i < ARRAY_SIZE(own_files); i++) {
		if (file_access(set, own_files[i].name) & access)
			strings_add(&files, own_files[i].name);
	}
	return files;
}

bool file_is_number(const struct set *set, const char *file)
{
	const struct lg_command *command = file_command(set, file);

	if (!command)
		return own_file(file) && own_file(file)->is_number;
	return command->type == LG_TYPE_LEVEL || command->type == LG_TYPE_NUMBER ||
	       command->type == LG_TYPE_KELVIN;
}

bool file_takes(const struct set *set, const char *file, const char *value)
{
	const struct lg_command *command = file_command(set, file);
	const struct own_file *own = own_file(file);
	struct lg_value parsed;

	if (command)
		return !lg_value_parse(command, family_of(set), value, strlen(value), &parsed);
	return own && own->takes && own->takes(set, value);
}

bool value_can_be_repeated(const struct set *set, const char *file, const char *value)
{
	const struct lg_command *command = file_command(set, file);
	struct lg_value parsed;

	if (!command)
		return strcmp(file, "raw") != 0;
	return command->access != LG_ONCE &&
	       (lg_value_parse(command, family_of(set), value, strlen(value), &parsed) ||
		parsed.kind == LG_VALUE_ABSOLUTE);
}

bool values_are_same(const struct set *set, const char *file, const char *a, const char *b)
{
	const struct lg_command *command = file_command(set, file);
	struct lg_value first = {}, second = {};

	if (!command || lg_value_parse(command, family_of(set), a, strlen(a), &first) ||
	    lg_value_parse(command, family_of(set), b, strlen(b), &second))
		return !strcmp(a, b);
	return first.kind == second.kind && first.step == second.step &&
	       first.message.len == second.message.len &&
	       !memcmp(first.message.data, second.message.data, first.message.len) &&
	       !strcmp(first.text, second.text);
}

bool file_takes_input(const char *file)
{
	return is_one_of(file, LIST("input", "input_sub1", "input_sub2", "input_sub3"));
}

struct strings file_menu(const struct set *set, const char *file, bool labels)
{
	struct strings menu = {};

	if (!file_takes_input(file) || !set->inputs.names.count)
		return file_choices(set, file);
	for_each_string(name, &set->inputs.names)
		strings_add(&menu, (labels ? label_of_input(&set->inputs, name) : NULL) ?: name);
	return menu;
}

struct strings file_choices(const struct set *set, const char *file)
{
	const struct lg_command *command = file_command(set, file);
	struct strings names = {};
	const char *name;

	for (unsigned int i = 0;
	     command && (name = lg_value_choice_name(command, family_of(set), i)); i++)
		strings_add(&names, name);
	if (own_file(file) && own_file(file)->takes == takes_switch) {
		strings_add(&names, "off");
		strings_add(&names, "on");
	}
	return names;
}

/* The names of the choices, if there are any, follow these. */
static const char *const forms[LG_TYPES] = {
	[LG_TYPE_EQUALIZER] = "BAND STEP, with band 1 to 5 and step 0 to 20",
	[LG_TYPE_3D_MODE] = "off, 3d_to_2d, 2d_to_3d [DEPTH] or on PATTERN [DIRECTION [DEPTH]]",
	[LG_TYPE_CHANNEL] = "a source and its number, such as 'dvb_t 5'. The sources are ",
	[LG_TYPE_KELVIN] = "3200 to 13000 in hundreds, or a step such as +200",
	[LG_TYPE_DATE] = "YYYY-MM-DD from 2011 on, or today",
	[LG_TYPE_TIME] = "HH:MM[:SS], or now",
	[LG_TYPE_APP] = ("an app's ID, which is up to " QUOTED(
		LG_APP_ID_LENGTH_MAX) " of A-Z a-z 0-9 . _ -, or one of "),
	[LG_TYPE_INPUTS] = ("up to " QUOTED(
		LG_INPUTS_MAX) " different inputs, with spaces between them, out of "),
};

char *describe_values(const struct set *set, const char *file)
{
	const struct lg_command *command = file_command(set, file);
	struct strings choices __free(strings) = file_choices(set, file);
	char *names __free(memory) = strings_join(&choices, " ");

	if (!command)
		return must(strdup(own_file(file) && own_file(file)->form ? own_file(file)->form :
									    "nothing"));
	if (command->type == LG_TYPE_LEVEL)
		return text_of("%u to %u%s", command->min, command->max,
			       lg_command_is_readable(command) ? ", or a step such as +5" : "");
	if (command->type == LG_TYPE_TILE)
		return text_of("off, or COLUMNSxROWS up to %ux%u", command->max, command->max);
	for (size_t i = 0; file_takes_input(file) && i < set->inputs.labels.count; i++) {
		if (*set->inputs.labels.items[i])
			text_add(&names, " '%s'", set->inputs.labels.items[i]);
	}
	return text_of("%s%s", forms[command->type] ?: "", names);
}
