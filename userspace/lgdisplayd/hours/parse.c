// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/hours/parse.h"

#include "base/message.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/hours/parse_dates.h"

#define LAST_YEAR 9999
#define LAST_WEEK 53
#define TIMES "08:00-19:00"
#define TWO_RULES "Mo-Fr " TIMES "; Sa 10:00-16:00"
#define HOLIDAYS "Jan 01, Dec 25-26, easter +1 day, 2027-03-26"

/* Takes a comma if a token of this kind follows it. */
static bool list_goes_on(struct cursor *cursor, int kind)
{
	return peek(cursor, 1) == kind && take(cursor, ',');
}

static void parse_years(struct cursor *cursor, struct rule *rule)
{
	do {
		struct span years = { expect(cursor, TOKEN_YEAR, "2027"), .step = 1 };

		years.last = take(cursor, '+') ? LAST_YEAR :
			     take(cursor, '-') ? expect(cursor, TOKEN_YEAR, "2027-2028") :
						 years.first;
		if (years.last < years.first)
			reject(cursor, -1, "ends a range before it begins", "2027-2028");
		if (take(cursor, '/'))
			years.step = expect_number(cursor, 100, "2027-2035/2");
		append(&rule->years, years);
	} while (list_goes_on(cursor, TOKEN_YEAR));
}

static void parse_weeks(struct cursor *cursor, struct rule *rule)
{
	const char *example = "week 01-53/2";

	do {
		struct span weeks = { expect_number(cursor, LAST_WEEK, example), .step = 1 };

		weeks.last =
			take(cursor, '-') ? expect_number(cursor, LAST_WEEK, example) : weeks.first;
		if (take(cursor, '/'))
			weeks.step = expect_number(cursor, LAST_WEEK, example);
		append(&rule->weeks, weeks);
	} while (list_goes_on(cursor, TOKEN_NUMBER));
}

/* What is in the brackets of "Su[1-2,-1]". */
static unsigned int parse_nths(struct cursor *cursor)
{
	const char *example = "Su[1], Sa[-1]";
	unsigned int nths = 0;

	do {
		int sign = take(cursor, '-') ? -1 : 1;
		int first = expect_number(cursor, MOST_NTH, example);
		int last = sign > 0 && take(cursor, '-') ?
				   expect_number(cursor, MOST_NTH, example) :
				   first;

		if (last < first)
			reject(cursor, -1, "ends a range before it begins", "Su[1-2]");
		while (first <= last)
			nths |= NTH(sign * first++);
	} while (take(cursor, ','));
	expect(cursor, ']', example);
	return nths;
}

static struct weekdays parse_weekday_range(struct cursor *cursor)
{
	int day = expect(cursor, TOKEN_WEEKDAY, "Mo-Fr");
	struct weekdays range = { 1U << day };

	if (take(cursor, '[')) {
		range.nths = parse_nths(cursor);
		range.offset = parse_day_offset(cursor);
	} else if (take(cursor, '-')) {
		for (int last = expect(cursor, TOKEN_WEEKDAY, "Mo-Fr"); day % 7 != last; day++)
			range.days |= 1U << (day + 1) % 7;
	}
	return range;
}

static bool starts_weekdays(const struct cursor *cursor, int ahead)
{
	return peek(cursor, ahead) == TOKEN_WEEKDAY || peek(cursor, ahead) == TOKEN_HOLIDAY;
}

/* Returns whether it was holidays alone. */
static bool parse_weekdays(struct cursor *cursor, struct hours *hours, struct rule *rule)
{
	bool has_weekday = false;

	do {
		struct weekdays item = {};

		if (take(cursor, TOKEN_HOLIDAY))
			item.offset = parse_day_offset(cursor);
		else
			item = parse_weekday_range(cursor);
		hours->uses_holidays |= !item.days;
		has_weekday |= !!item.days;
		append(&rule->weekdays, item);
	} while (starts_weekdays(cursor, 1) && take(cursor, ','));
	return !has_weekday;
}

static void parse_days(struct cursor *cursor, struct hours *hours, struct rule *rule)
{
	if (peek(cursor, 0) == TOKEN_YEAR && !starts_date(cursor, 0))
		parse_years(cursor, rule);
	if (starts_date(cursor, 0))
		parse_dates(cursor, rule);
	if (take(cursor, TOKEN_WEEK))
		parse_weeks(cursor, rule);
	take(cursor, ':');
	if (starts_weekdays(cursor, 0) && parse_weekdays(cursor, hours, rule) &&
	    peek(cursor, 0) == TOKEN_WEEKDAY) {
		rule->holidays.items = rule->weekdays.items;
		rule->holidays.count = rule->weekdays.count;
		rule->weekdays = (typeof(rule->weekdays)){};
		parse_weekdays(cursor, hours, rule);
	}
	take(cursor, ':');
}

static void parse_times(struct cursor *cursor, struct rule *rule)
{
	do {
		struct span time = { expect(cursor, TOKEN_TIME, TIMES) };

		if (time.first > MINUTES_PER_DAY)
			reject(cursor, -1, "is no time of day", TIMES);
		if (peek(cursor, 0) != '+') {
			expect(cursor, '-', TIMES);
			time.last = expect(cursor, TOKEN_TIME, TIMES);
		}
		if (peek(cursor, 0) == '+')
			reject(cursor, 0, "(an open end) is not supported", "18:00-24:00");
		if (time.last <= time.first)
			time.last += MINUTES_PER_DAY;
		append(&rule->times, time);
	} while (list_goes_on(cursor, TOKEN_TIME));
}

static void parse_rule(struct cursor *cursor, struct hours *hours, bool adds)
{
	const struct token *start = cursor->at;
	struct rule rule = { .adds = adds };

	parse_days(cursor, hours, &rule);
	if (peek(cursor, 0) == TOKEN_NUMBER)
		reject(cursor, 0, "is no time of day", TIMES "' or '9am-5pm");
	if (!take(cursor, TOKEN_ALWAYS) && peek(cursor, 0) == TOKEN_TIME)
		parse_times(cursor, &rule);
	if (take(cursor, TOKEN_STATE))
		rule.is_closed = !cursor->at[-1].number;
	if (cursor->at == start && peek(cursor, 0) == TOKEN_COMMENT)
		reject(cursor, 0, "is only a comment, which gives no hours",
		       "Su 10:00-16:00 \"in summer\"");
	if (cursor->at == start || cursor->at[-1].kind == ':')
		expect(cursor, TOKEN_TIME, TWO_RULES);
	take(cursor, TOKEN_COMMENT);
	append(&hours->rules, rule);
}

static void parse_rules(struct cursor *cursor, struct hours *hours)
{
	bool adds = false;

	if (peek(cursor, 0) == ';')
		reject(cursor, 0, "does not belong there", TWO_RULES);
	do {
		parse_rule(cursor, hours, adds);
		adds = take(cursor, ',');
	} while ((adds || take(cursor, ';')) && peek(cursor, 0) != TOKEN_END);
	if (peek(cursor, 0) != TOKEN_END)
		reject(cursor, 0, "does not belong there, or needs a ; before it", TWO_RULES);
}

static void parse_holidays(struct cursor *cursor, struct hours *hours)
{
	struct rule rule = {};

	while (starts_date(cursor, 0)) {
		parse_dates(cursor, &rule);
		if (!take(cursor, ',') && !take(cursor, ';'))
			break;
	}
	if (peek(cursor, 0) != TOKEN_END)
		reject(cursor, 0, "is no date, or needs a comma before it", HOLIDAYS);
	append(&hours->rules, rule);
}

static char *parse_with(void (*parse)(struct cursor *cursor, struct hours *hours),
			struct hours *hours, const char *text, const char *example)
{
	struct token *tokens __free(memory) = NULL;
	struct cursor cursor = { .fault = split_tokens(text, &tokens) };

	cursor.at = tokens;
	if (cursor.fault)
		return cursor.fault;
	if (tokens->kind == TOKEN_END)
		return text_of("the value is missing: write it as in '%s'", example);
	parse(&cursor, hours);
	return cursor.fault;
}

char *hours_parse(struct hours *hours, const char *text)
{
	return parse_with(parse_rules, hours, text, TWO_RULES);
}

char *holidays_parse(struct hours *hours, const char *text)
{
	return parse_with(parse_holidays, hours, text, HOLIDAYS);
}

void hours_free(struct hours *hours)
{
	for (size_t i = 0; i < hours->rules.count; i++) {
		struct rule *rule = &hours->rules.items[i];

		free(rule->years.items);
		free(rule->weeks.items);
		free(rule->times.items);
		free(rule->dates.items);
		free(rule->weekdays.items);
		free(rule->holidays.items);
	}
	free(hours->rules.items);
	*hours = (struct hours){};
}
