// SPDX-License-Identifier: GPL-2.0-only
/* Working out a set's family from a few documented reads. docs/reference/profiles.md has the table.
 */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lgctl/setup/parts.h"
#include "port/profiles.h"

#define TUNER_INPUTS \
	LIST("dtv", "cable_dtv", "satellite_dtv", "isdb_cs1", "isdb_cs2", "analog", "analog_cable")

static const struct verdict new_signage = {
	"signage2018",
	{ "signage2018" },
	"it reports its signal as signage does, and its color temperature in kelvin"
};
static const struct verdict old_signage = {
	"signage",
	{ "signage" },
	"it reports its signal as signage does, but no color temperature in kelvin"
};
static const struct verdict commercial = {
	"commercial", { "commercial" }, "it has that family's input command, and counts its hours"
};
static const struct verdict recent_tv = {
	"tv", { "tv" }, "it has the color temperature command of TVs from 2013 on"
};
static const struct verdict look_alike = {
	"tv", { LOOK_ALIKES }, "it is a tv2011, plasma or monitor, which reads cannot tell apart"
};
static const struct verdict plain_tv = { "tv",
					 { "tv", LOOK_ALIKES },
					 "it answers no read that marks another family" };

/* One pass through the questions. */
struct interview {
	const struct set *set;
	bool told_input, told_anything;
	/* A failure that is not the set's doing. */
	int error;
	struct reading last;
};

static bool tells(struct interview *interview, const char *profile, const char *file)
{
	int error;

	if (interview->error)
		return false;
	interview->last = read_as(interview->set, profile, file);
	error = interview->last.error;
	if (error && error != -EREMOTEIO && error != -ETIMEDOUT && error != -EBADMSG)
		interview->error = error;
	interview->told_anything |= !error;
	return !error;
}

static const struct verdict *ask_questions(struct interview *interview)
{
	const char *answer = interview->last.text;

	interview->told_input = tells(interview, "tv", "input");
	if (!interview->told_input || !is_one_of(answer, TUNER_INPUTS)) {
		if (tells(interview, "signage", "signal") &&
		    is_one_of(answer, LIST("absent", "present")))
			return tells(interview, "signage2018", "color_temperature") ? &new_signage :
										      &old_signage;
		if (!interview->told_input && tells(interview, "commercial", "input") &&
		    tells(interview, "commercial", "elapsed_hours"))
			return &commercial;
	}
	if (tells(interview, "tv", "color_temperature"))
		return &recent_tv;
	return tells(interview, "tv2011", "color_temperature") ? &look_alike : &plain_tv;
}

/*
 * Returns FAMILY_FOUND if the set is on, so that it is worth asking. Otherwise it returns why not.
 */
static enum outcome check_power(const struct set *set, int *error)
{
	struct reading power;
	char link[16];

	power.error = sysfs_read(set->directory, "power", power.text, sizeof(power.text));
	*error = sysfs_read(set->directory, "link", link, sizeof(link));
	if (*error)
		return SET_CANNOT_BE_ASKED;
	/* The driver asks a set that it has never heard only once, and that reply may be lost. */
	if (strcmp(link, "ok") != 0) {
		power = read_as(set, LG_DEFAULT_PROFILE_NAME, "power");
		if (power.error)
			return SET_IS_SILENT;
	}
	if (power.error)
		return SET_TELLS_NOTHING;
	return strcmp(power.text, "on") != 0 ? SET_IS_OFF : FAMILY_FOUND;
}

bool set_answers(const struct set *set)
{
	int error;

	return check_power(set, &error) != SET_IS_SILENT;
}

struct detection detect_family(const struct set *set)
{
	struct interview interview = { .set = set };
	struct detection found = {};

	found.outcome = check_power(set, &found.error);
	if (found.outcome != FAMILY_FOUND)
		return found;

	found.verdict = ask_questions(&interview);
	/* A set that finished warming up half-way through has missed the first questions. */
	if (!interview.told_input && interview.told_anything)
		found.verdict = ask_questions(&interview);
	if (profile_reads(find_profile(found.verdict->profile), "model_name") &&
	    tells(&interview, found.verdict->profile, "model_name") && *interview.last.text)
		snprintf(found.model, sizeof(found.model), " (%.127s)", interview.last.text);
	if (interview.error)
		return (struct detection){ .outcome = SET_CANNOT_BE_ASKED,
					   .error = interview.error };

	/* A set that went off half-way through has missed the last questions. */
	found.outcome = check_power(set, &found.error);
	if (found.outcome == FAMILY_FOUND && !interview.told_anything)
		found.outcome = SET_TELLS_NOTHING;
	return found;
}
