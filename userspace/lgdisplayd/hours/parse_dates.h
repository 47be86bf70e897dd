/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of the parser that reads dates, such as "Dec 24-Jan 02, easter +1 day". */
#ifndef HOURS_PARSE_DATES_H
#define HOURS_PARSE_DATES_H

#include "lgdisplayd/hours/cursor.h"
#include "lgdisplayd/hours/rules.h"

bool starts_date(const struct cursor *cursor, int ahead);
void parse_dates(struct cursor *cursor, struct rule *rule);

/* Of "+2 days" or "-1 day". 0 if no such thing comes next. */
int parse_day_offset(struct cursor *cursor);

#endif
