/* SPDX-License-Identifier: GPL-2.0-only */
/* Days of the Gregorian calendar. A day is a number: 0 is 1970-01-01. No time zone is involved. */
#ifndef HOURS_CALENDAR_H
#define HOURS_CALENDAR_H

#include <stdbool.h>

#define MINUTES_PER_DAY 1440
#define SECONDS_PER_DAY 86400

struct date {
	int year, month, day; /* January is 1 */
};

/* A day or month beyond the last counts on: Feb 30 is in March, and month 13 is next January. */
int day_of(int year, int month, int day_of_month);
struct date date_of(int day);
int days_in_month(int year, int month);

/* Monday is 0. */
int weekday_of(int day);
/* 1 to 53, as in ISO 8601. */
int week_of(int day);
/* Easter Sunday of the western churches. */
int easter_in(int year);

#endif
