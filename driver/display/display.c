// SPDX-License-Identifier: GPL-2.0-only
/* Setting a display up, and the settings that its user can change. */

#include "display/display.h"
#include "display/fault.h"
#include "display/query.h"
#include "display/reading.h"
#include "display/state.h"

static bool lg_profile_reads(const struct lg_profile *profile, const struct lg_command *command)
{
	return lg_profile_has(profile, command) && lg_command_is_readable(command);
}

static size_t lg_command_text_size(const struct lg_command *command)
{
	return lg_command_is_text(command) ? LG_REPLY_TEXT_SIZE : 0;
}

/* How much memory a display of that profile needs for its readings. */
size_t lg_display_storage_size(const struct lg_profile *profile)
{
	size_t i, size = 0;

	for (i = 0; i < lg_command_count; i++) {
		if (lg_profile_reads(profile, &lg_commands[i]))
			size += sizeof(struct lg_reading) + lg_command_text_size(&lg_commands[i]);
	}
	return size;
}

/* The readings fill the storage from its start, and their texts from its end. */
static void lg_display_init_readings(struct lg_display *display, void *storage)
{
	char *texts = (char *)storage + lg_display_storage_size(display->profile);
	size_t i;

	display->readings = storage;
	for (i = 0; i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];
		struct lg_reading *reading;

		if (!lg_profile_reads(display->profile, command))
			continue;
		texts -= lg_command_text_size(command);
		reading = &display->readings[display->reading_count++];
		reading->display = display;
		reading->command = command;
		reading->text = lg_command_text_size(command) ? texts : NULL;
		reading->watched = lg_reading_is_power(reading);
		reading->tells_faults = lg_command_tells_faults(command);
		lg_query_init(reading);
	}
}

/* @display and @storage must be all zeroes. The display does nothing until lg_chain_add(). */
void lg_display_init(struct lg_display *display, const struct lg_display_ops *ops,
		     struct lg_chain *chain, struct lg_lane *lane, const struct lg_profile *profile,
		     void *storage)
{
	display->ops = ops;
	display->chain = chain;
	display->lane = lane;
	display->profile = profile;
	display->habits = profile->habits;
	display->limits[LG_LIMIT_VOLUME] = LG_VOLUME_MAX;
	display->announced_faults = BIT(LG_FAULT_UNKNOWN);
	INIT_LIST_HEAD(&display->writes);
	display->power.warmup_ms = profile->habits.warmup_ms;
	lg_display_init_readings(display, storage);
}

void lg_display_publish(struct lg_display *display)
{
	display->published = true;
}

void lg_display_set_silent_standby(struct lg_display *display, bool on)
{
	display->habits.silent_standby = on;
	if (display->present && display->link == LG_LINK_SILENT) {
		lg_display_announce_power(display);
		lg_display_announce_faults(display);
	}
}

void lg_display_set_warmup_ms(struct lg_display *display, unsigned int warmup_ms)
{
	lg_display_notice_warmup_end(display);
	display->habits.warmup_ms = warmup_ms;
	lg_power_set_warmup_ms(&display->power, warmup_ms, lg_chain_now(display->chain));
}

/* Adds @file to the watch list, or takes it off. It is a reading's name, or "fault". */
void lg_display_watch(struct lg_display *display, const char *file, bool watched)
{
	struct lg_reading *reading = lg_display_reading(display, file);

	if (reading)
		reading->watched = watched;
	else
		display->fault_watched = watched;
}
