// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user what binding a port again has changed. */
#include <string.h>

#include "lgctl/setup/parts.h"

static bool say_change(const char *owner, enum key key, const char *before, const char *after)
{
	if (!strcmp(before ?: "", after ?: ""))
		return false;
	say("changed: %s of %s was %s, and is now %s", key_rules[key].name, owner,
	    before ?: "not set", after ?: "not set");
	return true;
}

/* A profile is compared where it takes effect, which is in each set. */
static bool say_section_changes(const char *owner, const struct section *before,
				const struct section *after)
{
	bool changed = false;

	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (key != KEY_PROFILE && key != KEY_DETECTED)
			changed |= say_change(owner, key, before->settings[key].text,
					      after->settings[key].text);
	}
	return changed;
}

static bool say_set_changes(const struct config *before, const struct config *after,
			    unsigned int id)
{
	char owner[16];
	bool changed;

	snprintf(owner, sizeof(owner), "set %u", id);
	if (!before->sets[id] || !after->sets[id]) {
		say("changed: %s is %s", owner, after->sets[id] ? "added" : "removed");
		return true;
	}
	changed = say_change(owner, KEY_PROFILE, set_profile(before, id), set_profile(after, id));
	return say_section_changes(owner, before->sets[id], after->sets[id]) || changed;
}

void say_changes(const struct config *before, const struct config *after)
{
	bool changed = say_section_changes("the port", &before->port, &after->port);

	for (unsigned int id = 0; id <= LG_ID_MAX; id++) {
		if (before->sets[id] || after->sets[id])
			changed |= say_set_changes(before, after, id);
	}
	if (!changed)
		say("nothing has changed");
}
