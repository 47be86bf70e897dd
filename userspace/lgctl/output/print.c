// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/output/print.h"

#include <ctype.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/csv.h"
#include "base/message.h"
#include "base/service.h"
#include "base/utf8.h"
#include "sets/scene.h"

#define NO_VALUE "-"
#define GAP 2
#define MOST_NAMES 40

void table_add_column(struct table *table, const char *name)
{
	strings_add(&table->columns, name);
}

void table_add_cell(struct table *table, const char *text)
{
	strings_take(&table->cells, harmless_text(text && *text ? text :
						  table->is_csv ? "" :
								  NO_VALUE));
}

static bool is_alarming(const char *column, const char *text)
{
	if (!strcmp(text, NO_VALUE))
		return false;
	if (!strcmp(column, "link"))
		return !is_one_of(text, LIST("ok", "unknown"));
	return !strcmp(column, "fault") && is_fault(text);
}

static void print_cell(const char *text, bool red, size_t width, bool is_last)
{
	printf("%s%s%s", red ? COLOR_RED : "", text, red ? COLOR_OFF : "");
	if (is_last)
		putchar('\n');
	else
		printf("%*s", (int)(width - text_width(text)) + GAP, "");
}

static void print_aligned(const struct table *table)
{
	size_t count = table->columns.count;
	size_t *widths __free(memory) = must(calloc(count, sizeof(*widths)));
	char **columns = table->columns.items, **cells = table->cells.items;
	bool color = takes_color(STDOUT_FILENO);

	for (size_t i = 0; i < count; i++) {
		char *heading __free(memory) = must(strdup(columns[i]));

		widths[i] = strlen(heading);
		for (size_t cell = i; cell < table->cells.count; cell += count) {
			if (text_width(cells[cell]) > widths[i])
				widths[i] = text_width(cells[cell]);
		}
		for (char *letter = heading; *letter; letter++)
			*letter = toupper((unsigned char)*letter);
		print_cell(heading, false, widths[i], i == count - 1);
	}
	for (size_t row = 0; row < table->cells.count; row += count) {
		for (size_t i = 0; i < count; i++)
			print_cell(cells[row + i], color && is_alarming(columns[i], cells[row + i]),
				   widths[i], i == count - 1);
	}
}

static void print_csv(const struct strings *cells, size_t width)
{
	for (size_t i = 0; i < cells->count; i++)
		csv_cell(stdout, cells->items[i], i % width == width - 1);
}

void table_print(struct table *table)
{
	if (table->is_csv) {
		print_csv(&table->columns, table->columns.count);
		print_csv(&table->cells, table->columns.count);
	} else {
		print_aligned(table);
	}
	strings_free(&table->columns);
	strings_free(&table->cells);
}

void print_json(json_object *value)
{
	json_print(value, stdout);
	json_object_put(value);
}

/* One line of failures. */
struct complaint {
	const char *cause;
	char *names;
	const struct set *last;
	size_t count;
};

static int compare_causes(const void *a, const void *b)
{
	return strcmp(((const struct complaint *)a)->cause, ((const struct complaint *)b)->cause);
}

/* What a set has answered stays on a line of its own, where scripts look for it. */
static bool is_shared(enum reason reason)
{
	return reason == REASON_BAD_VALUE || reason == REASON_NO_FILE ||
	       reason == REASON_WRONG_WAY || reason == REASON_OVER_LIMIT ||
	       reason == REASON_DENIED || reason == REASON_ROOT_ONLY ||
	       reason == REASON_CUT_SHORT || reason == REASON_NOT_BEGUN;
}

void say_failures(const struct sheet *sheet)
{
	size_t total = sheet->sets->count * sheet->width, count = 0;
	struct complaint *lines __free(memory) = must(calloc(total + 1, sizeof(*lines)));
	void *by_cause = NULL;

	for (size_t i = 0; i < total; i++) {
		const struct set *set = &sheet->sets->items[i / sheet->width];
		struct complaint *line = &lines[count];

		line->cause = sheet->results[i].cause;
		if (!line->cause)
			continue;
		if (is_shared(sheet->results[i].reason))
			line = *(struct complaint **)must(tsearch(line, &by_cause, compare_causes));
		count += line == &lines[count];
		if (line->last != set && line->count++ < MOST_NAMES)
			text_add(&line->names, "%s%s", line->names ? ", " : "", set->name);
		line->last = set;
	}
	tdestroy(by_cause, keep_item);
	for (struct complaint *line = lines; line < lines + count; line++) {
		if (line->count > MOST_NAMES)
			text_add(&line->names, " and %zu more", line->count - MOST_NAMES);
		say_of_set("%s: %s", line->names, line->cause);
		free(line->names);
	}
}

int finish_sheet(struct sheet *sheet)
{
	bool failed = first_failure(sheet->results, sheet->sets->count * sheet->width);

	sheet_free(sheet);
	obey_stop_signal();
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
