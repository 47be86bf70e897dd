/* SPDX-License-Identifier: GPL-2.0-only */
/* What each profile has, from the driver's own tables. No module need be loaded. */
#ifndef PORT_PROFILES_H
#define PORT_PROFILES_H

#include <stdbool.h>
#include <stddef.h>

#include "protocol/abi.h"

/* For messages. A unit test holds it to the tables. */
#define PROFILE_NAMES "tv tv2011 plasma commercial monitor signage signage2018 tv2005 webos"

struct lg_command;
struct lg_profile;

/* NULL for an unknown name. The calls below take that as a profile with nothing in it. */
const struct lg_profile *find_profile(const char *name);
unsigned int profile_max_id(const struct lg_profile *profile);

/* The command files that can be read, one by one, and then NULL. */
const char *profile_readable_file(const struct lg_profile *profile, size_t index);
bool profile_reads(const struct lg_profile *profile, const char *file);
bool any_profile_reads(const char *file);
/* Whether that code of the file has a name. */
bool profile_names_code(const struct lg_profile *profile, const char *file, unsigned int code);
/* Whether the profile has a read that is the same on the wire, under whatever name. */
bool profile_has_same_read(const struct lg_profile *profile, const struct lg_command *command);
/* Is @file a limit, such as temperature_max, for a command that the profile lacks? */
bool profile_lacks_limit(const struct lg_profile *profile, const char *file);
/* Whether a set's watch list may have it: any command that can be read, and "fault". */
bool profile_polls(const struct lg_profile *profile, const char *file);

#endif
