// SPDX-License-Identifier: GPL-2.0-only
/* The table of profiles. A new family is one row of lg_profiles. */

#include "protocol/profile.h"

/* Owners report sets that are deaf for up to 5 s after a write, hence busy_ms. */
#define LG_USUAL_TIMING \
	.warmup_ms = 20000, .slow_ms = 5000, .busy_ms = 6000, .going_off_ms = 5000, \
	.power_on_repeat_ms = 2000

const struct lg_profile lg_profiles[] = {
	{ LG_DEFAULT_PROFILE_NAME, LG_TV, 99, { LG_USUAL_TIMING } },
	{ "tv2011", LG_TV2011, 99, { LG_USUAL_TIMING } },
	{ "plasma", LG_PLASMA, 99,
	  { LG_USUAL_TIMING, .silent_standby = true, .has_ng_codes = true } },
	{ "commercial", LG_COMMERCIAL, 99, { LG_USUAL_TIMING } },
	{ "monitor", LG_MONITOR, 99, { LG_USUAL_TIMING } },
	{ "signage", LG_SIGNAGE, LG_ID_MAX, { LG_USUAL_TIMING } },
	{ "signage2018", LG_SIGNAGE2018, LG_ID_MAX, { LG_USUAL_TIMING } },
	{ "tv2005", LG_TV2005, 99, { LG_USUAL_TIMING, .has_ng_codes = true } },
	{ "webos", LG_WEBOS, 99, { LG_USUAL_TIMING }, .needs_bridge = true },
};

const size_t lg_profile_count = ARRAY_SIZE(lg_profiles);

/* NULL if the profile has no file of that name. */
const struct lg_command *lg_profile_command(const struct lg_profile *profile, const char *name)
{
	size_t i;

	for (i = 0; i < lg_command_count; i++) {
		if (lg_profile_has(profile, &lg_commands[i]) && !strcmp(lg_commands[i].name, name))
			return &lg_commands[i];
	}
	return NULL;
}

/* The command that @limit is for, or NULL if the profile has none. A set then lacks that file. */
const struct lg_command *lg_profile_limited(const struct lg_profile *profile, enum lg_limit limit)
{
	size_t i;

	for (i = 0; i < lg_command_count; i++) {
		if (lg_profile_has(profile, &lg_commands[i]) && lg_commands[i].limit == limit)
			return &lg_commands[i];
	}
	return NULL;
}
