// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/sheet.h"

#include <stdlib.h>

#include "base/at_once.h"
#include "base/message.h"
#include "lgctl/progress.h"

struct sheet make_sheet(const struct sets *sets, const char *const *files, size_t width)
{
	return (struct sheet){ sets, files, width,
			       must(calloc(sets->count * width + 1, sizeof(struct result))) };
}

struct result *row_of(const struct sheet *sheet, const struct set *set)
{
	return sheet->results + (set - sheet->sets->items) * sheet->width;
}

void sheet_free(struct sheet *sheet)
{
	for (size_t i = 0; i < sheet->sets->count * sheet->width; i++)
		result_free(&sheet->results[i]);
	free(sheet->results);
}

struct filling {
	const struct sheet *sheet;
	row_job *job;
	void *context;
};

static void fill_row(size_t index, void *shared)
{
	const struct filling *filling = shared;
	const struct set *set = &filling->sheet->sets->items[index];

	filling->job(filling->sheet, set, row_of(filling->sheet, set), filling->context);
	progress_step();
}

void fill_rows(const struct sheet *sheet, const char *activity, row_job *job, void *context)
{
	struct filling filling = { sheet, job, context };

	progress_begin(activity, sheet->sets->count);
	do_at_once(sheet->sets->count, fill_row, &filling);
	progress_end();
}

void say_failures(const struct sheet *sheet)
{
	for_each_of(set, sheet->sets) {
		const struct result *row = row_of(sheet, set);

		for (size_t column = 0; column < sheet->width; column++) {
			if (row[column].cause)
				say_of_set("%s: %s", set->name, row[column].cause);
		}
	}
}

bool any_failure(const struct sheet *sheet)
{
	for (size_t i = 0; i < sheet->sets->count * sheet->width; i++) {
		if (sheet->results[i].error)
			return true;
	}
	return false;
}
