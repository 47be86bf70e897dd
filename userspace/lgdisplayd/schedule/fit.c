// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/schedule/fit.h"

#include <string.h>

#include "base/message.h"
#include "sets/select.h"

#define MOST_NAMED 5

char *sets_of_wall(const struct wall *wall, const struct sets *known, struct sets *chosen)
{
	char *fault __free(memory) = select_sets(known, sets_of(&wall->section), chosen);
	size_t count = (size_t)wall->layout.columns * wall->layout.rows;

	if (!fault && chosen->count != count)
		fault = text_of("%s takes %zu sets, not %zu", wall->layout.text, count,
				chosen->count);
	for_each_of(set, chosen) {
		if (!fault && !set->id)
			fault = text_of("the broadcast set %s has no place in it", set->name);
	}
	if (!fault)
		return NULL;
	sets_free(chosen);
	return text_of("the wall '%s' is not tiled: %s", wall->section.name, fault);
}

/* Sets that share a trouble share a line. */
struct trouble {
	char *text, *names;
	size_t count;
};

struct troubles {
	struct trouble *items;
	size_t count;
};

static void check_value(struct troubles *troubles, const struct set *set, const char *place,
			const char *file, const char *value)
{
	struct result check __free(result) = check_write(set, file, value);
	char *text __free(memory) = NULL;
	struct trouble *trouble = NULL;

	if (!check.error)
		check = check_limit(set, file, value);
	if (!check.error || check.reason == REASON_MISSING)
		return;
	text = text_of("cannot take %s: %s", place, check.cause);
	for_each_in(other, troubles)
		trouble = strcmp(other->text, text) != 0 ? trouble : other;
	trouble = trouble ?: append(troubles, { copy_of(text) });
	if (trouble->count++ < MOST_NAMED)
		text_add(&trouble->names, "%s%s", trouble->names ? ", " : "", set->name);
}

static bool uses_scene(const struct schedule *schedule, const struct named_scene *named)
{
	bool uses = schedule->otherwise == named;

	for_each_in(layer, &schedule->layers)
		uses |= layer->scene == named;
	return uses;
}

static void check_scenes(struct troubles *troubles, const struct server_config *config,
			 const struct set *set)
{
	const struct schedule *schedule = schedule_of(config, set);

	for_each_in(named, &config->scenes) {
		char *place __free(memory) = text_of("the scene '%s'", named->section.name);

		for (size_t i = 0;
		     schedule && uses_scene(schedule, named) && i < named->scene.files.count; i++)
			check_value(troubles, set, place, named->scene.files.items[i],
				    named->scene.values.items[i]);
	}
}

static void check_selection(struct strings *warnings, const struct server_config *config,
			    const struct schedule *schedule, const struct sets *known)
{
	struct sets chosen __free(sets) = {};
	char *fault __free(memory) = select_sets(known, sets_of(&schedule->section), &chosen);
	bool is_followed = false;

	for_each_of(set, &chosen)
		is_followed |= schedule_of(config, set) == schedule;
	if (fault || !is_followed)
		strings_take(
			warnings,
			text_of("the schedule '%s': %s", schedule->section.name,
				fault ?:
					"no set follows it; a set follows the last schedule that selects it"));
}

struct strings config_warnings(const struct server_config *config, const struct sets *known)
{
	struct strings warnings = {};
	struct troubles troubles = {};

	for_each_in(schedule, &config->schedules)
		check_selection(&warnings, config, schedule, known);
	for_each_of(set, known)
		check_scenes(&troubles, config, set);
	for_each_in(wall, &config->walls) {
		struct sets chosen __free(sets) = {};
		char *place __free(memory) = text_of("the wall '%s'", wall->section.name);
		char *warning = sets_of_wall(wall, known, &chosen);

		if (warning)
			strings_take(&warnings, warning);
		for_each_of(set, &chosen)
			check_value(&troubles, set, place, "tile_mode", wall->layout.text);
	}
	for_each_in(trouble, &troubles) {
		if (trouble->count > MOST_NAMED)
			text_add(&trouble->names, " and %zu more", trouble->count - MOST_NAMED);
		strings_take(&warnings, text_of("%s %s", trouble->names, trouble->text));
		free(trouble->names);
		free(trouble->text);
	}
	free(troubles.items);
	return warnings;
}
