// SPDX-License-Identifier: GPL-2.0-only
/* Asking a set for its family, and making sure that it was on all the while. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lgctl/setup/parts.h"
#include "port/profiles.h"

struct asker {
	struct interview interview; /* first, so that ask_set() can find the rest */
	const struct set *set;
	/* A failure that is not the set's doing. */
	int error;
};

static struct reading ask_set(struct interview *interview, const char *profile, const char *file)
{
	struct asker *asker = (struct asker *)interview;
	struct reading reading = { .error = asker->error };

	if (!asker->error)
		reading = read_as(asker->set, profile, file);
	if (reading.error != -EREMOTEIO && reading.error != -ETIMEDOUT && reading.error != -EBADMSG)
		asker->error = reading.error;
	return reading;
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
	struct asker asker = { { .ask = ask_set, .id = set->id }, set };
	struct interview *interview = &asker.interview;
	struct detection found = {};
	struct reading model;

	found.outcome = check_power(set, &found.error);
	if (found.outcome != FAMILY_FOUND)
		return found;

	found.verdict = ask_for_family(interview);
	/* A set that finished warming up half-way through has missed the first questions. */
	if (!interview->told_input && interview->told_anything)
		found.verdict = ask_for_family(interview);
	if (profile_reads(find_profile(found.verdict->profile), "model_name")) {
		model = ask_set(interview, found.verdict->profile, "model_name");
		if (!model.error && *model.text)
			snprintf(found.model, sizeof(found.model), " (%.127s)", model.text);
	}
	if (asker.error)
		return (struct detection){ .outcome = SET_CANNOT_BE_ASKED, .error = asker.error };

	/* A set that went off half-way through has missed the last questions. */
	found.outcome = check_power(set, &found.error);
	if (found.outcome == FAMILY_FOUND && !interview->told_anything)
		found.outcome = SET_TELLS_NOTHING;
	return found;
}
