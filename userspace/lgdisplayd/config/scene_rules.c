// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/config/scene_rules.h"

#include <string.h>

#include "base/message.h"
#include "port/profiles.h"
#include "sets/calls.h"
#include "sets/typed.h"

/* One made-up set of each profile. */
static struct sets specimens(void)
{
	struct strings profiles __free(strings) = strings_split(PROFILE_NAMES, " ");
	struct sets sets = {};

	for_each_string(profile, &profiles)
		sets_add(&sets, make_set(profile, "", profile, 1));
	return sets;
}

static char *unknown_file(const struct sets *sets, const char *file)
{
	char *fault = text_of("no display has a setting '%.60s': 'lgctl get SET' lists them", file);
	size_t length = strlen(fault);

	for_each_of(set, sets) {
		if (strlen(suggest_file(&fault, set, file)) > length)
			break;
	}
	return fault;
}

char *check_scene_line(const char *file, const char *value)
{
	struct sets sets __free(sets) = specimens();
	char *cause __free(memory) = NULL;

	for_each_of(set, &sets) {
		struct result check __free(result) = check_write(set, file, value);

		if (check.reason == REASON_NO_FILE)
			continue;
		if (!file_is_safe_command(set, file))
			return text_of(
				"a scene cannot hold '%s': set it with 'lgctl set' or 'lgctl bind'",
				file);
		/* An input may be a label, which only the set's own file knows. */
		if (!check.error || (file_takes_input(file) && *value))
			return NULL;
		cause = cause ?: copy_of(check.cause);
	}
	return cause ? copy_of(cause) : unknown_file(&sets, file);
}

bool scene_line_can_be_repeated(const char *file, const char *value)
{
	struct sets sets __free(sets) = specimens();
	bool can = true;

	for_each_of(set, &sets) {
		char *spelt __free(memory) = spell_value(set, file, value);

		can &= value_can_be_repeated(set, file, spelt);
	}
	return can;
}
