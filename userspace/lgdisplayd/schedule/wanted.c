// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/wanted.h"

#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "lgdisplayd/hours/calendar.h"
#include "lgdisplayd/hours/match.h"
#include "lgdisplayd/schedule/local_time.h"
#include "protocol/value.h"

static uint64_t layers_in_minute(const struct schedule *schedule, long long minute)
{
	uint64_t layers = 0;

	for (size_t i = 0; i < schedule->layers.count; i++) {
		if (hours_match(&schedule->layers.items[i].hours, &schedule->holidays,
				minute / MINUTES_PER_DAY, minute % MINUTES_PER_DAY))
			layers |= 1ULL << i;
	}
	return layers;
}

uint64_t layers_at(const struct schedule *schedule, time_t time)
{
	return layers_in_minute(schedule, local_minute(time));
}

/* A file keeps the place of its first mention, and takes the value of its last. */
static void lay_over(struct scene *scene, const char *file, const char *value)
{
	for (size_t i = 0; i < scene->files.count; i++) {
		if (!strcmp(scene->files.items[i], file)) {
			free(scene->values.items[i]);
			scene->values.items[i] = copy_of(value);
			return;
		}
	}
	scene_add(scene, file, value);
}

const char *power_of(const struct scene *scene, const char *before)
{
	for (size_t i = scene->files.count; i--;) {
		const char *value = scene->values.items[i];
		bool on;

		if (!strcmp(scene->files.items[i], "power") &&
		    !lg_value_parse_switch(value, strlen(value), &on))
			return on ? "on" : "off";
	}
	return before;
}

static void add_scene(struct wanted *wanted, const struct named_scene *named)
{
	const struct scene *scene = &named->scene;
	const struct strings *names = &wanted->scenes;

	if (!names->count || strcmp(names->items[names->count - 1], named->section.name) != 0)
		strings_add(&wanted->scenes, named->section.name);
	for (size_t i = 0; i < scene->files.count; i++) {
		if (strcmp(wanted->power ?: "", "off") != 0 &&
		    strcmp(scene->files.items[i], "power") != 0)
			lay_over(&wanted->scene, scene->files.items[i], scene->values.items[i]);
	}
}

static struct wanted wanted_of(const struct schedule *schedule, uint64_t layers)
{
	const struct named_scene *stack[1 + MOST_LAYERS] = {};
	struct wanted wanted = { .settings = copy_of("") };
	size_t count = 1;

	for (size_t i = 0; i < schedule->layers.count; i++) {
		if (!(layers & 1ULL << i))
			continue;
		stack[count] = schedule->layers.items[i].scene;
		wanted.power = power_of(&stack[count++]->scene, wanted.power);
	}
	if (!wanted.power && schedule->otherwise) {
		stack[0] = schedule->otherwise;
		wanted.power = power_of(&stack[0]->scene, NULL);
	}
	if (wanted.power)
		scene_add(&wanted.scene, "power", wanted.power);
	for (size_t i = !stack[0]; i < count; i++)
		add_scene(&wanted, stack[i]);
	for (size_t i = 0; i < wanted.scene.files.count; i++)
		text_add(&wanted.settings, "%s%s=%s", i ? " " : "", wanted.scene.files.items[i],
			 wanted.scene.values.items[i]);
	return wanted;
}

struct wanted wanted_at(const struct schedule *schedule, time_t time)
{
	return wanted_of(schedule, layers_at(schedule, time));
}

void wanted_free(struct wanted *wanted)
{
	strings_free(&wanted->scenes);
	scene_free(&wanted->scene);
	free(wanted->settings);
	*wanted = (struct wanted){};
}

char *scene_names(const struct wanted *wanted)
{
	return wanted->scenes.count ? strings_join(&wanted->scenes, " ") : copy_of("none");
}

static char *scene_settings(const struct wanted *wanted)
{
	return copy_of(wanted->settings);
}

static long long next_edge(const struct schedule *schedule, long long minute)
{
	int of_day = minute % MINUTES_PER_DAY, next = MINUTES_PER_DAY;

	for_each_in(layer, &schedule->layers)
		next = MIN(next, hours_next_edge(&layer->hours, of_day));
	return minute - of_day + next;
}

static char *describe_layers(const struct schedule *schedule, uint64_t layers,
			     char *(*describe)(const struct wanted *wanted))
{
	struct wanted wanted __free(wanted) = wanted_of(schedule, layers);

	return describe(&wanted);
}

static time_t next_change(const struct schedule *schedule, time_t time, time_t limit,
			  char *(*describe)(const struct wanted *wanted))
{
	long long minute = local_minute(time), last = local_minute(limit);
	uint64_t layers = layers_in_minute(schedule, minute);
	char *before __free(memory) = describe_layers(schedule, layers, describe);

	while ((minute = next_edge(schedule, minute)) <= last) {
		char *after __free(memory) = NULL;

		if (layers_in_minute(schedule, minute) == layers)
			continue;
		/* If summer time skips this minute, what counts is the one that it lands on. */
		time = start_of_minute(minute);
		minute = local_minute(time);
		layers = layers_in_minute(schedule, minute);
		after = describe_layers(schedule, layers, describe);
		if (strcmp(before, after) != 0)
			return time;
	}
	return 0;
}

time_t next_scenes(const struct schedule *schedule, time_t time, time_t limit)
{
	return next_change(schedule, time, limit, scene_names);
}

time_t next_settings(const struct schedule *schedule, time_t time, time_t limit)
{
	return next_change(schedule, time, limit, scene_settings);
}
