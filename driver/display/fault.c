// SPDX-License-Identifier: GPL-2.0-only
/* The one-line summary of what is wrong with a display. */

#include "display/fault.h"
#include "protocol/choice.h"

static const char *const lg_fault_words[] = {
	[LG_FAULT_UNKNOWN] = "unknown",
	[LG_FAULT_LAMP] = "lamp",
	[LG_FAULT_FAN] = "fan",
	[LG_FAULT_NO_SIGNAL] = "no_signal",
	[LG_FAULT_AC_DOWN] = "ac_down",
	[LG_FAULT_5V_DOWN] = "5v_down",
	[LG_FAULT_AV_BOARD] = "av_board",
	[LG_FAULT_NO_REPLY] = "no_reply",
	[LG_FAULT_GARBAGE] = "garbage",
};

static const struct {
	const char *file;
	const char *value;
	enum lg_fault fault;
} lg_symptoms[] = {
	{ "lamp", "fault", LG_FAULT_LAMP },
	{ "fan", "fault", LG_FAULT_FAN },
	{ "signal", "absent", LG_FAULT_NO_SIGNAL },
	{ "abnormal_state", "no_signal", LG_FAULT_NO_SIGNAL },
	{ "abnormal_state", "5v_down", LG_FAULT_5V_DOWN },
	{ "abnormal_state", "ac_down", LG_FAULT_AC_DOWN },
	{ "abnormal_state", "fan_alarm", LG_FAULT_FAN },
	{ "abnormal_state", "av_board", LG_FAULT_AV_BOARD },
};

bool lg_command_tells_faults(const struct lg_command *command)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(lg_symptoms); i++) {
		if (!strcmp(lg_symptoms[i].file, command->name))
			return true;
	}
	return false;
}

static unsigned int lg_reading_faults(const struct lg_reading *reading)
{
	const struct lg_command *command = reading->command;
	const struct lg_choice *choice;
	size_t i;

	choice = lg_choice_by_code(command->choices, reading->display->profile->family,
				   reading->code);
	if (!reading->answered || reading->error || !choice)
		return BIT(LG_FAULT_UNKNOWN);

	for (i = 0; i < ARRAY_SIZE(lg_symptoms); i++) {
		if (!strcmp(lg_symptoms[i].file, command->name) &&
		    !strcmp(lg_symptoms[i].value, choice->name))
			return BIT(lg_symptoms[i].fault);
	}
	return 0;
}

/* The reading has no value, but an answer is due, or a power read that will explain why not. */
static bool lg_reading_is_undecided(const struct lg_reading *reading)
{
	bool asking = !lg_request_is_idle(&reading->query);

	if (reading->error == -ETIMEDOUT)
		return asking || !lg_request_is_idle(&lg_display_power(reading->display)->query);
	return asking && !reading->answered;
}

static bool lg_display_faults_are_undecided(const struct lg_display *display)
{
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->tells_faults && lg_reading_is_undecided(reading))
			return true;
	}
	return false;
}

/* The summary, from the last outcomes. */
static unsigned int lg_display_faults(const struct lg_display *display)
{
	unsigned int faults = 0, known;
	struct lg_reading *reading;

	for (reading = display->readings; reading < lg_readings_end(display); reading++) {
		if (reading->tells_faults)
			faults |= lg_reading_faults(reading);
	}

	if (display->link == LG_LINK_UNKNOWN)
		faults |= BIT(LG_FAULT_UNKNOWN);
	else if (display->link == LG_LINK_GARBAGE)
		faults |= BIT(LG_FAULT_GARBAGE);
	else if (display->link == LG_LINK_SILENT && !display->silent_standby)
		faults |= BIT(LG_FAULT_NO_REPLY);

	known = faults & ~BIT(LG_FAULT_UNKNOWN);
	return known ?: faults;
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

/* The summary for a user, who is told of its changes from now on. */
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
	    (faults == BIT(LG_FAULT_UNKNOWN) && lg_display_faults_are_undecided(display)))
		return;

	display->announced_faults = faults;
	if (display->faults_shown)
		display->ops->changed(display, "fault");
	lg_display_show_faults(display, text);
	display->ops->announce(display, "fault", text);
}
