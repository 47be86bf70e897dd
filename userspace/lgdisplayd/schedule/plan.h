/* SPDX-License-Identifier: GPL-2.0-only */
/* What the schedules will want over a span of time. This needs no display. */
#ifndef SCHEDULE_PLAN_H
#define SCHEDULE_PLAN_H

#include "lgdisplayd/schedule/wanted.h"

struct plan_line {
	time_t time;
	const struct schedule *schedule;
	char *scenes;
	const char *power;
};

/* The start and each change of scenes, by time and then in the order of the file. */
struct plan {
	struct plan_line *items;
	size_t count;
};

/* From the start of the first day to the end of the last, in the days of hours/calendar.h. */
struct plan make_plan(const struct server_config *config, int first_day, int last_day);
void plan_free(struct plan *plan);

/* "2027-01-04..2027-01-10", or one day. Returns a fault or NULL. */
char *parse_day_range(const char *text, int *first_day, int *last_day);
/* Lines such as "2027-01-04 18:00 shop open evening". */
void print_plan(const struct plan *plan, FILE *out);

#endif
