// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/config/config.h"

#include <string.h>

#include "base/message.h"
#include "base/nearest.h"
#include "lgdisplayd/hours/parse.h"
#include "sets/select.h"

const struct named_scene *find_scene(const struct server_config *config, const char *name)
{
	for_each_in(scene, &config->scenes) {
		if (!strcasecmp(scene->section.name, name))
			return scene;
	}
	return NULL;
}

char *no_such_scene(const struct server_config *config, const char *name)
{
	struct strings names __free(strings) = {};
	char *list __free(memory) = NULL, *fault;

	for_each_in(scene, &config->scenes)
		strings_add(&names, scene->section.name);
	list = strings_join(&names, " ");
	fault = text_of("there is no scene '%.60s': the scenes are %s", name, list);
	return add_suggestion(&fault, nearest_word(name, &names));
}

/* A broadcast set has no state that could be kept. */
const struct schedule *schedule_of(const struct server_config *config, const struct set *set)
{
	for (size_t i = config->schedules.count; set->id && i--;) {
		if (selection_has(sets_of(&config->schedules.items[i].section), set))
			return &config->schedules.items[i];
	}
	return NULL;
}

static void section_free(struct named_section *section)
{
	free(section->name);
	for (size_t key = 0; key < CONFIG_KEYS; key++)
		free(section->settings[key].text);
}

static void schedule_free(struct schedule *schedule)
{
	for_each_in(layer, &schedule->layers) {
		free(layer->name);
		free(layer->text);
		hours_free(&layer->hours);
	}
	free(schedule->layers.items);
	hours_free(&schedule->holidays);
	section_free(&schedule->section);
}

void server_config_free(struct server_config *config)
{
	for_each_in(scene, &config->scenes) {
		section_free(&scene->section);
		scene_free(&scene->scene);
		free(scene->lines.items);
	}
	for_each_in(schedule, &config->schedules)
		schedule_free(schedule);
	for_each_in(wall, &config->walls)
		section_free(&wall->section);
	for_each_room(room, config)
		section_free(&room->section);
	for (size_t protocol = 0; protocol < ROOM_PROTOCOLS; protocol++)
		free(config->rooms[protocol].items);
	section_free(&config->history);
	section_free(&config->web.section);
	free(config->scenes.items);
	free(config->schedules.items);
	free(config->walls.items);
	*config = (struct server_config){};
}
