// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/local_time.h"

#include <sys/param.h>

#define HOUR 3600
#define LONGEST_STEP_BACK (3 * HOUR)
#define FURTHEST_ZONE (26 * HOUR)

static long offset_at(time_t time)
{
	struct tm local = {};

	localtime_r(&time, &local);
	return local.tm_gmtoff;
}

long long local_minute(time_t time)
{
	time_t before = time - LONGEST_STEP_BACK, after = time;
	long offset = offset_at(time), earlier_offset = offset_at(before);

	if (earlier_offset <= offset)
		return ((long long)time + offset) / 60;
	/* Finds the last second before the clock went back. */
	while (after - before > 1) {
		time_t middle = before + (after - before) / 2;

		*(offset_at(middle) == earlier_offset ? &before : &after) = middle;
	}
	return MAX((long long)time + offset, (long long)before + earlier_offset) / 60;
}

time_t start_of_minute(long long minute)
{
	time_t before = minute * 60 - FURTHEST_ZONE, after = minute * 60 + FURTHEST_ZONE;

	while (after - before > 1) {
		time_t middle = before + (after - before) / 2;

		*(local_minute(middle) < minute ? &before : &after) = middle;
	}
	return after;
}
