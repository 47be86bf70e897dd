// SPDX-License-Identifier: GPL-2.0-only
/* Whether a set has the right profile, and answers its reads. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "lgctl/doctor/parts.h"
#include "lgctl/setup/parts.h"
#include "port/profiles.h"
#include "sets/files.h"

struct answers {
	struct strings given, refused;
};

/* If a read has failed for another cause than a wrong profile, this reports it and returns true. */
static bool report_mishap(const struct set *set, const char *file, int error)
{
	char link[16];

	if (error == -EREMOTEIO || error == -EOPNOTSUPP || error == -EBADMSG)
		return false;
	/* Some sets ignore a read that they lack, and go on answering others. */
	if (error == -ETIMEDOUT)
		error = sysfs_read(set->directory, "link", link, sizeof(link));
	if (error)
		report_unreadable(set, file, error);
	else if (strcmp(link, "ok") != 0)
		report_problem("set %u stopped answering", set->id);
	else
		return false;
	return true;
}

static bool ask_profile(const struct set *set, struct answers *answers)
{
	const struct lg_profile *profile = find_profile(set->profile);
	const char *file;

	report_note("%s: trying the reads of profile %s on set %u", set->port, set->profile,
		    set->id);
	for (size_t i = 0; (file = profile_readable_file(profile, i)); i++) {
		char value[SYSFS_VALUE_SIZE];
		int error;

		if (!strcmp(file, "power"))
			continue;
		error = sysfs_read(set->directory, file, value, sizeof(value));
		/* The module that is loaded may be older than this program. */
		if (error == -ENOENT && !access(set->directory, F_OK))
			continue;
		if (error && report_mishap(set, file, error))
			return false;
		strings_add(error ? &answers->refused : &answers->given, file);
	}
	return true;
}

static void report_answers(const struct set *set, const struct answers *answers)
{
	char *refused __free(memory) = strings_join(&answers->refused, " ");

	if (!answers->refused.count) {
		report_ok("set %u is on, and profile %s fits", set->id, set->profile);
	} else if (is_one_of(set->profile, LIST(LOOK_ALIKES)) &&
		   answers->refused.count * 3 > answers->given.count) {
		report_problem("profile %s does not fit set %u, which refuses: %s", set->profile,
			       set->id, refused);
		report_note("- Go by its model: it is one of %s %s %s.", LOOK_ALIKES);
	} else {
		report_ok("set %u is on, and profile %s fits but for: %s", set->id, set->profile,
			  refused);
	}
}

static void answers_free(struct answers *answers)
{
	strings_free(&answers->given);
	strings_free(&answers->refused);
}

/* The files that the set answers, and would lose with that profile; to be freed. */
static char *files_lost(const struct set *set, const struct answers *answers, const char *profile)
{
	struct strings lost __free(strings) = {};

	for_each_string(file, &answers->given) {
		if (!profile_has_same_read(find_profile(profile), file_command(set, file)))
			strings_add(&lost, file);
	}
	return strings_join(&lost, " ");
}

static void report_misfit(const struct set *set, const struct detection *found)
{
	report_problem("profile %s does not fit set %u%s: %s", set->profile, set->id, found->model,
		       found->verdict->reason);
}

/* Detection has settled on another profile than the set's. It can be wrong, so the set decides. */
static void examine_other_profile(const struct set *set, const struct detection *found)
{
	const char *other = found->verdict->profile;
	struct answers answers __free(answers) = {};
	char *lost __free(memory) = NULL;

	if (!ask_profile(set, &answers))
		return;
	lost = files_lost(set, &answers, other);
	if (!*lost) {
		report_misfit(set, found);
		report_note("- Try profile %s.", other);
		return;
	}
	report_note("set %u%s looks like profile %s, but answers what that lacks: %s", set->id,
		    found->model, other, lost);
	report_answers(set, &answers);
}

static void report_no_family(const struct set *set, const struct detection *found)
{
	if (found->outcome == SET_CANNOT_BE_ASKED) {
		report_unreadable(set, "the family", found->error);
	} else if (found->outcome == SET_TELLS_NOTHING) {
		report_problem("set %u is on, but refuses every other read", set->id);
		report_note("- Sets do so while they warm up, play media or run an app.");
	} else {
		report_problem("set %u %s", set->id,
			       found->outcome == SET_IS_OFF ? "went off" : "stopped answering");
	}
}

const char *examine_fit(const struct set *set, enum transport transport)
{
	struct detection found = detect_family(set);
	const struct verdict *verdict = found.verdict;
	struct answers answers __free(answers) = {};

	if (found.outcome != FAMILY_FOUND) {
		report_no_family(set, &found);
		return NULL;
	}

	if (is_one_of(set->profile, verdict->possible)) {
		report_note("set %u%s: %s", set->id, found.model, verdict->reason);
		if (ask_profile(set, &answers))
			report_answers(set, &answers);
	} else if (is_one_of(verdict->profile, verdict->possible)) {
		examine_other_profile(set, &found);
	} else {
		report_misfit(set, &found);
		report_note("- Go by its model, and give the profile with --set %u:PROFILE.",
			    set->id);
	}
	examine_pitfalls(set, verdict->profile, transport);
	return is_one_of(set->profile, verdict->possible) ? set->profile : verdict->profile;
}
