/* SPDX-License-Identifier: GPL-2.0-only */
/* Moments as scripts get them, and as people type them. */
#ifndef BASE_TIMES_H
#define BASE_TIMES_H

#include <stdbool.h>
#include <time.h>

struct time_text {
	char text[32];
};

/* Such as "2027-01-04T08:00:00+0100". */
struct time_text time_as_text(time_t time);

#define TIME_FORMS "2027-01-04, '2027-01-04 08:00', 08:00, today, yesterday, or 90m, 2h, 7d ago"
/* One of the TIME_FORMS, in local time; or as time_as_text() gives it; or @SECONDS. */
bool parse_time(const char *text, time_t now, time_t *time);
/* Such as "2027-01". */
bool parse_month(const char *text, time_t *start, time_t *end);

#endif
