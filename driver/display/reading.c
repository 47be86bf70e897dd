// SPDX-License-Identifier: GPL-2.0-only
/* Finding a display's readings, and showing what each last gave. */

#include "display/reading.h"

/* NULL if the display has no readable file of that name. */
struct lg_reading *lg_display_reading(const struct lg_display *display, const char *name)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (!strcmp(reading->command->name, name))
			return reading;
	}
	return NULL;
}

/* NULL if the display has no such probe. */
struct lg_reading *lg_display_probe(const struct lg_display *display, enum lg_warmup_probe probe)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->command->probe == probe)
			return reading;
	}
	return NULL;
}

/* Can the last outcome be reused? It must be younger than cache_ms, with no write since. */
bool lg_reading_is_fresh(const struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;
	const struct lg_chain *chain = display->chain;

	return reading->time && reading->asked >= lg_lane_changed(display->lane) &&
	       lg_chain_now(chain) < ktime_add_ms(reading->time, chain->settings.cache_ms);
}

/*
 * What "power" shows while the set is deaf: its last value. But if the set has been told to switch
 * since it said "on", that may be false by now, so it shows "unknown".
 */
static const char *lg_display_held_power(const struct lg_display *display)
{
	const char *last = display->announced_power;

	return !*last || (display->power_in_doubt && !strcmp(last, "on")) ? "unknown" : last;
}

/* The last outcome, as the reading's file shows it. */
int lg_reading_format(const struct lg_reading *reading, char *buf, size_t size)
{
	const struct lg_display *display = reading->display;

	if (lg_reading_is_power(reading) && display->power_is_held)
		strscpy(buf, lg_display_held_power(display), size);
	else if (lg_reading_is_power(reading) && reading->error == -ETIMEDOUT)
		strscpy(buf, lg_display_is_in_silent_standby(display) ? "off" : "unknown", size);
	else if (reading->error)
		return reading->error;
	else if (reading->text)
		strscpy(buf, reading->text, size);
	else
		lg_value_format(reading->command, display->profile->family, reading->code, buf,
				size);
	return 0;
}
