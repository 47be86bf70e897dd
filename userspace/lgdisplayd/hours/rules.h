/* SPDX-License-Identifier: GPL-2.0-only */
/* What a value of opening hours is made of, once it has been parsed. */
#ifndef HOURS_RULES_H
#define HOURS_RULES_H

#include "base/array.h"

/* Of years, weeks or minutes. For minutes, @last is the first one that is outside. */
struct span {
	int first, last, step;
};

/* A date that may depend on the year, such as "easter -2 days" or "Mar Su[-1]". */
struct point {
	int year; /* 0 for every year */
	int month; /* 0 for Easter */
	int day; /* 0 for the whole month */
	int nth, weekday; /* unless @nth is 0: such a weekday of the month, with -1 for the last */
	int seek, sought; /* unless @seek is 0: from there on (1) or back (-1) to this weekday */
	int offset; /* then so many days on */
};

struct dates {
	struct point from, to;
};

struct weekdays {
	unsigned int days; /* a bit for each; none for PH */
	unsigned int nths; /* NTH() bits; none for every week */
	int offset;
};

#define MOST_NTH 5
#define NTH(n) (1U << ((n) + MOST_NTH))

/* A day must be in each list that is not empty. */
struct rule {
	ARRAY_OF(struct span) years, weeks, times;
	ARRAY_OF(struct dates) dates;
	ARRAY_OF(struct weekdays) weekdays;
	ARRAY_OF(struct weekdays) holidays; /* of "PH Mo-Fr": a holiday that is also such a day */
	bool is_closed;
	bool adds; /* it came after a comma, so it leaves earlier hours of the day in place */
};

/* Starts out as all zeroes. */
struct hours {
	ARRAY_OF(struct rule) rules;
	bool uses_holidays;
};

#endif
