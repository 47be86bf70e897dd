// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/fit.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/words.h"
#include "lgctl/report.h"

#define LIST_SIZE 1024

struct answers {
	char given[LIST_SIZE], refused[LIST_SIZE];
	unsigned int given_count, refused_count;
};

/* Whether a failed read says nothing about the profile. If so, the real cause is reported. */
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

/* Only the reads of the set's own profile: another family's command may mean anything to it. */
static bool ask_profile(const struct set *set, const struct profile *profile,
			struct answers *answers)
{
	char *files = must(strdup(profile->watchable)), *rest = files;
	bool mishap = false;

	while (rest && !mishap) {
		const char *file = strsep(&rest, " ");
		char value[SYSFS_VALUE_SIZE];
		int error;

		if (has_word("power fault", file))
			continue;
		error = sysfs_read(set->directory, file, value, sizeof(value));
		mishap = error && report_mishap(set, file, error);
		append_word(error ? answers->refused : answers->given, LIST_SIZE, file);
		answers->refused_count += !!error;
		answers->given_count += !error;
	}
	free(files);
	return !mishap;
}

static unsigned int count_shared(const char *words, const char *list)
{
	char *copy = must(strdup(words)), *rest = copy;
	unsigned int count = 0;

	while (rest)
		count += has_word(list, strsep(&rest, " "));
	free(copy);
	return count;
}

static const char *better_profile(const struct set *set, const struct answers *answers)
{
	char names[] = PROFILE_NAMES, *rest = names;
	bool commercial = !strcmp(set->profile, "commercial");
	const char *best = NULL;
	int best_score = 0;

	/* Of all the families, only this one has another command for the input. */
	if (has_word(answers->refused, "input"))
		return commercial ? "tv" : "commercial";
	while (rest) {
		const struct profile *profile = find_profile(strsep(&rest, " "));
		int score = count_shared(answers->given, profile->watchable) -
			    count_shared(answers->refused, profile->watchable);

		if (!strcmp(profile->name, set->profile) || !strcmp(profile->name, "commercial"))
			continue;
		if (!best || score > best_score) {
			best = profile->name;
			best_score = score;
		}
	}
	return best;
}

void examine_fit(const struct set *set, const struct profile *profile)
{
	struct answers answers = {};

	report_note("%s: trying the reads of profile %s on set %u", set->port, set->profile,
		    set->id);
	if (!ask_profile(set, profile, &answers))
		return;

	if (!answers.refused_count) {
		report_ok("set %u is on, and profile %s fits", set->id, set->profile);
	} else if (!answers.given_count) {
		report_problem("set %u is on, but refuses every other read", set->id);
		report_note("- Sets do so while they warm up, play media or run an app.");
	} else if (has_word(answers.refused, "input") ||
		   answers.refused_count * 3 > answers.given_count) {
		report_problem("profile %s does not fit set %u, which refuses: %s", set->profile,
			       set->id, answers.refused);
		report_note("- Try profile %s.", better_profile(set, &answers));
	} else {
		report_ok("set %u is on, and profile %s fits but for: %s", set->id, set->profile,
			  answers.refused);
	}
}
