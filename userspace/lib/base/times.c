// SPDX-License-Identifier: GPL-2.0-only
#include "base/times.h"

#include <limits.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"

struct time_text time_as_text(time_t time)
{
	struct time_text result = {};
	struct tm local;

	if (localtime_r(&time, &local))
		strftime(result.text, sizeof(result.text), "%FT%T%z", &local);
	return result;
}

static time_t local_time(struct tm fields)
{
	fields.tm_isdst = -1;
	return mktime(&fields);
}

/* Such as "2h", "-2h" or "2 hours ago". */
static bool parse_age(const char *text, time_t now, time_t *time)
{
	static const struct {
		const char *name;
		int seconds;
	} units[] = { { "seconds", 1 },
		      { "minutes", 60 },
		      { "hours", 3600 },
		      { "days", 86400 },
		      { "weeks", 604800 } };
	const char *number = text + (*text == '-'), *unit = number + strspn(number, DIGITS);
	size_t length;

	if (unit == number || unit - number > 6)
		return false;
	unit += strspn(unit, " ");
	length = strcspn(unit, " ");
	for (size_t i = 0; length && i < ARRAY_SIZE(units); i++) {
		long long then = now - atoll(number) * units[i].seconds;

		if (!strncmp(unit, units[i].name, length) &&
		    is_one_of(unit + length, LIST("", " ago"))) {
			*time = then > 0 ? then : 0;
			return true;
		}
	}
	return false;
}

/* What a form leaves out is taken from @fields. */
static bool parse_form(const char *text, const char *form, struct tm fields, time_t *time)
{
	const char *rest = strptime(text, form, &fields);
	struct tm checked = fields;
	time_t as_utc;

	if (!rest || *rest || fields.tm_year < 70)
		return false;
	as_utc = timegm(&checked);
	*time = strstr(form, "%z") ? as_utc - fields.tm_gmtoff : local_time(fields);
	/* February 30 has become a day of March. */
	return checked.tm_mday == fields.tm_mday;
}

bool parse_time(const char *text, time_t now, time_t *time)
{
	static const char *const forms[] = { "%F",	"%F %R",   "%F %T",   "%FT%R", "%FT%T",
					     "%FT%T%z", "%FT%R%z", "%F %T%z", "%R",    "%T" };
	struct tm today;
	unsigned int seconds;

	localtime_r(&now, &today);
	today.tm_hour = today.tm_min = today.tm_sec = 0;
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		if (parse_form(text, forms[i], today, time))
			return true;
	}
	today.tm_mday -= !strcmp(text, "yesterday");
	if (is_one_of(text, LIST("today", "yesterday")))
		*time = local_time(today);
	else if (!strcmp(text, "now"))
		*time = now;
	else if (*text == '@' && parse_number(text + 1, 0, UINT_MAX, &seconds))
		*time = seconds;
	else
		return parse_age(text, now, time);
	return true;
}

bool parse_month(const char *text, time_t *start, time_t *end)
{
	struct tm first = { .tm_mday = 1 };
	const char *rest = strptime(text, "%Y-%m", &first);

	if (!rest || *rest || first.tm_year < 70)
		return false;
	*start = local_time(first);
	first.tm_mon++;
	*end = local_time(first);
	return true;
}
