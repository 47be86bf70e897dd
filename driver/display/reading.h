/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a display's readings, and showing what each last gave. Nothing here asks the set. */
#ifndef LG_READING_H
#define LG_READING_H

#include "display/types.h"

struct lg_reading *lg_display_reading(const struct lg_display *display, const char *name);
struct lg_reading *lg_display_probe(const struct lg_display *display, enum lg_warmup_probe probe);
bool lg_reading_is_fresh(const struct lg_reading *reading);
int lg_reading_format(const struct lg_reading *reading, char *buf, size_t size);

static inline struct lg_reading *lg_readings_end(const struct lg_display *display)
{
	return display->readings + display->reading_count;
}

static inline struct lg_reading *lg_display_power(const struct lg_display *display)
{
	return &display->readings[0];
}

static inline bool lg_reading_is_power(const struct lg_reading *reading)
{
	return reading->command == LG_POWER_COMMAND;
}

static inline bool lg_display_says_off(const struct lg_display *display)
{
	const struct lg_reading *power = lg_display_power(display);

	return power->has_value && !power->error && power->code == LG_OFF;
}

#endif
