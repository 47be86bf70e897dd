// SPDX-License-Identifier: GPL-2.0-only
/* The names that lgctl bind gives to sets and to their file. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lgctl/setup/parts.h"

/* A set that was given this name by an earlier release may keep it. */
static bool is_reserved(const struct target *target, const char *name)
{
	return !strcmp(name, "all") &&
	       (!target->file || binding_of_name(target->bindings, name, NULL) != target->file);
}

int check_name(const struct target *target, const char *name)
{
	const struct config *other = binding_of_name(target->bindings, name, target->file);
	char port[TTY_NAME_SIZE];
	struct set set;

	if (is_reserved(target, name))
		return fail("the name 'all' stands for every set: choose another");
	if (other ||
	    (find_set(name, &set) && (!target_port(target, port) || strcmp(set.port, port) != 0)))
		return fail("the name '%s' is taken by %s: choose another", name,
			    other ? other->file : set.port);
	return 0;
}

int check_given_names(const struct target *target)
{
	for_each_set(&target->config, id) {
		const char *name = set_setting(&target->config, id, KEY_NAME)->text;

		if (name && check_name(target, name))
			return -1;
	}
	return 0;
}

static bool name_is_free(const struct target *target, const char *name)
{
	struct set set;

	for_each_set(&target->config, id) {
		if (!strcmp(set_setting(&target->config, id, KEY_NAME)->text ?: "", name))
			return false;
	}
	return !binding_of_name(target->bindings, name, NULL) && !find_set(name, &set);
}

/* set01, set02 on the first port; set01-2, set02-2 on the next that needs those. */
static bool try_names(struct target *target, unsigned int number, bool keep)
{
	struct config *config = &target->config;

	for_each_set(config, id) {
		char name[LG_NAME_LENGTH_MAX + 1];

		if (set_setting(config, id, KEY_NAME)->text)
			continue;
		snprintf(name, sizeof(name), number > 1 ? LG_NAME_FORMAT "-%u" : LG_NAME_FORMAT, id,
			 number);
		if (keep)
			config_put(config, config->sets[id], KEY_NAME, name);
		else if (!name_is_free(target, name))
			return false;
	}
	return true;
}

void choose_names(struct target *target)
{
	unsigned int number = 1;

	while (!try_names(target, number, false))
		number++;
	try_names(target, number, true);
}

const char *first_set_name(const struct config *config)
{
	const char *name = NULL;

	for_each_set(config, id) {
		name = set_setting(config, id, KEY_NAME)->text;
		if (id)
			break;
	}
	return name;
}

char *free_file_path(const char *name)
{
	char *path = text_of(CONFIG_DIRECTORY "/%s" CONFIG_SUFFIX, name);
	struct stat status;

	for (unsigned int number = 2; !lstat(path, &status); number++) {
		free(path);
		path = text_of(CONFIG_DIRECTORY "/%s.%u" CONFIG_SUFFIX, name, number);
	}
	return path;
}
