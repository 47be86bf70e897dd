/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether opening hours hold at a time. That is the local time on a day of hours/calendar.h. */
#ifndef HOURS_MATCH_H
#define HOURS_MATCH_H

#include "lgdisplayd/hours/rules.h"

/* @holidays says what PH is. */
bool hours_match(const struct hours *hours, const struct hours *holidays, int day, int minute);

/* The first minute of a day, after this one, at which they may begin or end. Else 24:00. */
int hours_next_edge(const struct hours *hours, int minute);

#endif
