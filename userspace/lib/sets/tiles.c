// SPDX-License-Identifier: GPL-2.0-only
#include "sets/tiles.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"

#define LONGEST_CACHE_WAIT_MS 2000

bool parse_layout(const char *given, struct layout *layout)
{
	char *copy __free(memory) = lower(must(strdup(given))), *rows = copy;
	char *columns = strsep(&rows, "x");
	bool is_off = !rows && !strcmp(columns, "off");
	bool is_grid = rows && parse_number(columns, 1, LG_ID_MAX, &layout->columns) &&
		       parse_number(rows, 1, LG_ID_MAX, &layout->rows);

	snprintf(layout->text, sizeof(layout->text), is_off ? "off" : "%ux%u", layout->columns,
		 layout->rows);
	return is_off || is_grid;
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

/* The file must read as @expected, or else as @alternative if that is not NULL. */
static bool confirms(const struct set *set, const char *file, const char *expected,
		     const char *alternative, struct result *outcome)
{
	if (!works(set, file, read_file(set, file), outcome))
		return false;
	if (is_one_of(outcome->value, LIST(expected, alternative)))
		return true;
	return works(set, file,
		     failure_with(REASON_OTHER_VALUE,
				  text_of("%s: reads %s, though the set agreed to %s", file,
					  outcome->value, expected)),
		     outcome);
}

/*
 * For cache_ms after a write, a read comes from the driver's cache and so confirms nothing. If that
 * time is too long to wait, the set's OK to the write is all the confirmation that we get.
 */
static void wait_out_cache(const struct set *set)
{
	unsigned int ms = sysfs_number(set->directory, "device/cache_ms");

	if (ms <= LONGEST_CACHE_WAIT_MS)
		usleep(ms * 1000);
}

void tile_set(const struct set *set, const struct layout *layout, unsigned int number,
	      struct result *outcome)
{
	char place[16], turned[32];

	snprintf(place, sizeof(place), "%u", number);
	if (!works(set, "tile_mode", write_file(set, "tile_mode", layout->text), outcome))
		return;
	if (layout->columns) {
		if (!works(set, "tile_id", write_file(set, "tile_id", place), outcome))
			return;
		wait_out_cache(set);
		if (!confirms(set, "tile_id", place, NULL, outcome))
			return;
	}
	/* Some models, such as the 49SH7DB, tell their rows before their columns. */
	snprintf(turned, sizeof(turned), "%ux%u", layout->rows, layout->columns);
	if (!set->id || !file_access(set, "tile_state") ||
	    confirms(set, "tile_state", layout->text, turned, outcome))
		return;
	/* Not every model tells its layout, and this one has agreed to it. */
	if (outcome->reason != REASON_OTHER_VALUE && !set_is_out_of_reach(set, outcome))
		result_free(outcome);
}
