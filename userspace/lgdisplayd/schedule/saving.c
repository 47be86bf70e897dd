// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/saving.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/clock/wall_clock.h"

#define GATHER_MS 100
#define RETRY_MS 60000

static void write_in_thread(struct job *job)
{
	struct saving *saving = container_of(job, struct saving, job);

	saving->fault = overrides_write(&saving->saved, saving->path);
}

static void after_write(struct job *job)
{
	struct saving *saving = container_of(job, struct saving, job);
	char *fault __free(memory) = saving->fault;

	if (fault && !saving->has_failed)
		say_at(LOG_WARNING, "%s. A person's change will not outlast a restart", fault);
	saving->has_failed = fault;
	saving->is_busy = false;
	alarm_set(&saving->alarm, fault ? RETRY_MS : 0);
}

/* All but their times, which change with every look. */
static char *describe(const struct overrides *overrides)
{
	char *text = copy_of("");

	for_each_in(override, overrides) {
		char *files __free(memory) = strings_join(&override->files, " ");

		text_add(&text, "%s\n%s\n%s\n%s\n", override->name, override->settings,
			 override->serial_number ?: "", files);
	}
	return text;
}

static void save(struct alarm *alarm)
{
	struct saving *saving = container_of(alarm, struct saving, alarm);
	struct overrides now __free(overrides) = {};
	char *old_text __free(memory) = NULL, *new_text __free(memory) = NULL;

	if (saving->is_busy)
		return;
	now = saving->gather(saving);
	old_text = describe(&saving->saved);
	new_text = describe(&now);
	if (!saving->has_failed && !strcmp(old_text, new_text))
		return;
	overrides_free(&saving->saved);
	saving->saved = now;
	now = (struct overrides){};
	saving->is_busy = true;
	job_start(&saving->job);
}

void saving_update(struct saving *saving)
{
	if (!saving->alarm.is_set)
		alarm_set(&saving->alarm, GATHER_MS);
}

bool saving_is_done(const struct saving *saving)
{
	return saving->has_failed || (!saving->is_busy && !saving->alarm.is_set);
}

void saving_start(struct saving *saving, const char *directory,
		  struct overrides (*gather)(struct saving *saving))
{
	char *fault __free(memory) = NULL;

	*saving = (struct saving){ text_of("%s/overrides.json", directory), gather,
				   .alarm.ring = save, .job = { write_in_thread, after_write } };
	fault = overrides_read(&saving->found, saving->path) ?:
			overrides_read(&saving->saved, saving->path);
	if (fault)
		say_at(LOG_WARNING, "%s. People's changes from before the start are forgotten",
		       fault);
}

void saving_restore(struct saving *saving, struct kept_set *kept)
{
	for_each_in(override, &saving->found) {
		if (strcmp(override->name, kept->keeper.set.name) != 0 || !kept->timetable ||
		    strcmp(override->settings, kept->settings) != 0 ||
		    next_settings(kept->timetable->schedule, override->time, wall_clock_seconds()))
			continue;
		kept->serial_number = kept->serial_number ?: copy_of(override->serial_number);
		for_each_string(file, &override->files)
			keeper_override(&kept->keeper, file);
	}
}
