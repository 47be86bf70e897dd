/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Local time as a schedule sees it, in minutes since 1970. It never goes back: when summer time
 * ends at 03:00, it stays at 02:59 until the clock shows 03:00. Call tzset() to follow a new zone.
 */
#ifndef SCHEDULE_LOCAL_TIME_H
#define SCHEDULE_LOCAL_TIME_H

#include <time.h>

long long local_minute(time_t time);
/* When that minute begins. For one that summer time skips, that is when the clock jumps. */
time_t start_of_minute(long long minute);

#endif
