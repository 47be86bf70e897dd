// SPDX-License-Identifier: GPL-2.0-only
/* Which answers mark which family. docs/reference/profiles.md has the same as a table. */
#include <errno.h>

#include "lgctl/setup/parts.h"
#include "port/profiles.h"

#define TUNER_INPUTS \
	LIST("dtv", "cable_dtv", "satellite_dtv", "isdb_cs1", "isdb_cs2", "analog", "analog_cable")

static const struct verdict new_signage = {
	"signage2018",
	{ "signage2018" },
	"it is signage with the settings of 2018 on, such as a color temperature in kelvin"
};
static const struct verdict old_signage = {
	"signage",
	{ "signage" },
	"it is signage without the settings of 2018 on, such as a color temperature in kelvin"
};
static const struct verdict commercial = {
	"commercial", { "commercial" }, "it has that family's input command, and tells its health"
};
static const struct verdict old_tv = {
	"tv2005",
	{ "tv2005" },
	"it has only the older input command, and tells nothing of its health"
};
static const struct verdict monitor = {
	"monitor", { "monitor" }, "it is on an input that no TV has, and answers no read of signage"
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

static bool tells(struct interview *interview, const char *profile, const char *file)
{
	interview->last = interview->ask(interview, profile, file);
	interview->told_anything |= !interview->last.error;
	return !interview->last.error;
}

/* A set refuses its color temperature in some modes, so two other settings can decide instead. */
static const struct verdict *which_signage(struct interview *interview)
{
	if (tells(interview, "signage2018", "color_temperature"))
		return &new_signage;
	if (interview->last.error == -EBADMSG)
		return &old_signage;
	return tells(interview, "signage2018", "gamma") ||
			       tells(interview, "signage2018", "sound_mode") ?
		       &new_signage :
		       &old_signage;
}

static const struct verdict *which_tv(struct interview *interview)
{
	if (tells(interview, "tv", "color_temperature"))
		return &recent_tv;
	return tells(interview, "tv2011", "color_temperature") ? &look_alike : &plain_tv;
}

static const struct verdict *which_with_older_input(struct interview *interview)
{
	if (tells(interview, "commercial", "elapsed_hours") ||
	    tells(interview, "commercial", "temperature") || tells(interview, "commercial", "lamp"))
		return &commercial;
	/* A recent TV refuses its own input command while it shows an app. */
	return tells(interview, "tv", "color_temperature") ? &recent_tv : &old_tv;
}

/* It is on an input that no TV has. */
static const struct verdict *which_without_tuner(struct interview *interview, unsigned int input)
{
	bool is_monitors = profile_names_code(find_profile("monitor"), "input", input);

	if (!is_monitors && !profile_names_code(find_profile("signage2018"), "input", input))
		return which_tv(interview);
	if (is_monitors && !tells(interview, "signage", "color_temperature") &&
	    interview->last.error != -EBADMSG)
		return &monitor;
	return which_signage(interview);
}

/* Not every model of signage answers all four health reads, so any two of them make it signage. */
const struct verdict *ask_for_family(struct interview *interview)
{
	unsigned int input, statuses, marks;

	interview->told_input = tells(interview, "tv", "input");
	input = interview->last.code;
	if (interview->id > profile_max_id(find_profile("tv")))
		return which_signage(interview);
	if (interview->told_input && is_one_of(interview->last.text, TUNER_INPUTS))
		return which_tv(interview);

	statuses = tells(interview, "signage", "signal") &&
		   is_one_of(interview->last.text, LIST("absent", "present"));
	statuses += tells(interview, "signage", "temperature_sensors");
	if (!statuses && !interview->told_input && tells(interview, "commercial", "input"))
		return which_with_older_input(interview);

	marks = statuses;
	if (marks < 2)
		marks += tells(interview, "signage", "elapsed_hours");
	if (marks == 1)
		marks += tells(interview, "signage", "temperature");
	if (marks == 2)
		return which_signage(interview);

	if (interview->told_input && !profile_names_code(find_profile("tv"), "input", input))
		return which_without_tuner(interview, input);
	return which_tv(interview);
}
