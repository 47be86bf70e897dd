// SPDX-License-Identifier: GPL-2.0-only
/* Working out the "fault" summary, and announcing its changes. */

#include "display/fault.h"
#include "display/reading.h"
#include "protocol/choice.h"

static const char *const lg_fault_words[] = {
	[LG_FAULT_UNKNOWN] = "unknown",
	[LG_FAULT_LAMP] = "lamp",
	[LG_FAULT_FAN] = "fan",
	[LG_FAULT_NO_SIGNAL] = "no_signal",
	[LG_FAULT_AC_DOWN] = "ac_down",
	[LG_FAULT_5V_DOWN] = "5v_down",
	[LG_FAULT_AV_BOARD] = "av_board",
	[LG_FAULT_TEMPERATURE_SENSOR] = "temperature_sensor",
	[LG_FAULT_NO_REPLY] = "no_reply",
	[LG_FAULT_GARBAGE] = "garbage",
	[LG_FAULT_OVERHEAT] = "overheat",
};

bool lg_command_tells_faults(const struct lg_command *command)
{
	const struct lg_choice *choice;

	for (choice = command->choices; choice && choice->name; choice++) {
		if (choice->fault)
			return true;
	}
	return false;
}

static unsigned int lg_reading_faults(const struct lg_reading *reading)
{
	const struct lg_choice *choice;

	if (reading->command->limit == LG_LIMIT_TEMPERATURE)
		return reading->code >= reading->display->limits[LG_LIMIT_TEMPERATURE] ?
		       BIT(LG_FAULT_OVERHEAT) : 0;

	choice = lg_choice_by_code(reading->command->choices, reading->display->profile->family,
				   reading->code);
	if (!choice)
		return BIT(LG_FAULT_UNKNOWN);
	return choice->fault ? BIT(choice->fault) : 0;
}

bool lg_display_gives_health(const struct lg_display *display)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->health == LG_HEALTH_GIVEN)
			return true;
	}
	return false;
}

/* The set had a good reason not to give the reading. An earlier verdict on it stays as it is. */
static void lg_reading_excuse(struct lg_reading *reading)
{
	if (reading->health == LG_HEALTH_UNASKED)
		reading->health = LG_HEALTH_EXCUSED;
}

/* The set is there, but has not given the reading. */
static void lg_reading_note_withheld(struct lg_reading *reading)
{
	const struct lg_display *display = reading->display;

	if (lg_display_is_warming_up(display) ||
	    (reading->error == -ETIMEDOUT && reading->met_busy_set))
		lg_reading_excuse(reading);
	else
		reading->health = lg_display_says_off(display) ? LG_HEALTH_EXCUSED :
								 LG_HEALTH_WITHHELD;
}

/* The reading has a new outcome. A timeout is judged later, by lg_display_explain_health(). */
void lg_reading_note_health(struct lg_reading *reading)
{
	if (!reading->tells_faults)
		return;

	reading->unexplained = reading->error == -ETIMEDOUT;
	if (!reading->error)
		reading->health = LG_HEALTH_GIVEN;
	else if (reading->error == -EBADMSG)
		reading->health = LG_HEALTH_UNCLEAR;
	else if (!reading->unexplained)
		lg_reading_note_withheld(reading);
}

/*
 * Judges the health readings that have timed out. If the set has now replied to something else, it
 * was withholding them. If a power read has timed out too, the whole set was silent.
 */
void lg_display_explain_health(struct lg_display *display, bool set_has_replied)
{
	bool is_off = display->power.state == LG_POWER_OFF ||
		      display->power.state == LG_POWER_WAKING;
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (lg_display_is_unreachable(display))
			reading->health = LG_HEALTH_UNASKED;
		else if (reading->unexplained && set_has_replied)
			lg_reading_note_withheld(reading);
		else if (reading->unexplained)
			lg_reading_excuse(reading);
		reading->unexplained = false;

		/* A set that has been off may give the reading when it is back on. */
		if (reading->health == LG_HEALTH_WITHHELD && is_off)
			reading->health = LG_HEALTH_EXCUSED;
	}
}

/*
 * Is it too early to announce that there is no fault? It is while a health reading that has no
 * outcome yet is being asked for: "none" could turn into "fan" a moment later. While the last
 * announcement is "unknown", it is too early until every health reading has been read.
 */
static bool lg_display_faults_are_undecided(const struct lg_display *display)
{
	struct lg_reading *reading;

	if (lg_display_is_unreachable(display))
		return false;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->tells_faults && reading->health == LG_HEALTH_UNASKED &&
		    (reading->unexplained || !lg_request_is_idle(&reading->query) ||
		     display->announced_faults == BIT(LG_FAULT_UNKNOWN)))
			return true;
	}
	return false;
}

/*
 * The faults that the health readings report. A reading that the set withholds is taken for a part
 * that it lacks, such as a fan. But if a set that is on withholds them all, the result is
 * "unknown".
 */
static unsigned int lg_display_health_faults(const struct lg_display *display)
{
	unsigned int faults = 0, kinds = 0;
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (!reading->tells_faults)
			continue;
		kinds |= BIT(reading->health);
		if (reading->health == LG_HEALTH_GIVEN)
			faults |= lg_reading_faults(reading);
	}

	if (kinds & BIT(LG_HEALTH_UNCLEAR) ||
	    (kinds == BIT(LG_HEALTH_WITHHELD) && !lg_display_says_off(display)))
		faults |= BIT(LG_FAULT_UNKNOWN);
	return faults;
}

bool lg_display_is_overheated(const struct lg_display *display)
{
	return lg_display_health_faults(display) & BIT(LG_FAULT_OVERHEAT);
}

/* The summary, from the last outcomes. "unknown" is left out if there is a real fault. */
static unsigned int lg_display_faults(const struct lg_display *display)
{
	unsigned int faults = lg_display_health_faults(display);

	if (display->link == LG_LINK_UNKNOWN)
		faults |= BIT(LG_FAULT_UNKNOWN);
	else if (display->link == LG_LINK_GARBAGE)
		faults |= BIT(LG_FAULT_GARBAGE);
	else if (display->link == LG_LINK_SILENT && !display->habits.silent_standby)
		faults |= BIT(LG_FAULT_NO_REPLY);

	return faults & ~BIT(LG_FAULT_UNKNOWN) ?: faults;
}

static void lg_faults_format(unsigned int faults, char text[LG_FAULT_TEXT_SIZE])
{
	size_t fault, len = 0;

	strscpy(text, "none", LG_FAULT_TEXT_SIZE);
	for (fault = 0; fault < ARRAY_SIZE(lg_fault_words); fault++) {
		if (faults & BIT(fault))
			len += scnprintf(text + len, LG_FAULT_TEXT_SIZE - len, "%s%s",
					 len ? " " : "", lg_fault_words[fault]);
	}
}

/* Writes the summary for a user. From now on, a change of it wakes poll(). */
void lg_display_show_faults(struct lg_display *display, char text[LG_FAULT_TEXT_SIZE])
{
	lg_faults_format(lg_display_faults(display), text);
	display->faults_shown = true;
}

void lg_display_announce_faults(struct lg_display *display)
{
	unsigned int faults = lg_display_faults(display);
	char text[LG_FAULT_TEXT_SIZE];

	if (faults == display->announced_faults ||
	    (!(faults & ~BIT(LG_FAULT_UNKNOWN)) && lg_display_faults_are_undecided(display)))
		return;

	display->announced_faults = faults;
	if (display->faults_shown)
		display->ops->changed(display, "fault");
	lg_display_show_faults(display, text);
	display->ops->announce(display, "fault", text);
}
