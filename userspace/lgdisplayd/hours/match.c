// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/hours/match.h"

#include <sys/param.h>

#include "lgdisplayd/hours/calendar.h"

/* An empty list holds every day. */
#define any_in(list, holds, ...)                                      \
	({                                                            \
		bool found_ = !(list)->count;                         \
		for_each_in(item_, list)                              \
			found_ = found_ || holds(item_, __VA_ARGS__); \
		found_;                                               \
	})

/* One that ends before it begins, as "week 50-02" does, goes over the new year. */
static bool span_holds(const struct span *span, int number)
{
	if (span->last < span->first && number <= span->last)
		return (number - 1) % span->step == 0;
	return number >= span->first && (number <= span->last || span->last < span->first) &&
	       (number - span->first) % span->step == 0;
}

static int seek_weekday(int day, int direction, int weekday)
{
	while (weekday_of(day) != weekday)
		day += direction;
	return day;
}

/*
 * Where a range that begins or ends with this point does so in @year. A day that the month lacks,
 * such as Feb 29 or a fifth Sunday, begins a range after the month, and ends one with it.
 */
static int place_point(const struct point *point, int year, bool is_end)
{
	int first = day_of(year, point->month, 1), last = day_of(year, point->month + 1, 0), day;

	if (!point->month)
		first = last = day = easter_in(year);
	else if (point->nth > 0)
		day = seek_weekday(first, 1, point->weekday) + 7 * (point->nth - 1);
	else if (point->nth < 0)
		day = seek_weekday(last, -1, point->weekday) + 7 * (point->nth + 1);
	else if (point->day)
		day = first + point->day - 1;
	else
		day = is_end ? last : first;
	day = MAX(MIN(day, last + !is_end), first - is_end);
	return (point->seek ? seek_weekday(day, point->seek, point->sought) : day) + point->offset;
}

static bool dates_hold_from(const struct dates *dates, int year, int day)
{
	int first = place_point(&dates->from, year, false);
	int last = place_point(&dates->to, dates->to.year ?: year, true);

	/* As in "Dec 24-Jan 02". A single day that this year lacks is just empty. */
	if (!dates->to.year && place_point(&dates->to, year, false) < first)
		last = place_point(&dates->to, year + 1, true);
	return first <= day && day <= last;
}

static bool dates_hold(const struct dates *dates, int day)
{
	int year = date_of(day).year;

	if (dates->from.year)
		return dates_hold_from(dates, dates->from.year, day);
	for (int begun = year - 2; begun <= year + 1; begun++) {
		if (dates_hold_from(dates, begun, day))
			return true;
	}
	return false;
}

static bool weekdays_hold(const struct weekdays *weekdays, const struct hours *holidays, int day)
{
	struct date date;

	day -= weekdays->offset;
	if (!weekdays->days)
		return holidays->rules.count &&
		       any_in(&holidays->rules.items->dates, dates_hold, day);
	if (!(weekdays->days & 1U << weekday_of(day)))
		return false;
	if (!weekdays->nths)
		return true;
	date = date_of(day);
	return weekdays->nths & (NTH((date.day + 6) / 7) |
				 NTH(-1 - (days_in_month(date.year, date.month) - date.day) / 7));
}

static bool is_for_day(const struct rule *rule, const struct hours *holidays, int day)
{
	return any_in(&rule->weekdays, weekdays_hold, holidays, day) &&
	       any_in(&rule->holidays, weekdays_hold, holidays, day) &&
	       any_in(&rule->dates, dates_hold, day) &&
	       any_in(&rule->years, span_holds, date_of(day).year) &&
	       any_in(&rule->weeks, span_holds, week_of(day));
}

static bool time_holds(const struct span *time, int minute)
{
	return time->first <= minute && minute < time->last;
}

/* The rule that has the last word on a minute of the day's hours, up to 48:00. NULL if none has. */
static const struct rule *deciding_rule(const struct hours *hours, const struct hours *holidays,
					int day, int minute)
{
	for (size_t i = hours->rules.count; i--;) {
		const struct rule *rule = &hours->rules.items[i];

		if (!is_for_day(rule, holidays, day))
			continue;
		if (rule->times.count ? any_in(&rule->times, time_holds, minute) :
					minute < MINUTES_PER_DAY)
			return rule;
		/* "Su off" and "Su 10:00-16:00" replace all earlier hours of that day. */
		if (rule->is_closed ? !rule->times.count : !rule->adds)
			return NULL;
	}
	return NULL;
}

bool hours_match(const struct hours *hours, const struct hours *holidays, int day, int minute)
{
	const struct rule *today = deciding_rule(hours, holidays, day, minute);
	const struct rule *night =
		deciding_rule(hours, holidays, day - 1, minute + MINUTES_PER_DAY);

	/* In "24/7; Su 22:00-02:00 off", Sunday's rule also closes the start of Monday. */
	if (night && (!night->is_closed || !today || night > today))
		return !night->is_closed;
	return today && !today->is_closed;
}

int hours_next_edge(const struct hours *hours, int minute)
{
	int next = MINUTES_PER_DAY;

	for_each_in(rule, &hours->rules) {
		for_each_in(time, &rule->times) {
			if (time->first % MINUTES_PER_DAY > minute)
				next = MIN(next, time->first % MINUTES_PER_DAY);
			if (time->last % MINUTES_PER_DAY > minute)
				next = MIN(next, time->last % MINUTES_PER_DAY);
		}
	}
	return next;
}
