// SPDX-License-Identifier: GPL-2.0-only
#include "sets/settings.h"

#include "base/message.h"
#include "base/text.h"
#include "protocol/profile.h"

/*
 * These are restored first, since other settings depend on them. For example, a set keeps a picture
 * mode for each input, and a contrast for each picture mode.
 */
static const char *const modes[] = {
	"pip_mode",  "input",	   "picture_mode",	"hdr_picture_mode", "energy_saving",
	"audio_out", "sound_mode", "color_temperature", "failover",	    NULL
};

static bool is_setting(const struct lg_command *command)
{
	return command && command->access == LG_RW && !starts_with(command->name, "tile_") &&
	       !is_one_of(command->name, LIST("power", "screen_mute", "date", "time", "app"));
}

struct strings setting_files(const struct set *set)
{
	struct strings files = {};

	for (size_t i = 0; modes[i]; i++) {
		if (is_setting(file_command(set, modes[i])))
			strings_add(&files, modes[i]);
	}
	for (size_t i = 0; i < lg_command_count; i++) {
		const struct lg_command *command = &lg_commands[i];

		if (file_command(set, command->name) == command && is_setting(command) &&
		    !is_one_of(command->name, modes))
			strings_add(&files, command->name);
	}
	return files;
}

/* A set may refuse a write to @file while @mode has one of the @locking values. */
static const struct lock {
	const char *file, *mode, *open, *locking[4];
} locks[] = {
	{ "backlight", "energy_saving", "off", { "auto", "maximum", "screen_off" } },
	{ "failover_inputs", "failover", "manual", { "off", "auto" } },
};

struct copy {
	const struct set *set;
	const struct strings *files;
	const struct result *results;
	struct strings lines;
};

/* NULL if it was not read, or could not be written back. */
static const char *value_of(const struct copy *copy, const char *file)
{
	for (size_t i = 0; i < copy->files->count; i++) {
		const char *value = copy->results[i].value;

		if (!strcmp(copy->files->items[i], file))
			return value && file_takes(copy->set, file, value) ? value : NULL;
	}
	return NULL;
}

/*
 * The lock whose setting or mode is @file, if that mode would keep the setting from being restored.
 */
static const struct lock *shut_lock(const struct copy *copy, const char *file)
{
	for (const struct lock *lock = locks; lock < locks + ARRAY_SIZE(locks); lock++) {
		if (is_one_of(file, LIST(lock->file, lock->mode)) && value_of(copy, lock->file) &&
		    is_one_of(value_of(copy, lock->mode) ?: "", lock->locking))
			return lock;
	}
	return NULL;
}

static void add_line(struct copy *copy, const char *file, const char *value)
{
	strings_take(&copy->lines, text_of("%s=%s", file, value));
}

struct strings setting_lines(const struct set *set, const struct strings *files,
			     const struct result *results, struct strings *left_out)
{
	struct copy copy = { .set = set, .files = files, .results = results };

	for_each_string(file, files) {
		const struct lock *lock = shut_lock(&copy, file);
		const char *value = value_of(&copy, file);

		/*
		 * For example: energy_saving=off, then backlight=7, then energy_saving=auto again.
		 */
		if (!value)
			strings_add(left_out, file);
		else
			add_line(&copy, file,
				 lock && !strcmp(file, lock->mode) ? lock->open : value);
		if (lock && !strcmp(file, lock->file))
			add_line(&copy, lock->mode, value_of(&copy, lock->mode));
	}
	return copy.lines;
}
