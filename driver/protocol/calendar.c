// SPDX-License-Identifier: GPL-2.0-only
/* The forms of dates and times of day. Each is three bytes on the wire. */

#include "protocol/form.h"

/* A year is sent as its distance from this one. A set may report 2010, but cannot be given it. */
#define LG_YEAR_BASE	2010
#define LG_YEAR_MAX	(LG_YEAR_BASE + LG_READ - 1)
#define LG_PARTS	3

/* Three numbers with @separator between them. */
static bool lg_take_parts(struct lg_text *text, char separator, unsigned int parts[LG_PARTS])
{
	return lg_text_take_digits(text, &parts[0]) && lg_text_take_char(text, separator) &&
	       lg_text_take_digits(text, &parts[1]) && lg_text_take_char(text, separator) &&
	       lg_text_take_digits(text, &parts[2]);
}

static void lg_append_parts(struct lg_message *message, const unsigned int parts[LG_PARTS])
{
	int i;

	for (i = 0; i < LG_PARTS; i++)
		lg_message_append(message, parts[i]);
}

static bool lg_is_date(unsigned int year, unsigned int month, unsigned int day)
{
	static const u8 month_days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
	bool is_leap_year = !(year % 4) && (year % 100 || !(year % 400));

	if (year > LG_YEAR_MAX || !month || month > ARRAY_SIZE(month_days) || !day)
		return false;
	return day <= month_days[month - 1] + (month == 2 && is_leap_year);
}

/* YYYY-MM-DD */
static bool lg_take_date(const struct lg_command *command, lg_family_t family, struct lg_text *text,
			 struct lg_value *value)
{
	unsigned int parts[LG_PARTS];

	if (!lg_take_parts(text, '-', parts) || parts[0] <= LG_YEAR_BASE ||
	    !lg_is_date(parts[0], parts[1], parts[2]))
		return false;
	parts[0] -= LG_YEAR_BASE;
	lg_append_parts(&value->message, parts);
	return true;
}

static bool lg_date_is_valid(const struct lg_command *command, u64 code, int digits)
{
	return digits == 2 * LG_PARTS && lg_is_date(LG_YEAR_BASE + lg_code_byte(code, 2),
						    lg_code_byte(code, 1), lg_code_byte(code, 0));
}

static void lg_format_date(const struct lg_command *command, lg_family_t family, u64 code,
			   char *buf, size_t size)
{
	scnprintf(buf, size, "%d-%02d-%02d", LG_YEAR_BASE + lg_code_byte(code, 2),
		  lg_code_byte(code, 1), lg_code_byte(code, 0));
}

const struct lg_form lg_date_form = {
	.take = lg_take_date,
	.is_valid = lg_date_is_valid,
	.format = lg_format_date,
};

static bool lg_is_time(unsigned int hour, unsigned int minute, unsigned int second)
{
	return hour < 24 && minute < 60 && second < 60;
}

/* HH:MM:SS */
static bool lg_take_time(const struct lg_command *command, lg_family_t family, struct lg_text *text,
			 struct lg_value *value)
{
	unsigned int parts[LG_PARTS];

	if (!lg_take_parts(text, ':', parts) || !lg_is_time(parts[0], parts[1], parts[2]))
		return false;
	lg_append_parts(&value->message, parts);
	return true;
}

static bool lg_time_is_valid(const struct lg_command *command, u64 code, int digits)
{
	return digits == 2 * LG_PARTS &&
	       lg_is_time(lg_code_byte(code, 2), lg_code_byte(code, 1), lg_code_byte(code, 0));
}

static void lg_format_time(const struct lg_command *command, lg_family_t family, u64 code,
			   char *buf, size_t size)
{
	scnprintf(buf, size, "%02d:%02d:%02d", lg_code_byte(code, 2), lg_code_byte(code, 1),
		  lg_code_byte(code, 0));
}

const struct lg_form lg_time_form = {
	.take = lg_take_time,
	.is_valid = lg_time_is_valid,
	.format = lg_format_time,
};
