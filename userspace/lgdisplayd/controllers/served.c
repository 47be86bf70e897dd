// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/controllers/served.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"

/* Controllers ask for these while a set cannot tell them, so the last value is kept. */
static const char *const lasting_files[] = { "input", "mute", "elapsed_hours", IDENTITY_FILES,
					     NULL };

static bool is(const char *text, const char *wanted)
{
	return text && !strcmp(text, wanted);
}

struct served *served_new(struct keeping *keeping, const struct set *set)
{
	struct served *served = must(malloc(sizeof(*served)));
	struct live_set *live = live_find(keeping->live, set->name);

	*served = (struct served){ keeping, set };
	INIT_LIST_HEAD(&served->reads.list);
	INIT_LIST_HEAD(&served->writes.list);
	for (const char *const *file = LIST("power", "input"); live && *file; file++)
		served_learn(served, *file, live_value(live, *file, NULL));
	return served;
}

struct live_set *served_live(const struct served *served)
{
	return served->set->is_missing ? NULL : live_find(served->keeping->live, served->set->name);
}

static struct memory *memory_of(const struct served *served, const char *file)
{
	for_each_in(memory, &served->memories) {
		if (!strcmp(memory->file, file))
			return memory;
	}
	return NULL;
}

/* Our own reads and writes end a moment before the live view hears of them. */
static const char *newest_value(const struct served *served, const char *file)
{
	const struct memory *memory = memory_of(served, file);
	const struct live_set *live = served_live(served);
	long long age_ms = 0;
	const char *value = live ? live_value(live, file, &age_ms) : NULL;

	if (memory && memory->value && (!value || memory->learnt_ms >= loop_now_ms() - age_ms))
		return memory->value;
	return value;
}

static void forget(struct memory *memory)
{
	if (is_one_of(memory->file, lasting_files))
		return;
	free(memory->value);
	memory->value = NULL;
}

static void note_switch(struct served *served, bool is_on)
{
	served->came_on_ms = loop_now_ms();
	served->warm_by_ms =
		is_on ? loop_now_ms() + sysfs_number(served->set->directory, "warmup_ms") : 0;
	for_each_in(memory, &served->memories)
		forget(memory);
	served_note_failure(served, NULL);
}

void served_learn(struct served *served, const char *file, const char *value)
{
	struct memory *memory =
		memory_of(served, file) ?: append(&served->memories, { copy_of(file) });

	if (value && memory->value && !strcmp(file, "power") &&
	    is(value, "on") != is(memory->value, "on"))
		note_switch(served, is(value, "on"));
	if (value) {
		free(memory->value);
		*memory = (struct memory){ memory->file, copy_of(value), loop_now_ms() };
	} else {
		forget(memory);
	}
	if (served->on_news)
		served->on_news(served);
}

void served_note_switched_on(struct served *served)
{
	if (!newest_value(served, "power"))
		note_switch(served, true);
}

void served_note_warm(struct served *served)
{
	served->warm_by_ms = 0;
}

void served_note_failure(struct served *served, const char *file)
{
	free(served->failed_file);
	served->failed_file = copy_of(file);
}

/* The live view reads the settings of a set that has come on, until one of them is answered. */
static bool is_warming(struct served *served)
{
	const struct live_set *live = served_live(served);

	for (const char *const *file = LIST("input", "mute"); live && *file; file++) {
		long long age_ms;

		if (live_value(live, *file, &age_ms) && loop_now_ms() - age_ms > served->came_on_ms)
			served_note_warm(served);
	}
	return loop_now_ms() < served->warm_by_ms;
}

enum phase served_phase(struct served *served)
{
	bool is_on = is(newest_value(served, "power"), "on"), goes_off = false;
	const struct errand *write;
	const char *last = NULL;

	if (served->set->is_missing)
		return PHASE_STANDBY;
	list_for_each_entry(write, &served->writes.list, place) {
		last = is(write->file, "power") ? write->value : last;
		goes_off |= is(last, "off");
	}
	if (is(last, "off"))
		return is_on ? PHASE_COOLING : PHASE_STANDBY;
	if (!is_on)
		return last ? PHASE_WARMING : PHASE_STANDBY;
	return goes_off || is_warming(served) ? PHASE_WARMING : PHASE_ON;
}

const char *served_promise(const struct served *served, const char *file)
{
	const struct errand *write;

	list_for_each_entry_reverse(write, &served->writes.list, place) {
		if (write->is_promised && !strcmp(write->file, file))
			return value_can_be_repeated(served->set, file, write->value) ?
				       write->value :
				       NULL;
	}
	return NULL;
}

const char *served_value(const struct served *served, const char *file)
{
	return served_promise(served, file) ?: newest_value(served, file);
}

/* A silent set takes a second to say nothing, and the driver is asking it anyway. */
static bool is_known_silent(const struct served *served, const struct live_set *live)
{
	return is(live_value(live, "link", NULL), "silent") &&
	       sysfs_number(served->set->directory, "device/poll_ms");
}

/* Reading the volume raises its bar on some TVs. Whoever watches it has said that this is fine. */
static bool knows_volume(const struct served *served, struct live_set *live)
{
	char watched[SYSFS_VALUE_SIZE];

	live_want(live, "volume", 0);
	sysfs_read(served->set->directory, "watch", watched, sizeof(watched));
	return live_value(live, "volume", NULL) && !served->doubts_volume &&
	       !has_item(watched, "volume");
}

bool served_is_spared(struct served *served, const char *file)
{
	struct live_set *live = served_live(served);

	if (!live || served_phase(served) == PHASE_WARMING || served_promise(served, file))
		return true;
	if (!strcmp(file, "volume"))
		return knows_volume(served, live);
	return is_one_of(file, LIST("power", "fault")) && is_known_silent(served, live);
}
