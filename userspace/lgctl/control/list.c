// SPDX-License-Identifier: GPL-2.0-only
/* lgctl list and lgctl metrics: how each set is doing. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/control/nagios.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/inventory.h"
#include "sets/metrics.h"
#include "sets/select.h"
#include "sets/wishes.h"

#define TABLE_FIELDS (FIELD(LINK) | FIELD(POWER) | FIELD(INPUT) | FIELD(VOLUME) | FIELD(FAULT))
#define WIDE_FIELDS (TABLE_FIELDS | FIELD(MODEL_NAME) | FIELD(TEMPERATURE))
#define NAGIOS_TIMEOUT_MS 50000

struct listing {
	int json, csv, wide, check, nagios;
	bool has_labels;
	json_object *wishes;
};

static bool is_shown(const struct listing *listing, const struct result *row)
{
	return !listing->check || !row[FAULT].value || is_fault(row[FAULT].value);
}

static void read_row(const struct set *set, struct result *row, void *context)
{
	const struct listing *listing = context;
	unsigned int fields = listing->json || listing->csv ? JSON_FIELDS :
			      listing->wide		    ? WIDE_FIELDS :
							      TABLE_FIELDS;

	if (listing->check) {
		read_fields(set, row, FIELD(FAULT));
		judge_by_wishes(listing->wishes, set, row);
		/* Reading the volume raises its on-screen bar on some sets. */
		fields &= ~(FIELD(FAULT) | FIELD(VOLUME));
	}
	if (is_shown(listing, row))
		read_fields(set, row, fields);
}

static void add_row(struct table *table, const struct set *set, const struct result *row,
		    const struct listing *listing)
{
	const char *input_label = label_of_input(&set->inputs, row[INPUT].value ?: "");
	char *groups __free(memory) = strings_join(&set->groups, ",");
	char *labelled __free(memory) = input_label && !listing->csv ?
						text_of("%s (%s)", row[INPUT].value, input_label) :
						NULL;
	bool wide = listing->wide || listing->csv;
	const struct {
		const char *column, *text;
		bool is_shown;
	} cells[] = {
		{ "name", set->name, true },
		{ "port", set->port, true },
		{ "profile", set->profile, true },
		{ "link", row[LINK].value, true },
		{ "power", row[POWER].value, true },
		{ "input", labelled ?: row[INPUT].value, true },
		{ "volume", row[VOLUME].value, true },
		{ "fault", row[FAULT].value, true },
		{ "device", set->device, wide },
		{ "groups", groups, wide },
		{ "model", row[MODEL_NAME].value, wide },
		{ "temperature", row[TEMPERATURE].value, wide },
		{ "label", set->label, listing->has_labels || listing->csv },
		{ "serial_number", row[SERIAL_NUMBER].value, listing->csv },
		{ "firmware_version", row[FIRMWARE_VERSION].value, listing->csv },
		{ "elapsed_hours", row[ELAPSED_HOURS].value, listing->csv },
	};
	bool is_first = !table->cells.count;

	for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
		if (cells[i].is_shown && is_first)
			table_add_column(table, cells[i].column);
		if (cells[i].is_shown)
			table_add_cell(table, cells[i].text);
	}
}

/* Returns how many sets it has shown. */
static size_t print_sets(const struct sheet *sheet, const struct listing *listing)
{
	json_object *array = listing->json ? must(json_object_new_array()) : NULL;
	struct table table = { .is_csv = listing->csv };
	size_t shown = 0;

	for_each_of(set, sheet->sets) {
		if (!is_shown(listing, row_of(sheet, set)))
			continue;
		if (array)
			json_object_array_add(array, status_as_json(set, row_of(sheet, set)));
		else
			add_row(&table, set, row_of(sheet, set), listing);
		shown++;
	}
	if (array)
		print_json(array);
	else if (shown)
		table_print(&table);
	return shown;
}

static void read_nagios_row(const struct set *set, struct result *row, void *wishes)
{
	read_fields(set, row, NAGIOS_FIELDS);
	judge_by_wishes(wishes, set, row);
}

/* A plugin's standard error is not shown, so all that is wrong goes into its one line. */
static int check_as_plugin(const char *selection, unsigned int timeout_ms)
{
	struct bindings bindings __free(bindings) = {};
	struct sets known __free(sets) = take_inventory(bindings_read(&bindings));
	struct strings warnings __free(strings) = unread_file_warnings(&bindings);
	struct sets sets __free(sets) = {};
	char *fault = select_sets(&known, selection ?: "all", &sets);
	struct sheet sheet __free(sheet) = make_status_sheet(&sets);
	json_object *wishes __free(json) = NULL;

	if (fault)
		nagios_give_up(fault);
	nagios_limit_time(timeout_ms);
	wishes = ask_wishes();
	fill_rows(&sheet, "reading", read_nagios_row, wishes);
	nagios_limit_time(0);
	return nagios_report(&sheet, warnings.count && !selects_by_name(selection ?: "all") ?
					     warnings.items[0] :
					     NULL);
}

static int list_sets(const char *selection, struct listing *listing)
{
	struct sets sets __free(sets) = {};
	struct sheet sheet;
	size_t shown;

	if (choose_sets(selection, &sets))
		return EXIT_FAILURE;
	for_each_of(set, &sets)
		listing->has_labels |= !!set->label;
	sheet = make_status_sheet(&sets);
	listing->wishes = listing->check ? ask_wishes() : NULL;
	fill_rows(&sheet, "reading", read_row, listing);
	shown = print_sets(&sheet, listing);
	if (!sets.count && !listing->json) {
		say("no display is attached: use 'sudo lgctl bind DEVICE', or 'sudo lgctl doctor'");
		say_warnings(stray_file_warnings());
	}
	sheet_free(&sheet);
	return listing->check && (shown || !sets.count) ? EXIT_FAILURE : EXIT_SUCCESS;
}

int list_command(int argc, char **argv)
{
	static struct listing listing;
	static const struct option options[] = {
		{ "json", no_argument, &listing.json, true },
		{ "csv", no_argument, &listing.csv, true },
		{ "wide", no_argument, &listing.wide, true },
		{ "check", no_argument, &listing.check, true },
		{ "c", no_argument, &listing.check,
		  true }, /* older scripts may have this short form */
		{ "nagios", no_argument, &listing.nagios, true },
		{ "timeout", required_argument, NULL, 't' },
		{},
	};
	unsigned int timeout_ms = 0;
	int option;

	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--nagios"))
			report_usage_through(nagios_give_up);
	}
	while ((option = next_option(argc, argv, ":t:", options)) != -1) {
		if (option == 't' && (!parse_seconds(optarg, &timeout_ms) || !timeout_ms))
			usage_error("--timeout takes seconds, not '%s'", optarg);
	}
	if (listing.json + listing.csv + listing.nagios > 1)
		usage_error("give one of --json, --csv and --nagios");
	if (timeout_ms && !listing.nagios)
		usage_error("--timeout is for --nagios");
	if (listing.nagios)
		return check_as_plugin(optional_selection(argc, argv),
				       timeout_ms ?: NAGIOS_TIMEOUT_MS);
	return list_sets(optional_selection(argc, argv), &listing);
}

static void read_metrics_row(const struct set *set, struct result *row, void *context UNUSED)
{
	read_metrics(set, row);
}

int metrics_command(int argc, char **argv)
{
	static const struct option no_options[] = { {} };
	json_object *wishes __free(json) = NULL;
	struct strings ports __free(strings) = {};
	struct sets sets __free(sets) = {};
	struct sheet sheet;

	next_option(argc, argv, ":", no_options);
	if (optind < argc)
		usage_error("too many arguments for metrics");
	choose_sets(NULL, &sets);
	sheet = make_status_sheet(&sets);
	fill_rows(&sheet, "reading", read_metrics_row, NULL);
	wishes = ask_wishes();
	ports = list_directory(PORT_CLASS);
	print_metrics(stdout, &sheet, &ports, wishes);
	sheet_free(&sheet);
	return EXIT_SUCCESS;
}
