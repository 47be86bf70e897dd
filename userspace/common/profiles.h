/* SPDX-License-Identifier: GPL-2.0-only */
/* What a configuration is checked against when no driver is there to ask. */
#ifndef COMMON_PROFILES_H
#define COMMON_PROFILES_H

#define DEFAULT_PROFILE "tv"
#define PROFILE_NAMES "tv tv2011 plasma commercial monitor signage"
#define MAX_SET_ID 1000

struct profile {
	const char *name;
	unsigned int max_id;
	const char *watchable; /* file names, space-separated */
};

/* NULL for an unknown name. */
const struct profile *find_profile(const char *name);

#endif
