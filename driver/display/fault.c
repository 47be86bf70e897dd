// SPDX-License-Identifier: GPL-2.0-only
/* The one-line summary of what is wrong with a set. */

#include "protocol/choice.h"
#include "device/set.h"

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

	choice = lg_choice_by_code(command->choices, reading->set->profile->family, reading->code);
	if (!reading->answered || reading->error || !choice)
		return BIT(LG_FAULT_UNKNOWN);

	for (i = 0; i < ARRAY_SIZE(lg_symptoms); i++) {
		if (!strcmp(lg_symptoms[i].file, command->name) &&
		    !strcmp(lg_symptoms[i].value, choice->name))
			return BIT(lg_symptoms[i].fault);
	}
	return 0;
}

/* It has no answer, but one is on its way, or the power read that will explain its silence. */
static bool lg_reading_is_undecided(const struct lg_reading *reading)
{
	bool asking = reading->query.state != LG_REQUEST_IDLE;

	if (reading->error == -ETIMEDOUT)
		return asking || reading->set->power->query.state != LG_REQUEST_IDLE;
	return asking && !reading->answered;
}

/* From the last outcomes. @incomplete: one of them is undecided. */
static unsigned int lg_set_faults(const struct lg_set *set, bool *incomplete)
{
	unsigned int faults = 0, known;
	size_t i;

	*incomplete = false;
	for (i = 0; i < set->reading_count; i++) {
		const struct lg_reading *reading = &set->readings[i];

		if (!reading->tells_faults)
			continue;
		faults |= lg_reading_faults(reading);
		*incomplete |= lg_reading_is_undecided(reading);
	}

	if (set->link == LG_LINK_UNKNOWN)
		faults |= BIT(LG_FAULT_UNKNOWN);
	else if (set->link == LG_LINK_GARBAGE)
		faults |= BIT(LG_FAULT_GARBAGE);
	else if (set->link == LG_LINK_SILENT && !set->silent_standby)
		faults |= BIT(LG_FAULT_NO_REPLY);

	known = faults & ~BIT(LG_FAULT_UNKNOWN);
	return known ?: faults;
}

static void lg_faults_format(unsigned long faults, char text[LG_FAULT_TEXT_SIZE])
{
	size_t len = 0;
	int fault;

	strscpy(text, "none", LG_FAULT_TEXT_SIZE);
	for_each_set_bit(fault, &faults, ARRAY_SIZE(lg_fault_words))
		len += scnprintf(text + len, LG_FAULT_TEXT_SIZE - len, "%s%s", len ? " " : "",
				 lg_fault_words[fault]);
}

void lg_set_announce_faults(struct lg_set *set)
{
	char text[LG_FAULT_TEXT_SIZE];
	unsigned int faults;
	bool incomplete;

	faults = lg_set_faults(set, &incomplete);
	if (faults == set->announced_faults || (faults == BIT(LG_FAULT_UNKNOWN) && incomplete))
		return;

	set->announced_faults = faults;
	lg_faults_format(faults, text);
	lg_set_announce(set, "fault", text, !set->faults_shown);
	set->faults_shown = true;
}

static bool lg_fault_needs_asking(const struct lg_reading *reading)
{
	return (reading == reading->set->power || reading->tells_faults) &&
	       !lg_reading_is_fresh(reading);
}

static int lg_set_refresh_faults(struct lg_set *set)
{
	u64 asked = lg_lane_changed(set->lane), since = set->port->queue.tick;
	size_t i;

	/* All are asked for before any is waited for, so no half-way summary is announced. */
	for (i = 0; i < set->reading_count; i++) {
		if (lg_fault_needs_asking(&set->readings[i]))
			lg_reading_ask(&set->readings[i], LG_PRIORITY_READ);
	}

	for (i = 0; i < set->reading_count; i++) {
		struct lg_reading *reading = &set->readings[i];
		int err;

		if (!lg_fault_needs_asking(reading))
			continue;
		err = lg_reading_await(reading, LG_PRIORITY_READ, asked, since);
		if (lg_is_abort(err))
			return err;
		if (err == -ETIMEDOUT)
			lg_set_await_link_check(set);
	}
	return 0;
}

int lg_set_read_faults(struct lg_set *set, char text[LG_FAULT_TEXT_SIZE])
{
	bool incomplete;
	int err = 0;

	if (!lg_set_is_broadcast(set) && !lg_set_is_known_silent(set))
		err = lg_set_refresh_faults(set);
	if (lg_set_is_gone(set))
		return -ENODEV;
	if (err)
		return err;

	lg_faults_format(lg_set_faults(set, &incomplete), text);
	set->faults_shown = true;
	return 0;
}
