// SPDX-License-Identifier: GPL-2.0-only
#include "port/profiles.h"

#include "protocol/choice.h"
#include "protocol/profile.h"

const struct lg_profile *find_profile(const char *name)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		if (!strcmp(lg_profiles[i].name, name))
			return &lg_profiles[i];
	}
	return NULL;
}

unsigned int profile_max_id(const struct lg_profile *profile)
{
	return profile ? profile->max_id : 0;
}

const char *profile_readable_file(const struct lg_profile *profile, size_t index)
{
	for (size_t i = 0; profile && i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];

		if (lg_profile_has(profile, command) && lg_command_is_readable(command) && !index--)
			return command->name;
	}
	return NULL;
}

bool profile_reads(const struct lg_profile *profile, const char *file)
{
	const struct lg_command *command = profile ? lg_profile_command(profile, file) : NULL;

	return command && lg_command_is_readable(command);
}

bool any_profile_reads(const char *file)
{
	for (size_t i = 0; i < lg_profile_count; i++) {
		if (profile_reads(&lg_profiles[i], file))
			return true;
	}
	return false;
}

bool profile_polls(const struct lg_profile *profile, const char *file)
{
	return !strcmp(file, "fault") || profile_reads(profile, file);
}

bool profile_lacks_limit(const struct lg_profile *profile, const char *file)
{
	for (enum lg_limit limit = LG_LIMIT_NONE + 1; limit < LG_LIMITS; limit++) {
		if (!strcmp(file, lg_limit_names[limit]))
			return !profile || !lg_profile_limited(profile, limit);
	}
	return false;
}

bool profile_names_code(const struct lg_profile *profile, const char *file, unsigned int code)
{
	const struct lg_command *command = profile ? lg_profile_command(profile, file) : NULL;

	return command && lg_choice_by_code(command->choices, profile->family, code);
}

bool profile_has_same_read(const struct lg_profile *profile, const struct lg_command *command)
{
	for (size_t i = 0; profile && i < lg_command_count; i++) {
		const struct lg_command *own = &lg_commands[i];

		if (lg_profile_has(profile, own) && lg_command_is_readable(own) &&
		    !strcmp(own->opcode, command->opcode) && own->subcommand == command->subcommand)
			return true;
	}
	return false;
}
