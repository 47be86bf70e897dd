// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <json-c/json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/message.h"
#include "lgctl/commands.h"
#include "lgctl/sets.h"

#define NUMBER_FIELDS (FIELD(VOLUME) | FIELD(TEMPERATURE) | FIELD(ELAPSED_HOURS))
#define JSON_FIELDS (ALL_FIELDS & ~(FIELD(MODEL_NAME) | FIELD(FAN_SPEED) | FIELD(SCREEN_STATE)))
#define TABLE_FIELDS (FIELD(LINK) | FIELD(POWER) | FIELD(INPUT) | FIELD(VOLUME) | FIELD(FAULT))

static const char *const headings[] = { "NAME",	 "PORT",  "PROFILE", "LINK",
					"POWER", "INPUT", "VOLUME",  "FAULT" };

static const char *cell(const struct set *set, size_t column)
{
	const char *cells[ARRAY_SIZE(headings)] = {
		set->name,
		set->port,
		set->profile,
		value_of(set, LINK),
		value_of(set, POWER),
		value_of(set, INPUT),
		value_of(set, VOLUME),
		value_of(set, FAULT),
	};

	return cells[column] ?: "-";
}

static void print_table(const struct set *sets, size_t count)
{
	const size_t last = ARRAY_SIZE(headings) - 1;
	size_t widths[ARRAY_SIZE(headings)];

	for (size_t column = 0; column < last; column++) {
		widths[column] = strlen(headings[column]);
		for (size_t i = 0; i < count; i++) {
			if (strlen(cell(&sets[i], column)) > widths[column])
				widths[column] = strlen(cell(&sets[i], column));
		}
		printf("%-*s  ", (int)widths[column], headings[column]);
	}
	puts(headings[last]);
	for (size_t i = 0; i < count; i++) {
		for (size_t column = 0; column < last; column++)
			printf("%-*s  ", (int)widths[column], cell(&sets[i], column));
		puts(cell(&sets[i], last));
	}
}

/* A field's type never depends on its value: serial number 0012 is text. */
static json_object *set_as_json(const struct set *set)
{
	json_object *object = must(json_object_new_object());
	json_object *errors = must(json_object_new_object());

	json_object_object_add(object, "name", json_object_new_string(set->name));
	json_object_object_add(object, "port", json_object_new_string(set->port));
	json_object_object_add(object, "set_id", json_object_new_int64(set->id));
	json_object_object_add(object, "profile", json_object_new_string(set->profile));
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		const char *text = value_of(set, field);
		int error = -set->readings[field].error;
		json_object *value = NULL;

		if (!(JSON_FIELDS & FIELD(field)))
			continue;
		if (text && (NUMBER_FIELDS & FIELD(field)))
			value = json_object_new_int64(atoll(text));
		else if (text)
			value = json_object_new_string(text);
		else if (error != ENOENT)
			json_object_object_add(errors, field_files[field],
					       json_object_new_string(strerror(error)));
		json_object_object_add(object, field_files[field], value);
	}
	json_object_object_add(object, "errors", errors);
	return object;
}

static void print_json(const struct set *sets, size_t count)
{
	json_object *array = must(json_object_new_array());

	for (size_t i = 0; i < count; i++)
		json_object_array_add(array, set_as_json(&sets[i]));
	puts(json_object_to_json_string_ext(array, JSON_C_TO_STRING_PRETTY |
							   JSON_C_TO_STRING_SPACED |
							   JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(array);
}

int list_command(int argc, char **argv)
{
	bool json = argc > 1;
	struct set *sets;
	size_t count;

	if (json && strcmp(argv[1], "--json") != 0)
		usage_error("list takes only --json, not '%s'", argv[1]);
	sets = find_sets(NULL, &count);
	for (size_t i = 0; i < count; i++)
		sets[i].wanted = json ? JSON_FIELDS : TABLE_FIELDS;
	ask_sets(sets, count);

	if (json)
		print_json(sets, count);
	else if (count)
		print_table(sets, count);
	else
		say("no display is attached: use 'sudo lgctl bind DEVICE', or 'sudo lgctl doctor'");
	free(sets);
	return EXIT_SUCCESS;
}
