// SPDX-License-Identifier: GPL-2.0-only
#include "sets/sheet.h"

#include <stdlib.h>

#include "base/message.h"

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
