// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/plan.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/schedule/local_time.h"

#define LONGEST_PLAN_DAYS 3660

static int compare_lines(const void *first, const void *second)
{
	const struct plan_line *a = first, *b = second;

	if (a->time != b->time)
		return a->time < b->time ? -1 : 1;
	return a->schedule - b->schedule;
}

struct plan make_plan(const struct server_config *config, int first_day, int last_day)
{
	time_t start = start_of_minute((long long)first_day * MINUTES_PER_DAY);
	time_t last = start_of_minute((last_day + 1LL) * MINUTES_PER_DAY) - 1;
	struct plan plan = {};

	for_each_in(schedule, &config->schedules) {
		time_t time = start;

		do {
			struct wanted wanted __free(wanted) = wanted_at(schedule, time);

			append(&plan, { time, schedule, scene_names(&wanted), wanted.power });
		} while ((time = next_scenes(schedule, time, last)));
	}
	if (plan.count)
		qsort(plan.items, plan.count, sizeof(*plan.items), compare_lines);
	return plan;
}

void plan_free(struct plan *plan)
{
	for_each_in(line, plan)
		free(line->scenes);
	free(plan->items);
}

/* Returns what follows the date, or NULL. */
static const char *parse_day(const char *text, int *day)
{
	struct tm date = {};
	const char *rest = strptime(text, "%Y-%m-%d", &date);

	if (!rest || date.tm_year <= 70 ||
	    date.tm_mday > days_in_month(date.tm_year + 1900, date.tm_mon + 1))
		return NULL;
	*day = day_of(date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
	return rest;
}

char *parse_day_range(const char *text, int *first_day, int *last_day)
{
	const char *rest = parse_day(text, first_day);

	if (rest && !strncmp(rest, "..", 2))
		rest = parse_day(rest + 2, last_day);
	else if (rest)
		*last_day = *first_day;
	if (!rest || *rest)
		return text_of("'%.60s' is no range of days: write it as in 2027-01-04..2027-01-10",
			       text);
	if (*last_day < *first_day)
		return text_of("'%s' ends before it begins", text);
	if (*last_day - *first_day >= LONGEST_PLAN_DAYS)
		return text_of("'%s' is over ten years long", text);
	return NULL;
}

void print_plan(const struct plan *plan, FILE *out)
{
	for_each_in(line, plan) {
		struct tm local;
		char when[32];

		strftime(when, sizeof(when), "%F %R", localtime_r(&line->time, &local));
		fprintf(out, "%s %s %s\n", when, line->schedule->section.name, line->scenes);
	}
}
