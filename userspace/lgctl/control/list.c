// SPDX-License-Identifier: GPL-2.0-only
/* lgctl list and lgctl metrics: how each set is doing. */
#include <stdlib.h>

#include "base/message.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "port/bindings.h"
#include "sets/metrics.h"

#define TABLE_FIELDS (FIELD(LINK) | FIELD(POWER) | FIELD(INPUT) | FIELD(VOLUME) | FIELD(FAULT))
#define WIDE_FIELDS (TABLE_FIELDS | FIELD(MODEL_NAME) | FIELD(TEMPERATURE))

struct listing {
	int json, wide, check;
};

static bool is_shown(const struct listing *listing, const struct result *row)
{
	return !listing->check || !row[FAULT].value || is_fault(row[FAULT].value);
}

static void read_row(const struct set *set, struct result *row, void *context)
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
	char *groups __free(memory) = strings_join(&set->groups, ",");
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
			json_object_array_add(array, status_as_json(sheet, set));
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
	struct sets sets __free(sets) = {};
	struct sheet sheet;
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
	return listing.check && shown ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void read_metrics_row(const struct set *set, struct result *row, void *context UNUSED)
{
	read_metrics(set, row);
}

int metrics_command(int argc UNUSED, char **argv UNUSED)
{
	struct sets sets __free(sets) = {};
	struct sheet sheet;

	choose_sets(NULL, &sets);
	sheet = make_status_sheet(&sets);
	fill_rows(&sheet, "reading", read_metrics_row, NULL);
	print_metrics(stdout, &sheet);
	sheet_free(&sheet);
	return EXIT_SUCCESS;
}
