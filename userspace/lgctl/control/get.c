// SPDX-License-Identifier: GPL-2.0-only
/* lgctl get: reads files, or all the settings of one set. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/settings.h"

/* A set that is out of reach is not asked again, and gets one message for all its files. */
static void read_row(const struct set *set, struct result *row, void *context)
{
	const struct sheet *sheet = context;
	int lost = 0;

	for (size_t column = 0; column < sheet->width; column++) {
		const char *file = sheet->files[column];

		if (!(file_access(set, file) & CAN_READ))
			continue;
		if (lost && file_command(set, file) && strcmp(file, "power") != 0) {
			row[column].error = lost;
			continue;
		}
		row[column] = read_file(set, file);
		explain_failure(set, file, &row[column]);
		if (set_is_out_of_reach(set, &row[column]))
			lost = row[column].error;
	}
}

/* A file that some sets lack is no error, unless they all do. Then nothing is read. */
static int check_files(const struct sets *sets, const char *const *files, size_t count)
{
	struct strings profiles __free(strings) = {};

	for (size_t i = 0; i < count && !profiles.count; i++) {
		bool any_reads = false;

		for_each_of(set, sets)
			any_reads |= file_access(set, files[i]) & CAN_READ;
		for_each_of(set, sets) {
			struct result result __free(result) = check_read(set, files[i]);

			if (any_reads || strings_have(&profiles, set->profile))
				continue;
			strings_add(&profiles, set->profile);
			say_of_set("%s: %s", set->name, result.cause);
		}
	}
	return profiles.count ? -1 : 0;
}

static void print_values(const struct sheet *sheet)
{
	struct table table = {};

	if (sheet->sets->count == 1 && sheet->width == 1) {
		if (sheet->results->value)
			puts(sheet->results->value);
		return;
	}
	table_add_column(&table, "name");
	for (size_t column = 0; column < sheet->width; column++)
		table_add_column(&table, sheet->files[column]);
	for_each_of(set, sheet->sets) {
		table_add_cell(&table, set->name);
		for (size_t column = 0; column < sheet->width; column++)
			table_add_cell(&table, row_of(sheet, set)[column].value);
	}
	table_print(&table);
}

static int get_files(const struct sets *sets, const char *const *files, size_t count, bool json)
{
	struct sheet sheet;

	if (check_files(sets, files, count))
		return -1;
	sheet = make_sheet(sets, files, count);
	fill_rows(&sheet, "reading", read_row, &sheet);
	if (json) {
		print_json(sheet_as_json(&sheet, CAN_READ));
	} else {
		print_values(&sheet);
		fflush(stdout);
		say_failures(&sheet);
	}
	return finish_sheet(&sheet);
}

/*
 * No model has every setting, so those that could not be read are named in one line, not one each.
 */
static void print_lines(const struct set *set, const struct strings *files,
			const struct result *results)
{
	struct strings left_out __free(strings) = {};
	struct strings lines __free(strings) = setting_lines(set, files, results, &left_out);
	char *list __free(memory) = strings_join(&left_out, " ");
	const char *first = NULL, *last = NULL;

	for_each_string(line, &lines)
		puts(line);
	fflush(stdout);
	for (const struct result *result = results; result < results + files->count; result++) {
		first = first ?: result->cause;
		if (result->cause && set_is_out_of_reach(set, result))
			last = result->cause;
	}
	if (last || !lines.count)
		say_of_set("%s: %s", set->name, last ?: first ?: "has no settings");
	if (lines.count && left_out.count)
		say("left out, since %s did not give them: %s", set->name, list);
}

static int get_settings(const struct sets *sets, bool json)
{
	struct strings files __free(strings) = setting_files(sets->items);
	struct sheet sheet __free(sheet) =
		make_sheet(sets, (const char *const *)files.items, files.count);
	bool any_read = false;

	if (sets->count != 1)
		return fail("--settings takes one set, not %zu", sets->count);
	fill_rows(&sheet, "reading", read_row, &sheet);
	for (size_t column = 0; column < files.count; column++)
		any_read |= !!sheet.results[column].value;
	if (json)
		print_json(sheet_as_json(&sheet, CAN_READ));
	else
		print_lines(sets->items, &files, sheet.results);
	return any_read ? 0 : -1;
}

int get_command(int argc, char **argv)
{
	static int json, settings;
	static const struct option options[] = {
		{ "json", no_argument, &json, true },
		{ "settings", no_argument, &settings, true },
		{},
	};
	struct sets sets __free(sets) = {};
	int files, result;

	while (next_option(argc, argv, ":", options) != -1)
		;
	files = argc - optind - 1;
	if (files < 0 || !!files == settings)
		usage_error(
			"get takes SETS, and then files or --settings, as in: get all power input");
	if (choose_sets(argv[optind], &sets))
		return EXIT_FAILURE;
	result = settings ? get_settings(&sets, json) :
			    get_files(&sets, (const char *const *)argv + optind + 1, files, json);
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
