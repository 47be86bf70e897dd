// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/record.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

void stretch_free(struct stretch *stretch)
{
	for_each_in(change, &stretch->changes) {
		free(change->name);
		free(change->file);
		free(change->value);
		free(change->origin);
	}
	for_each_in(gap, &stretch->gaps)
		free(gap->name);
	free(stretch->changes.items);
	free(stretch->gaps.items);
	*stretch = (struct stretch){};
}

/* The index of the first that ends at @time or later. */
static size_t first_reaching(const struct periods *periods, time_t time)
{
	size_t low = 0, high = periods->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (periods->items[middle].end < time)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void periods_add(struct periods *periods, struct period period)
{
	size_t first = first_reaching(periods, period.start), after = first;

	if (period.start >= period.end)
		return;
	for (; after < periods->count && periods->items[after].start <= period.end; after++) {
		period.start = MIN(period.start, periods->items[after].start);
		period.end = MAX(period.end, periods->items[after].end);
	}
	periods->items = make_room(periods->items, periods->count, sizeof(period));
	memmove(periods->items + first + 1, periods->items + after,
		(periods->count - after) * sizeof(period));
	periods->items[first] = period;
	periods->count = periods->count + 1 - (after - first);
}

struct periods periods_without(struct period period, const struct periods *taken)
{
	struct periods left = {};

	for (size_t i = first_reaching(taken, period.start);
	     i < taken->count && taken->items[i].start < period.end; i++) {
		periods_add(&left, (struct period){ period.start, taken->items[i].start });
		period.start = taken->items[i].end;
	}
	periods_add(&left, period);
	return left;
}

void periods_free(struct periods *periods)
{
	free(periods->items);
	*periods = (struct periods){};
}
