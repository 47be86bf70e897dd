// SPDX-License-Identifier: GPL-2.0-only
#include "sets/sets.h"

#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"

struct set make_set(const char *name, const char *port, const char *profile, unsigned int id)
{
	struct set set = { .id = id };

	snprintf(set.name, sizeof(set.name), "%s", name);
	snprintf(set.directory, sizeof(set.directory), SET_CLASS "/%s", set.name);
	snprintf(set.port, sizeof(set.port), "%s", port);
	snprintf(set.profile, sizeof(set.profile), "%s", profile);
	return set;
}

struct set copy_set(const struct set *set)
{
	struct set copy = *set;

	copy.device = copy_of(set->device);
	copy.groups = strings_copy(&set->groups);
	copy.label = copy_of(set->label);
	copy.inputs = inputs_copy(&set->inputs);
	return copy;
}

void set_free(struct set *set)
{
	free(set->device);
	free(set->label);
	set->device = set->label = NULL;
	strings_free(&set->groups);
	inputs_free(&set->inputs);
}

bool find_set(const char *name, struct set *set)
{
	char link[PATH_MAX], port[PATH_MAX] = "", id[16];

	*set = make_set(name, "", "", 0);
	snprintf(link, sizeof(link), "%s/device", set->directory);
	if (strchr(name, '/') || readlink(link, port, sizeof(port) - 1) < 0 ||
	    sysfs_read(set->directory, "set_id", id, sizeof(id)) ||
	    sysfs_read(set->directory, "profile", set->profile, sizeof(set->profile)))
		return false;
	snprintf(set->port, sizeof(set->port), "%s", basename(port));
	set->id = atoi(id);
	return true;
}

static bool udev_sets_permissions(void)
{
	return !access("/run/udev/control", F_OK) && getgrnam("lgdisplay");
}

/* The udev rule opens "power" to the group last of all the files. */
bool set_has_permissions(const struct set *set)
{
	char *power __free(memory) = text_of("%s/power", set->directory);
	struct stat status;

	return !stat(power, &status) && ((status.st_mode & S_IWGRP) || !udev_sets_permissions());
}

struct sets find_sets(const char *port)
{
	struct strings names __free(strings) = list_directory(SET_CLASS);
	struct sets sets = {};
	struct set set;

	for_each_string(name, &names) {
		if (find_set(name, &set) && (!port || !strcmp(set.port, port)))
			sets_add(&sets, set);
	}
	return sets;
}

void sets_add(struct sets *sets, struct set set)
{
	sets->items = make_room(sets->items, sets->count, sizeof(set));
	sets->items[sets->count++] = set;
}

int compare_set_names(const void *a, const void *b)
{
	return strcmp(((const struct set *)a)->name, ((const struct set *)b)->name);
}

void sort_sets(struct sets *sets)
{
	if (sets->count)
		qsort(sets->items, sets->count, sizeof(struct set), compare_set_names);
}

static int compare_with_name(const void *name, const void *set)
{
	return strcmp(name, ((const struct set *)set)->name);
}

const struct set *sets_find(const struct sets *sets, const char *name)
{
	return sets->count ? bsearch(name, sets->items, sets->count, sizeof(struct set),
				     compare_with_name) :
			     NULL;
}

void sets_free(struct sets *sets)
{
	for_each_of(set, sets)
		set_free(set);
	free(sets->items);
	*sets = (struct sets){};
}
