// SPDX-License-Identifier: GPL-2.0-only
/* lgctl wall: tiles the sets, and draws the result. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/tiles.h"

#define FAILED " (failed)"

struct wall {
	struct sets sets;
	struct layout layout;
};

/* Half a wall is worse than none, so nothing is sent unless each set can take the layout. */
static int check_layout(const struct sets *sets, const struct layout *layout)
{
	int result = 0;

	if (layout->columns && sets->count != (size_t)layout->columns * layout->rows)
		return fail("a %s wall takes %u sets, not %zu", layout->text,
			    layout->columns * layout->rows, sets->count);
	for_each_of(set, sets) {
		struct result check __free(result) = check_write(set, "tile_mode", layout->text);

		if (!set->id && layout->columns) {
			say_of_set("%s: a broadcast set has no place in a wall", set->name);
			result = -1;
		} else if (check.error && check.error != -ENODEV) {
			say_of_set("%s: %s", set->name, check.cause);
			result = -1;
		}
	}
	return result;
}

static void tile_row(const struct set *set, struct result *outcome, void *context)
{
	const struct wall *wall = context;

	tile_set(set, &wall->layout, set - wall->sets.items + 1, outcome);
}

static void draw_border(const struct layout *layout, size_t width)
{
	for (size_t i = 0; i < layout->columns * (width + 3); i++)
		putchar(i % (width + 3) ? '-' : '+');
	puts("+");
}

static size_t label_length(const struct sheet *sheet, const struct set *set)
{
	return strlen(set->name) + (row_of(sheet, set)->error ? strlen(FAILED) : 0);
}

static void draw_wall(const struct sheet *sheet, const struct layout *layout)
{
	bool color = takes_color(STDOUT_FILENO);
	unsigned int column = 0;
	size_t width = 0;

	for_each_of(set, sheet->sets) {
		if (label_length(sheet, set) > width)
			width = label_length(sheet, set);
	}
	draw_border(layout, width);
	for_each_of(set, sheet->sets) {
		bool failed = row_of(sheet, set)->error;

		printf("| %s%s%s%s%*s ", failed && color ? COLOR_RED : "", set->name,
		       failed ? FAILED : "", failed && color ? COLOR_OFF : "",
		       (int)(width - label_length(sheet, set)), "");
		if (++column < layout->columns)
			continue;
		puts("|");
		draw_border(layout, width);
		column = 0;
	}
	fflush(stdout);
}

static int tile_sets(struct wall *wall)
{
	struct sheet sheet = make_sheet(&wall->sets, LIST("tile_mode"), 1);

	defer_stop_signals();
	fill_rows(&sheet, "tiling", tile_row, wall);
	if (wall->layout.columns)
		draw_wall(&sheet, &wall->layout);
	say_failures(&sheet);
	return finish_sheet(&sheet);
}

int wall_command(int argc, char **argv)
{
	static const struct option no_options[] = { {} };
	static struct wall wall;

	next_option(argc, argv, ":", no_options);
	if (argc - optind != 2 || !parse_layout(argv[optind + 1], &wall.layout))
		usage_error("wall takes SETS, and then COLUMNSxROWS or off, as in: wall @wall 3x2");
	if (choose_sets(argv[optind], &wall.sets) || check_layout(&wall.sets, &wall.layout))
		return EXIT_FAILURE;
	return tile_sets(&wall);
}
