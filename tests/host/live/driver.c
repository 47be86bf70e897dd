// SPDX-License-Identifier: GPL-2.0-only
/* base/sysfs.h on the simulated machine: each read or write is a call of the driver's own logic. */
#include "base/sysfs.h"
#include "display/state.h"
#include "lgsim/set.h"
#include "live/parts.h"
#include "live/world.h"
#include "sim/job.h"
#include "sim/rig.h"

struct world world = {
	.rig = { .baud = 9600, .keep_defaults = true, .sim_sets = "99", .sets = "99" }
};

static struct strings written, was_read;

long long clock_ns(void)
{
	return machine.now;
}

void step_until(long long ns)
{
	rig_step(ns);
}

static void wake_watchers(unsigned int id, const char *file)
{
	queue_change(id, file, NULL);
}

/* The rig needs a set to start with, so it gets one that no test uses. */
void world_begin(void)
{
	rig_start(&world.rig);
	delete_set(99);
	machine.habits.announce = queue_change;
	machine.habits.changed = wake_watchers;
}

void add_display(unsigned int id, const char *profile)
{
	if (!id || sets[id])
		return;
	set_create(id, family_named(profile));
	sim(&world.rig, "put %u ka 01", id);
}

void declare_set(unsigned int id, const char *profile)
{
	machine_add_set(id, profile);
}

void delete_set(unsigned int id)
{
	machine_remove_set(id);
}

static struct lg_display *display_at(const char *directory)
{
	int id = id_of_attached(basename(directory));

	return id < 0 ? NULL : machine.displays[id];
}

static int list_watched(const struct lg_display *display, char *value, size_t size)
{
	size_t length = 0;

	for (struct lg_reading *reading = display->readings; reading < lg_readings_end(display);
	     reading++) {
		if (reading->watched)
			length += scnprintf(value + length, size - length, "%s%s",
					    length ? " " : "", reading->command->name);
	}
	return 0;
}

int sysfs_read(const char *directory, const char *file, char *value, size_t size)
{
	struct lg_display *display = display_at(directory);
	struct job job = {};

	*value = '\0';
	if (!display)
		return -ENOENT;
	for (enum lg_limit limit = LG_LIMIT_NONE + 1; limit < LG_LIMITS; limit++) {
		if (!strcmp(file, lg_limit_names[limit]))
			return snprintf(value, size, "%u", display->limits[limit]) < 0;
	}
	if (!strcmp(file, "watch"))
		return list_watched(display, value, size);
	strings_take(&was_read, text_of("%s/%s", basename(directory), file));
	if (!strcmp(file, "link")) {
		strscpy(value, lg_display_link_name(display), size);
		return 0;
	}
	job_read(&job, display, file);
	sleep_in_driver(&job.running);
	if (!job.call.result)
		strscpy(value, job.read.text, size);
	return job.call.result;
}

unsigned long long sysfs_number(const char *directory, const char *file)
{
	if (!strcmp(file, "device/cache_ms"))
		return machine.chain.settings.cache_ms;
	if (!strcmp(file, "device/poll_ms"))
		return machine.chain.settings.poll_ms;
	if (strcmp(file, "warmup_ms") != 0)
		die("the simulated machine has no %s", file);
	return display_at(directory) ? display_at(directory)->habits.warmup_ms : 0;
}

int sysfs_write(const char *directory, const char *file, const char *value)
{
	struct lg_display *display = display_at(directory);
	struct job job = {};

	if (!display)
		return -ENOENT;
	if (world.udev_is_late)
		return -EACCES;
	if (world.on_write)
		world.on_write(basename(directory), file, value);
	strings_take(&written, text_of("%s/%s=%s", basename(directory), file, value));
	job_write(&job, display, file, value);
	sleep_in_driver(&job.running);
	return job.call.result;
}

struct strings list_directory(const char *directory)
{
	die("the simulated machine cannot list %s", directory);
}

const char *drain(struct strings *list)
{
	static char *joined;

	free(joined);
	strings_add(list, "");
	joined = strings_join(list, "|");
	strings_free(list);
	return joined;
}

const char *writes(void)
{
	return drain(&written);
}

const char *reads(void)
{
	return drain(&was_read);
}
