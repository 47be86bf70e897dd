// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/options.h"
#include "lgctl/choose.h"
#include "lgctl/commands.h"
#include "lgctl/sheet.h"
#include "port/profiles.h"

#define LONGEST_CACHE_WAIT_MS 2000
#define FAILED " (failed)"

/* No columns means off. */
struct layout {
	unsigned int columns, rows;
	char text[32];
};

static bool parse_layout(const char *given, struct layout *layout)
{
	char *copy = lower(must(strdup(given))), *rows = copy, *columns = strsep(&rows, "x");
	bool is_off = !rows && !strcmp(columns, "off");
	bool is_grid = rows && parse_number(columns, 1, MAX_SET_ID, &layout->columns) &&
		       parse_number(rows, 1, MAX_SET_ID, &layout->rows);

	snprintf(layout->text, sizeof(layout->text), is_off ? "off" : "%ux%u", layout->columns,
		 layout->rows);
	free(copy);
	return is_off || is_grid;
}

/* Half a wall is worse than none, so nothing is sent unless each set can take the layout. */
static int check_layout(const struct sets *sets, const struct layout *layout)
{
	int result = 0;

	if (layout->columns && sets->count != (size_t)layout->columns * layout->rows)
		return fail("a %s wall takes %u sets, not %zu", layout->text,
			    layout->columns * layout->rows, sets->count);
	for_each_of(set, sets) {
		struct result check = check_write(set, "tile_mode", layout->text);

		if (!set->id && layout->columns) {
			say_of_set("%s: a broadcast set has no place in a wall", set->name);
			result = -1;
		} else if (check.error && check.error != -ENODEV) {
			say_of_set("%s: %s", set->name, check.cause);
			result = -1;
		}
		result_free(&check);
	}
	return result;
}

/* Keeps @result as the set's @outcome, and returns whether it is a success. */
static bool works(const struct set *set, const char *file, struct result result,
		  struct result *outcome)
{
	explain_failure(set, file, &result);
	result_free(outcome);
	*outcome = result;
	return !result.error;
}

static bool confirms(const struct set *set, const char *file, const char *expected,
		     struct result *outcome)
{
	if (!works(set, file, read_file(set, file), outcome))
		return false;
	if (!strcmp(outcome->value, expected))
		return true;
	return works(set, file,
		     failure(-EIO, text_of("%s: reads %s, though the set agreed to %s", file,
					   outcome->value, expected)),
		     outcome);
}

/* For cache_ms after a write, a read only repeats it. If that is long, the set's OK has to do. */
static void wait_out_cache(const struct set *set)
{
	unsigned int ms;
	char text[16];

	if (!sysfs_read(set->directory, "device/cache_ms", text, sizeof(text)) &&
	    parse_number(text, 1, LONGEST_CACHE_WAIT_MS, &ms))
		usleep(ms * 1000);
}

static void tile_set(const struct sheet *sheet, const struct set *set, struct result *outcome,
		     void *context)
{
	const struct layout *layout = context;
	char place[32];

	snprintf(place, sizeof(place), "%td", set - sheet->sets->items + 1);
	if (!works(set, "tile_mode", write_file(set, "tile_mode", layout->text), outcome))
		return;
	if (layout->columns) {
		if (!works(set, "tile_id", write_file(set, "tile_id", place), outcome))
			return;
		wait_out_cache(set);
		if (!confirms(set, "tile_id", place, outcome))
			return;
	}
	if (!set->id || !file_access(set, "tile_state") ||
	    confirms(set, "tile_state", layout->text, outcome))
		return;
	/* Not every model tells its layout, and this one has agreed to it. */
	if (outcome->error != -EIO && !set_is_out_of_reach(set, outcome))
		result_free(outcome);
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

static int tile_sets(const struct sets *sets, struct layout *layout)
{
	static const char *const one_outcome[] = { "tile_mode" };
	struct sheet sheet = make_sheet(sets, one_outcome, 1);
	bool failed;

	fill_rows(&sheet, "tiling", tile_set, layout);
	if (layout->columns)
		draw_wall(&sheet, layout);
	say_failures(&sheet);
	failed = any_failure(&sheet);
	sheet_free(&sheet);
	return failed ? -1 : 0;
}

int wall_command(int argc, char **argv)
{
	static const struct option no_options[] = { {} };
	struct layout layout = {};
	struct sets sets;
	int result;

	next_option(argc, argv, ":", no_options);
	if (argc - optind != 2 || !parse_layout(argv[optind + 1], &layout))
		usage_error("wall takes SETS, and then COLUMNSxROWS or off, as in: wall @wall 3x2");
	result = choose_sets(argv[optind], &sets) || check_layout(&sets, &layout) ||
		 tile_sets(&sets, &layout);
	sets_free(&sets);
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
