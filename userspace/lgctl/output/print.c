// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/output/print.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "sets/scene.h"

#define NO_VALUE "-"
#define GAP 2

void table_add_column(struct table *table, const char *name)
{
	strings_add(&table->columns, name);
}

void table_add_cell(struct table *table, const char *text)
{
	strings_add(&table->cells, text && *text ? text : NO_VALUE);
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
		printf("%*s", (int)(width - strlen(text)) + GAP, "");
}

void table_print(struct table *table)
{
	size_t count = table->columns.count;
	size_t *widths __free(memory) = must(calloc(count, sizeof(*widths)));
	char **columns = table->columns.items, **cells = table->cells.items;
	bool color = takes_color(STDOUT_FILENO);

	for (size_t i = 0; i < count; i++) {
		char *heading __free(memory) = must(strdup(columns[i]));

		widths[i] = strlen(heading);
		for (size_t cell = i; cell < table->cells.count; cell += count) {
			if (strlen(cells[cell]) > widths[i])
				widths[i] = strlen(cells[cell]);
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
	strings_free(&table->columns);
	strings_free(&table->cells);
}

void print_json(json_object *value)
{
	puts(json_object_to_json_string_ext(value, JSON_C_TO_STRING_PRETTY |
							   JSON_C_TO_STRING_SPACED |
							   JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(value);
}

void say_failures(const struct sheet *sheet)
{
	for (size_t i = 0; i < sheet->sets->count * sheet->width; i++) {
		if (sheet->results[i].cause)
			say_of_set("%s: %s", sheet->sets->items[i / sheet->width].name,
				   sheet->results[i].cause);
	}
}

int finish_sheet(struct sheet *sheet)
{
	bool failed = first_failure(sheet->results, sheet->sets->count * sheet->width);

	sheet_free(sheet);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
