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
	showing_done *done;
};

static void end_showing(struct showing *showing)
{
	if (--showing->waiting)
		return;
	showing->done(showing->command, &showing->sheet);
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

void show_scene(struct command *command, struct sets sets, struct scene scene, showing_done *done)
{
	struct showing *showing = must(malloc(sizeof(*showing)));

	*showing = (struct showing){ command, sets, scene, .waiting = sets.count + 1, done };
	showing->sheet = make_sheet(&showing->sets, (const char *const *)scene.files.items,
				    scene.files.count);
	for_each_of(set, &sets)
		apply_for_person(&command->daemon->keeping, set, &scene, command->origin,
				 note_results, showing);
	end_showing(showing);
}

struct scene in_working_order(const struct scene *given)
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

static void print_sheet(struct command *command, const struct sheet *sheet)
{
	command_end_with(command, sheet_as_json(sheet, CAN_WRITE));
}

void scene_command(struct command *command)
{
	const char *name = json_text(command->arguments, "name") ?: "";
	const struct named_scene *named = find_scene(command->daemon->config, name);
	struct sets chosen = {};

	if (!named)
		command_end(command, OUTCOME_NOT_FOUND,
			    no_such_scene(command->daemon->config, name));
	else if (command_choose(command, &chosen))
		show_scene(command, chosen, in_working_order(&named->scene), print_sheet);
}
