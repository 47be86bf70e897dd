// SPDX-License-Identifier: GPL-2.0-only
/* The families of displays. */

#include "protocol/profile.h"

const struct lg_profile lg_profiles[] = {
	{ "tv", LG_TV, 99 },
	{ "tv2011", LG_TV2011, 99 },
	{ "plasma", LG_PLASMA, 99, .silent_standby = true, .has_ng_codes = true },
	{ "commercial", LG_COMMERCIAL, 99 },
	{ "monitor", LG_MONITOR, 99 },
	{ "signage", LG_SIGNAGE, 1000 },
	{ "signage2018", LG_SIGNAGE2018, 1000 },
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
