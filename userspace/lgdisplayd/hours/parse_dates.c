// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/hours/parse_dates.h"

#include "lgdisplayd/hours/calendar.h"

#define LEAP_YEAR 2000
#define LONGEST_OFFSET 366

bool starts_date(const struct cursor *cursor, int ahead)
{
	int kind = peek(cursor, ahead + (peek(cursor, ahead) == TOKEN_YEAR));

	return kind == TOKEN_MONTH || kind == TOKEN_EASTER || peek(cursor, ahead) == TOKEN_ISO_DATE;
}

static int take_direction(struct cursor *cursor)
{
	return take(cursor, '-') ? -1 : take(cursor, '+');
}

static bool has_direction(const struct cursor *cursor)
{
	return peek(cursor, 0) == '+' || peek(cursor, 0) == '-';
}

int parse_day_offset(struct cursor *cursor)
{
	int days;

	if (!has_direction(cursor) || peek(cursor, 1) != TOKEN_NUMBER ||
	    peek(cursor, 2) != TOKEN_DAYS)
		return 0;
	days = take_direction(cursor);
	days *= expect_number(cursor, LONGEST_OFFSET, "easter +1 day");
	take(cursor, TOKEN_DAYS);
	return days;
}

static void check_day(struct cursor *cursor, const struct point *point)
{
	if (point->month < 1 || point->month > 12 || point->day < 1 ||
	    point->day > days_in_month(point->year ?: LEAP_YEAR, point->month))
		reject(cursor, -1, "is not in the calendar", "Dec 25, 2027-03-26");
}

static void parse_day(struct cursor *cursor, struct point *point)
{
	point->nth = 0;
	point->day = expect(cursor, TOKEN_NUMBER, "Dec 25");
	check_day(cursor, point);
}

/* Whether one such as "Th[4]" comes next. With ",Fr" behind it, it begins a list of weekdays. */
static bool has_nth_weekday(const struct cursor *cursor)
{
	int bracket = 3 + (peek(cursor, 2) == '-');
	int after = bracket + (peek(cursor, bracket + 3) == TOKEN_DAYS ? 4 : 1);

	return peek(cursor, 0) == TOKEN_WEEKDAY && peek(cursor, 1) == '[' &&
	       peek(cursor, bracket) == ']' &&
	       (peek(cursor, after) != ',' || starts_date(cursor, after + 1));
}

static void parse_nth_weekday(struct cursor *cursor, struct point *point)
{
	point->weekday = expect(cursor, TOKEN_WEEKDAY, "Nov Th[4]");
	take(cursor, '[');
	point->nth = take(cursor, '-') ? -1 : 1;
	point->nth *= expect_number(cursor, MOST_NTH, "Nov Th[4]");
	take(cursor, ']');
}

static bool is_whole_month(const struct point *point)
{
	return point->month && !point->day && !point->nth;
}

static void parse_offsets(struct cursor *cursor, struct point *point)
{
	if (has_direction(cursor) && peek(cursor, 1) == TOKEN_WEEKDAY) {
		point->seek = take_direction(cursor);
		point->sought = expect(cursor, TOKEN_WEEKDAY, "Dec 25 -Su");
	}
	point->offset = parse_day_offset(cursor);
}

/* @after_month is for "Jan-Mar Su[1]", where the Sunday is one of each month, and not of March. */
static struct point parse_point(struct cursor *cursor, bool after_month)
{
	struct point point = { .year = take(cursor, TOKEN_YEAR) ? cursor->at[-1].number : 0 };

	if (!point.year && take(cursor, TOKEN_ISO_DATE)) {
		int number = cursor->at[-1].number;

		point = (struct point){ number / 10000 ?: 1, number / 100 % 100, number % 100 };
		check_day(cursor, &point);
	} else if (!take(cursor, TOKEN_EASTER)) {
		point.month = expect(cursor, TOKEN_MONTH, "Dec 24-Jan 02");
		if (peek(cursor, 0) == TOKEN_NUMBER)
			parse_day(cursor, &point);
		else if (!after_month && has_nth_weekday(cursor))
			parse_nth_weekday(cursor, &point);
	}
	if (!is_whole_month(&point))
		parse_offsets(cursor, &point);
	return point;
}

/* The "26" of "Dec 25-26". In "Dec 28-05" it is a day of the next month. */
static struct point parse_last_day(struct cursor *cursor, const struct point *from)
{
	struct point to = { from->year, from->month };

	if (cursor->at->number < from->day) {
		to.year += to.year && to.month == 12;
		to.month = to.month % 12 + 1;
	}
	parse_day(cursor, &to);
	parse_offsets(cursor, &to);
	return to;
}

static void parse_range_end(struct cursor *cursor, struct dates *dates)
{
	const struct point *from = &dates->from, *to = &dates->to;

	dates->to = dates->from;
	if (peek(cursor, 0) == '+')
		reject(cursor, 0, "(an open end) is not supported", "Dec 24-Jan 02");
	if (!take(cursor, '-'))
		return;
	dates->to = from->day && peek(cursor, 0) == TOKEN_NUMBER ?
			    parse_last_day(cursor, from) :
			    parse_point(cursor, is_whole_month(from));
	if (to->year && !from->year)
		reject(cursor, -1, "ends a range that has a year only at its end",
		       "2027 Dec 24-2028 Jan 02");
	if (to->year && to->month &&
	    day_of(to->year, to->month, to->day ?: 31) < day_of(from->year, from->month, from->day))
		reject(cursor, -1, "ends a range before it begins", "2027-03-26 - 2027-03-29");
}

void parse_dates(struct cursor *cursor, struct rule *rule)
{
	struct dates dates = {};

	do {
		/* The "26" of "Dec 25,26". */
		if (peek(cursor, 0) == TOKEN_NUMBER) {
			dates.from = (struct point){ dates.to.year, dates.to.month };
			parse_day(cursor, &dates.from);
		} else {
			dates.from = parse_point(cursor, is_whole_month(&dates.to));
		}
		parse_range_end(cursor, &dates);
		append(&rule->dates, dates);
	} while ((starts_date(cursor, 1) || (dates.to.day && peek(cursor, 1) == TOKEN_NUMBER)) &&
		 take(cursor, ','));
}
