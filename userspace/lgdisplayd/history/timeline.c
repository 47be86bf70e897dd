// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/history/timeline.h"

#include <string.h>

#include "base/message.h"

void timeline_add(struct timeline *timeline, struct phase phase)
{
	struct phase *last = timeline->count ? &timeline->items[timeline->count - 1] : NULL;

	if (phase.period.start >= phase.period.end)
		return;
	if (last && last->period.end == phase.period.start && !strcmp(last->state, phase.state) &&
	    !strcmp(last->cause ?: "", phase.cause ?: ""))
		last->period.end = phase.period.end;
	else
		append(timeline, phase);
}

static int compare_phases(const void *a, const void *b)
{
	time_t first = ((const struct phase *)a)->period.start;
	time_t second = ((const struct phase *)b)->period.start;

	return (first > second) - (first < second);
}

void timeline_complete(struct timeline *timeline, struct period whole)
{
	struct timeline seen = *timeline;
	time_t until = whole.start;

	*timeline = (struct timeline){};
	if (seen.count)
		qsort(seen.items, seen.count, sizeof(struct phase), compare_phases);
	for_each_in(phase, &seen) {
		timeline_add(timeline,
			     (struct phase){ { until, phase->period.start }, PHASE_UNOBSERVED });
		timeline_add(timeline, *phase);
		until = phase->period.end;
	}
	timeline_add(timeline, (struct phase){ { until, whole.end }, PHASE_UNOBSERVED });
	free(seen.items);
}
