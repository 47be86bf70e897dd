// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/sets.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/message.h"

/* The driver takes turns among the sets of a wire, so dead ones wait side by side. */
#define ASKERS_PER_PORT 128

const char *const field_files[FIELD_COUNT] = {
	[POWER] = "power",
	[INPUT] = "input",
	[VOLUME] = "volume",
	[TEMPERATURE] = "temperature",
	[ELAPSED_HOURS] = "elapsed_hours",
	[SERIAL_NUMBER] = "serial_number",
	[FIRMWARE_VERSION] = "firmware_version",
	[MODEL_NAME] = "model_name",
	[FAN_SPEED] = "fan_speed",
	[SCREEN_STATE] = "screen_state",
	[FAULT] = "fault",
	[LINK] = "link",
};

bool find_set(const char *name, struct set *set)
{
	char link[PATH_MAX], port[PATH_MAX] = "", id[16];

	*set = (struct set){};
	snprintf(set->name, sizeof(set->name), "%s", name);
	snprintf(set->directory, sizeof(set->directory), SET_CLASS "/%s", set->name);
	snprintf(link, sizeof(link), "%s/device", set->directory);
	if (strchr(name, '/') || readlink(link, port, sizeof(port) - 1) < 0 ||
	    sysfs_read(set->directory, "set_id", id, sizeof(id)) ||
	    sysfs_read(set->directory, "profile", set->profile, sizeof(set->profile)))
		return false;
	snprintf(set->port, sizeof(set->port), "%s", basename(port));
	set->id = atoi(id);
	return true;
}

struct set *find_sets(const char *port, size_t *count)
{
	struct dirent **entries = NULL;
	int total = scandir(SET_CLASS, &entries, NULL, alphasort);
	struct set *sets = must(calloc(total > 0 ? total : 1, sizeof(*sets)));

	*count = 0;
	for (int i = 0; i < total; i++) {
		struct set *set = &sets[*count];

		if (find_set(entries[i]->d_name, set) && (!port || !strcmp(set->port, port)))
			++*count;
		free(entries[i]);
	}
	free(entries);
	return sets;
}

const char *value_of(const struct set *set, enum field field)
{
	return set->readings[field].error ? NULL : set->readings[field].text;
}

static void ask_set(struct set *set, void *context __attribute__((unused)))
{
	for (enum field field = 0; field < FIELD_COUNT; field++) {
		struct reading *reading = &set->readings[field];

		reading->error = -ENOENT;
		if (set->wanted & FIELD(field))
			reading->error = sysfs_read(set->directory, field_files[field],
						    reading->text, sizeof(reading->text));
	}
}

/* Asks one set, then every later one whose turn is the same. */
struct asker {
	struct set *set;
	void (*job)(struct set *set, void *context);
	void *context;
	struct asker *next;
	pthread_t thread;
	bool follows, started;
};

static void *ask_in_turn(void *first)
{
	for (struct asker *asker = first; asker; asker = asker->next)
		asker->job(asker->set, asker->context);
	return NULL;
}

void for_sets_at_once(struct set *sets, size_t count, void (*job)(struct set *set, void *context),
		      void *context)
{
	struct asker *askers = must(calloc(count + 1, sizeof(*askers)));

	for (size_t i = 0; i < count; i++) {
		int neighbours = 0;

		askers[i].set = &sets[i];
		askers[i].job = job;
		askers[i].context = context;
		for (size_t j = i + 1; j < count && !askers[i].next; j++) {
			if (!strcmp(sets[i].port, sets[j].port) &&
			    ++neighbours == ASKERS_PER_PORT) {
				askers[i].next = &askers[j];
				askers[j].follows = true;
			}
		}
	}
	for (struct asker *asker = askers; asker < askers + count; asker++) {
		if (asker->follows)
			continue;
		asker->started = !pthread_create(&asker->thread, NULL, ask_in_turn, asker);
		if (!asker->started)
			ask_in_turn(asker);
	}
	for (size_t i = 0; i < count; i++) {
		if (askers[i].started)
			pthread_join(askers[i].thread, NULL);
	}
	free(askers);
}

void ask_sets(struct set *sets, size_t count)
{
	for_sets_at_once(sets, count, ask_set, NULL);
}
