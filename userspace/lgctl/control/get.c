// SPDX-License-Identifier: GPL-2.0-only
/* lgctl get: reads files, or everything of one set, or its settings. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/service.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/settings.h"

#define LONGEST_VALUES 64

static int json, csv;

/* A set that is out of reach is not asked again, and gets one message for all its files. */
static void read_row(const struct set *set, struct result *row, void *context)
{
	const struct sheet *sheet = context;
	const struct result *lost = NULL;

	for (size_t column = 0; column < sheet->width; column++) {
		const char *file = sheet->files[column];

		if (!(file_access(set, file) & CAN_READ))
			continue;
		if (lost && file_command(set, file) && strcmp(file, "power") != 0) {
			row[column] =
				(struct result){ .error = lost->error, .reason = lost->reason };
			continue;
		}
		row[column] = read_file(set, file);
		explain_failure(set, file, &row[column]);
		if (set_is_out_of_reach(set, &row[column]))
			lost = &row[column];
	}
}

/* raw holds somebody's last reply, and is for root. */
static void read_row_but_raw(const struct set *set, struct result *row, void *context)
{
	const struct sheet *sheet = context;

	read_row(set, row, context);
	for (size_t column = 0; column < sheet->width; column++) {
		if (!strcmp(sheet->files[column], "raw"))
			result_free(&row[column]);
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
	struct table table = { .is_csv = csv };

	if (!csv && sheet->sets->count == 1 && sheet->width == 1) {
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

static int get_files(const struct sets *sets, const char *const *files, size_t count)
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

/* The cause of the failure that ended the reading, or NULL. */
static const char *loss_in(const struct set *set, const struct result *results, size_t count)
{
	const char *last = NULL;

	for (const struct result *result = results; result < results + count; result++) {
		if (result->cause && set_is_out_of_reach(set, result))
			last = result->cause;
	}
	return last;
}

/* A list that is too long for a table is left to the file that has it. */
static char *brief_values(const struct set *set, const char *file)
{
	struct strings menu __free(strings) = file_menu(set, file, false);
	char *values =
		file_takes_input(file) ? strings_join(&menu, " ") : describe_values(set, file);
	char *list __free(memory) = text_of("%s_available", file);

	if (csv || strlen(values) <= LONGEST_VALUES || !file_access(set, list))
		return values;
	*(char *)memrchr(values, ' ', LONGEST_VALUES - strlen(" ... see ") - strlen(list)) = '\0';
	return text_add(&values, " ... see %s", list);
}

static void print_overview(const struct sheet *sheet)
{
	const struct set *set = sheet->sets->items;
	struct table table = { .is_csv = csv };

	for (const char *const *column = LIST("file", "value", "takes"); *column; column++)
		table_add_column(&table, *column);
	for (size_t i = 0; i < sheet->width; i++) {
		const struct result *result = &sheet->results[i];
		const char *file = sheet->files[i];
		char *takes __free(memory) =
			file_access(set, file) & CAN_WRITE ? brief_values(set, file) : NULL;
		char *excuse __free(memory) =
			result->error && !csv ? text_of("(%s)", reason_word(result)) : NULL;

		table_add_cell(&table, file);
		table_add_cell(&table, result->value ?: excuse);
		table_add_cell(&table, takes);
	}
	table_print(&table);
	fflush(stdout);
}

/* No model has every file, so only a set that is out of reach is a failure. */
static int get_everything(const struct sets *sets)
{
	struct strings files __free(strings) = files_with_access(sets->items, CAN_READ | CAN_WRITE);
	struct sheet sheet __free(sheet) =
		make_sheet(sets, (const char *const *)files.items, files.count);
	const char *loss;

	if (sets->count != 1)
		return fail("name the files to read, or one set and not %zu", sets->count);
	fill_rows(&sheet, "reading", read_row_but_raw, &sheet);
	loss = loss_in(sets->items, sheet.results, files.count);
	if (json)
		print_json(sheet_as_json(&sheet, CAN_READ));
	else
		print_overview(&sheet);
	if (loss && !json)
		say_of_set("%s: %s", sets->items->name, loss);
	return loss ? -1 : 0;
}

/* No model has every setting, so those that could not be read share one line. */
static void print_lines(const struct set *set, const struct strings *files,
			const struct result *results)
{
	struct strings left_out __free(strings) = {};
	struct strings lines __free(strings) = setting_lines(set, files, results, &left_out);
	char *list __free(memory) = strings_join(&left_out, " ");
	const char *first = NULL, *last = loss_in(set, results, files->count);

	for_each_string(line, &lines)
		puts(line);
	fflush(stdout);
	for (const struct result *result = results; result < results + files->count; result++)
		first = first ?: result->cause;
	if (last || !lines.count)
		say_of_set("%s: %s", set->name, last ?: first ?: "has no settings");
	if (lines.count && left_out.count)
		say("left out, since %s did not give them: %s", set->name, list);
}

static int get_settings(const struct sets *sets)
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
	static int settings;
	static const struct option options[] = {
		{ "json", no_argument, &json, true },
		{ "csv", no_argument, &csv, true },
		{ "settings", no_argument, &settings, true },
		{},
	};
	struct sets sets __free(sets) = {};
	int files, result;

	while (next_option(argc, argv, ":", options) != -1)
		;
	files = argc - optind - 1;
	if (files < 0 || (files && settings))
		usage_error(
			"get takes SETS, and then files or --settings, as in: get all power input");
	if (csv && (json || settings))
		usage_error("--csv does not go with --%s", json ? "json" : "settings");
	if (choose_sets(argv[optind], &sets))
		return EXIT_FAILURE;
	defer_stop_signals();
	if (files)
		result = get_files(&sets, (const char *const *)argv + optind + 1, files);
	else
		result = settings ? get_settings(&sets) : get_everything(&sets);
	obey_stop_signal();
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
