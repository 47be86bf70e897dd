// SPDX-License-Identifier: GPL-2.0-only
/*
 * lgctl bind may change a profile that it chose itself, but not one that the user gave. To tell
 * them apart, it also writes its choice to the set's "detected" key. With "profile = monitor" and
 * "detected = tv", the user has changed it, and bind leaves it alone.
 */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lgctl/setup/parts.h"

static bool holds(const struct section *set, enum key key, const char *text)
{
	return set->settings[key].text && text && !strcmp(set->settings[key].text, text);
}

static bool profile_was_detected(const struct section *set)
{
	return holds(set, KEY_PROFILE, set->settings[KEY_DETECTED].text);
}

bool profile_is_open(const struct config *config, unsigned int id)
{
	return !set_setting(config, id, KEY_PROFILE)->text ||
	       profile_was_detected(config->sets[id]);
}

bool set_is_assumed(const struct config *config, unsigned int id)
{
	return holds(config->sets[id], KEY_DETECTED, NOTHING_DETECTED);
}

/* Whether set 1 has nothing but the name that bind gives it: set01, or such as set01-2. */
static bool is_untouched_first_set(const struct section *set)
{
	const char *name = set->settings[KEY_NAME].text ?: "set01";

	for (enum key key = 0; key < KEY_COUNT; key++) {
		if (set->settings[key].text && key != KEY_NAME && key != KEY_DETECTED)
			return false;
	}
	return !strcmp(name, "set01") ||
	       (starts_with(name, "set01-") && made_of(name + strlen("set01-"), DIGITS));
}

/* 0.1 wrote "profile = tv" if it was given none, and assumed set 1, with no record of either. */
static void review_old_file(struct config *config, const struct config *file,
			    const struct config *request)
{
	if (holds(&config->port, KEY_PROFILE, LG_DEFAULT_PROFILE_NAME) &&
	    !port_value(request, KEY_PROFILE))
		config_drop(&config->port, KEY_PROFILE);
	if (file->sets[1] && config_set_count(file) == 1)
		config_put(config, config->sets[1], KEY_DETECTED, NOTHING_DETECTED);
}

static void review_set(struct config *config, unsigned int id, const struct section *asked)
{
	struct section *set = config->sets[id];
	bool stands;

	if (set_is_assumed(config, id)) {
		stands = !asked && id == 1 && is_untouched_first_set(set);
	} else {
		stands = profile_was_detected(set) && !(asked && asked->settings[KEY_PROFILE].text);
		/* The port's profile is for every set that the user has given none. */
		if (stands && port_value(config, KEY_PROFILE)) {
			config_drop(set, KEY_PROFILE);
			stands = false;
		}
	}
	if (!stands)
		config_drop(set, KEY_DETECTED);
}

void review_guesses(struct config *config, const struct config *file, const struct config *request)
{
	if (file && has_old_header(file))
		review_old_file(config, file, request);
	for_each_set(config, id)
		review_set(config, id, request->sets[id]);
}

int pin_profile(struct config *config, unsigned int id, const char *profile)
{
	struct section *set = config->sets[id];
	struct setting earlier = set->settings[KEY_PROFILE];

	set->settings[KEY_PROFILE] = (struct setting){};
	config_put(config, set, KEY_PROFILE, profile);
	if (config_validate(config)) {
		free(earlier.text);
		config_put(config, set, KEY_DETECTED, profile);
		return 0;
	}

	config_drop(set, KEY_PROFILE);
	set->settings[KEY_PROFILE] = earlier;
	say_at(LOG_WARNING, "set %u keeps profile %s for now: %s", id, set_profile(config, id),
	       config->error);
	free(config->error);
	config->error = NULL;
	return -1;
}
