// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "base/message.h"
#include "conf/options.h"
#include "lgctl/choose.h"
#include "lgctl/commands.h"
#include "lgctl/json.h"
#include "lgctl/status.h"
#include "lgctl/table.h"
#include "port/bindings.h"

#define TABLE_FIELDS (FIELD(LINK) | FIELD(POWER) | FIELD(INPUT) | FIELD(VOLUME) | FIELD(FAULT))
#define WIDE_FIELDS (TABLE_FIELDS | FIELD(MODEL_NAME) | FIELD(TEMPERATURE))
#define JSON_FIELDS (ALL_FIELDS & ~(FIELD(FAN_SPEED) | FIELD(SCREEN_STATE)))

struct listing {
	int json, wide, check;
};

static bool is_shown(const struct listing *listing, const struct result *row)
{
	return !listing->check || !row[FAULT].value || is_fault(row[FAULT].value);
}

static void read_row(const struct sheet *sheet UNUSED, const struct set *set, struct result *row,
		     void *context)
{
	const struct listing *listing = context;
	unsigned int fields = listing->json ? JSON_FIELDS :
			      listing->wide ? WIDE_FIELDS :
					      TABLE_FIELDS;

	if (listing->check) {
		read_fields(set, row, FIELD(FAULT));
		/* Reading the volume raises its on-screen bar on some sets. */
		fields &= ~(FIELD(FAULT) | FIELD(VOLUME));
	}
	if (is_shown(listing, row))
		read_fields(set, row, fields);
}

static void add_row(struct table *table, const struct set *set, const struct result *row, bool wide)
{
	char *groups = strings_join(&set->groups, ",");
	const struct {
		const char *column, *text;
		bool only_wide;
	} cells[] = {
		{ "name", set->name, false },
		{ "port", set->port, false },
		{ "profile", set->profile, false },
		{ "link", row[LINK].value, false },
		{ "power", row[POWER].value, false },
		{ "input", row[INPUT].value, false },
		{ "volume", row[VOLUME].value, false },
		{ "fault", row[FAULT].value, false },
		{ "device", set->device, true },
		{ "groups", groups, true },
		{ "model", row[MODEL_NAME].value, true },
		{ "temperature", row[TEMPERATURE].value, true },
	};
	bool is_first = !table->cells.count;

	for (size_t i = 0; i < ARRAY_SIZE(cells) && (wide || !cells[i].only_wide); i++) {
		if (is_first)
			table_add_column(table, cells[i].column);
		table_add_cell(table, cells[i].text);
	}
	free(groups);
}

/* What 0.1 did not have comes last, so that its members keep their order. */
static json_object *set_as_json(const struct sheet *sheet, const struct set *set)
{
	json_object *object = must(json_object_new_object());
	json_object *errors = must(json_object_new_object());
	json_object *groups = must(json_object_new_array());
	const struct result *row = row_of(sheet, set);

	json_add_text(object, "name", set->name);
	json_add_text(object, "port", set->is_missing ? NULL : set->port);
	json_object_object_add(object, "set_id", json_object_new_int64(set->id));
	json_add_text(object, "profile", set->profile);
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		const char *file = sheet->files[field];

		if (!(JSON_FIELDS & FIELD(field)) || field == MODEL_NAME)
			continue;
		json_add_value(object, file, set, file, row[field].value);
		json_add_error(errors, file, &row[field]);
	}
	json_add_error(errors, "model_name", &row[MODEL_NAME]);
	json_object_object_add(object, "errors", errors);

	for_each_string(group, &set->groups)
		json_object_array_add(groups, json_object_new_string(group));
	json_add_text(object, "device", set->device);
	json_object_object_add(object, "groups", groups);
	json_add_text(object, "model_name", row[MODEL_NAME].value);
	return object;
}

/* Returns how many sets it has shown. */
static size_t print_sets(const struct sheet *sheet, const struct listing *listing)
{
	json_object *array = listing->json ? must(json_object_new_array()) : NULL;
	struct table table = {};
	size_t shown = 0;

	for_each_of(set, sheet->sets) {
		if (!is_shown(listing, row_of(sheet, set)))
			continue;
		if (array)
			json_object_array_add(array, set_as_json(sheet, set));
		else
			add_row(&table, set, row_of(sheet, set), listing->wide);
		shown++;
	}
	if (array)
		print_json(array);
	else if (shown)
		table_print(&table);
	return shown;
}

int list_command(int argc, char **argv)
{
	static struct listing listing;
	static const struct option options[] = {
		{ "json", no_argument, &listing.json, true },
		{ "wide", no_argument, &listing.wide, true },
		{ "check", no_argument, &listing.check, true },
		{},
	};
	struct sheet sheet;
	struct sets sets;
	size_t shown;

	while (next_option(argc, argv, ":", options) != -1)
		;
	if (choose_sets(optional_selection(argc, argv), &sets))
		return EXIT_FAILURE;
	sheet = make_status_sheet(&sets);
	fill_rows(&sheet, "reading", read_row, &listing);
	shown = print_sets(&sheet, &listing);
	if (!sets.count && !listing.json) {
		say("no display is attached: use 'sudo lgctl bind DEVICE', or 'sudo lgctl doctor'");
		say_warnings(stray_file_warnings());
	}
	sheet_free(&sheet);
	sets_free(&sets);
	return listing.check && shown ? EXIT_FAILURE : EXIT_SUCCESS;
}
