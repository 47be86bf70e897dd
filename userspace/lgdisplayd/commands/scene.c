// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/scene.h"

#include <string.h>

#include "base/message.h"
#include "lgdisplayd/schedule/person.h"
#include "lgdisplayd/schedule/wanted.h"

/* A scene on its way to many sets. */
struct showing {
	struct command *command;
	struct sets sets;
	struct scene scene;
	struct sheet sheet;
	size_t waiting;
};

static void end_showing(struct showing *showing)
{
	if (--showing->waiting)
		return;
	command_end_with(showing->command, sheet_as_json(&showing->sheet, CAN_WRITE));
	sheet_free(&showing->sheet);
	scene_free(&showing->scene);
	sets_free(&showing->sets);
	free(showing);
}

static void note_results(const struct set *set, const struct strings *files,
			 const struct result *results, void *context)
{
	struct showing *showing = context;
	const struct set *own = showing->sets.items;
	struct result *row;

	while (strcmp(own->name, set->name) != 0)
		own++;
	row = row_of(&showing->sheet, own);
	for (size_t i = 0; i < files->count; i++)
		row[i] = (struct result){ copy_of(results[i].value), results[i].error,
					  results[i].reason, copy_of(results[i].cause) };
	end_showing(showing);
}

/* Only a set that is on takes settings, so power goes first, or else last if it is "off". */
static struct scene in_working_order(const struct scene *given)
{
	struct scene scene = { .goes_on = true };

	for (int place = 0; place < 3; place++) {
		for (size_t i = 0; i < given->files.count; i++) {
			const char *file = given->files.items[i], *value = given->values.items[i];

			if (place == (strcmp(file, "power") != 0	       ? 1 :
				      strcmp(power_of(given, "on"), "on") != 0 ? 2 :
										 0))
				scene_add(&scene, file, value);
		}
	}
	return scene;
}

void scene_command(struct command *command)
{
	const char *name = json_text(command->arguments, "name") ?: "";
	const struct named_scene *named = find_scene(command->daemon->config, name);
	struct sets chosen = {};
	struct showing *showing;

	if (!named) {
		command_end(command, OUTCOME_NOT_FOUND,
			    no_such_scene(command->daemon->config, name));
		return;
	}
	if (!command_choose(command, &chosen))
		return;
	showing = must(malloc(sizeof(*showing)));
	*showing = (struct showing){ command, chosen, in_working_order(&named->scene),
				     .waiting = chosen.count + 1 };
	showing->sheet = make_sheet(&showing->sets, (const char *const *)showing->scene.files.items,
				    showing->scene.files.count);
	for_each_of(set, &chosen)
		apply_for_person(&command->daemon->keeping, set, &showing->scene, command->origin,
				 note_results, showing);
	end_showing(showing);
}
