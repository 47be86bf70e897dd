// SPDX-License-Identifier: GPL-2.0-only
/* Changing a display's limits, and finding the one that holds for a write. */

#include "display/fault.h"
#include "display/limit.h"
#include "display/reading.h"

/* The temperature is a health reading only while it has a limit. */
static void lg_reading_follow_limit(struct lg_reading *reading, bool has_limit)
{
	struct lg_display *display = reading->display;

	if (has_limit != reading->tells_faults) {
		reading->tells_faults = has_limit;
		reading->unexplained = false;
		reading->health = LG_HEALTH_UNASKED;
		if (lg_reading_is_fresh(reading))
			lg_reading_note_health(reading);
	}
	if (display->present && display->link != LG_LINK_UNKNOWN)
		lg_display_announce_faults(display);
}

void lg_display_set_limit(struct lg_display *display, enum lg_limit limit, u8 value)
{
	struct lg_reading *reading;

	if (value == display->limits[limit])
		return;

	display->limits[limit] = value;
	display->ops->changed(display, lg_limit_names[limit]);
	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (limit == LG_LIMIT_TEMPERATURE && reading->command->limit == limit)
			lg_reading_follow_limit(reading, value);
	}
}

/* The highest byte that may be written. A broadcast keeps to the lowest limit on its port. */
u8 lg_display_ceiling(const struct lg_display *display, const struct lg_command *command)
{
	const struct lg_display *other;
	u8 ceiling;

	if (!command || !command->limit)
		return U8_MAX;

	ceiling = display->limits[command->limit];
	if (lg_display_is_broadcast(display)) {
		list_for_each_entry(other, &display->chain->displays, node)
			ceiling = min(ceiling, other->limits[command->limit]);
	}
	return ceiling;
}
