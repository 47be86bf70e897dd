/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Profiles. A profile is a family of displays under the name that users give it, with its habits.
 */
#ifndef LG_PROFILE_H
#define LG_PROFILE_H

#include "protocol/abi.h"
#include "protocol/commands.h"

/**
 * struct lg_habits - how a set behaves, where that can differ between families
 * @warmup_ms: the longest that it takes from a power-on to obeying commands
 * @slow_ms: the longest that it takes to acknowledge a slow command
 * @busy_ms: how long it may ignore requests after a write that it has acknowledged
 * @going_off_ms: how long it may still say that it is on, after it has acknowledged a power-off
 * @power_on_repeat_ms: the time between the repeats of a power-on. A set that has just gone off,
 *	or is fast asleep, misses the first.
 * @silent_standby: it answers nothing while it is off, so silence means "off"
 * @has_ng_codes: the data of its NG gives the reason. In other families that data means nothing.
 *
 * Each set starts with a copy of its profile's habits, some of which the user can then change.
 */
struct lg_habits {
	unsigned int warmup_ms;
	u16 slow_ms;
	u16 busy_ms;
	u16 going_off_ms;
	u16 power_on_repeat_ms;
	bool silent_standby;
	bool has_ng_codes;
};

/* A profile that @needs_bridge has commands that must never reach a display's wire. */
struct lg_profile {
	const char *name;
	lg_family_t family;
	u16 max_id;
	struct lg_habits habits;
	bool needs_bridge;
};

extern const struct lg_profile lg_profiles[];
extern const size_t lg_profile_count;

#define LG_DEFAULT_PROFILE	(&lg_profiles[0])

const struct lg_command *lg_profile_command(const struct lg_profile *profile, const char *name);
const struct lg_command *lg_profile_limited(const struct lg_profile *profile, enum lg_limit limit);

static inline bool lg_profile_has(const struct lg_profile *profile,
				  const struct lg_command *command)
{
	return command->families & profile->family;
}

#endif
