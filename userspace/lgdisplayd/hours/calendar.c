// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/hours/calendar.h"

#define DAYS_BEFORE_1970 719468 /* from 1 March of the year 0 */
#define THURSDAY 3

/* The year is taken to begin in March, so that a leap day comes last. */
int day_of(int year, int month, int day_of_month)
{
	int months = year * 12 + month - 3, years = months / 12;

	return years * 365 + years / 4 - years / 100 + years / 400 + (months % 12 * 153 + 2) / 5 +
	       day_of_month - 1 - DAYS_BEFORE_1970;
}

struct date date_of(int day)
{
	struct date date = { 1969 + day / (day < 0 ? 365 : 366), 1 };

	while (day >= day_of(date.year + 1, 1, 1))
		date.year++;
	while (day >= day_of(date.year, date.month + 1, 1))
		date.month++;
	date.day = day - day_of(date.year, date.month, 1) + 1;
	return date;
}

int days_in_month(int year, int month)
{
	return day_of(year, month + 1, 1) - day_of(year, month, 1);
}

int weekday_of(int day)
{
	return (day % 7 + 7 + THURSDAY) % 7;
}

/* A week belongs to the year that its Thursday is in. */
int week_of(int day)
{
	int thursday = day - weekday_of(day) + THURSDAY;

	return (thursday - day_of(date_of(thursday).year, 1, 1)) / 7 + 1;
}

/* Gauss's rule: the Sunday after the church's first full moon from 21 March on. */
int easter_in(int year)
{
	int century = year / 100, moon_year = year % 19;
	int shift = 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25;
	int wait = (19 * moon_year + shift) % 30;
	int full_moon = day_of(year, 3, 21 + wait - (wait + moon_year / 11) / 29);

	return full_moon + 7 - (weekday_of(full_moon) + 1) % 7;
}
