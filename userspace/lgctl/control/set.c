// SPDX-License-Identifier: GPL-2.0-only
/* lgctl set: applies a scene to many sets at once. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "conf/lexer.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/scene.h"

static void write_row(const struct set *set, struct result *row, void *scene)
{
	scene_apply(scene, set, row);
}

/* A bad value stops only its own set. This returns false if a set lacks a file: that stops all. */
static bool check_rows(const struct sheet *sheet, const struct scene *scene)
{
	bool all_have = true;

	for_each_of(set, sheet->sets) {
		scene_check(scene, set, row_of(sheet, set));
		for_each_string(file, &scene->files)
			all_have &= !!(file_access(set, file) & CAN_WRITE);
	}
	return all_have;
}

static int write_sets(const struct sets *sets, struct scene *scene, bool json)
{
	struct sheet sheet =
		make_sheet(sets, (const char *const *)scene->files.items, scene->files.count);
	bool may_send = scene->goes_on || check_rows(&sheet, scene);

	if (may_send)
		fill_rows(&sheet, "writing", write_row, scene);
	if (json)
		print_json(sheet_as_json(&sheet, CAN_WRITE));
	else
		say_failures(&sheet);
	if (!may_send && !json && sets->count > 1)
		say("nothing was sent to any set");
	return finish_sheet(&sheet);
}

/* Settings from a file may be those of another model, so one that fails stops no other. */
static char *read_scene(struct scene *scene, const char *path)
{
	bool is_input = !strcmp(path, "-");
	const char *name = is_input ? "standard input" : path;
	size_t size;
	char *bytes __free(memory) =
		is_input ? stream_bytes(stdin, &size) : file_bytes(path, &size);

	scene->goes_on = true;
	return scene_parse(scene, name, bytes, size);
}

static void add_argument(struct scene *scene, const char *argument)
{
	char *copy __free(memory) = must(strdup(argument)), *value = copy;
	char *file = strsep(&value, "=");

	if (!value || !scene_add(scene, file, trim(value)))
		usage_error(
			"'%s' is not FILE=VALUE. Put commas between sets, and a pattern in quotes",
			argument);
}

int set_command(int argc, char **argv)
{
	static int json;
	static const struct option options[] = {
		{ "json", no_argument, &json, true },
		{ "from", required_argument, NULL, 'f' },
		{},
	};
	static struct scene scene;
	static struct sets sets;
	const char *from = NULL;
	int option;

	while ((option = next_option(argc, argv, ":", options)) != -1) {
		if (option == 'f' && from)
			usage_error("give one --from");
		if (option == 'f')
			from = optarg;
	}
	if (optind == argc || (argc - optind > 1) == !!from)
		usage_error(
			"set takes SETS, and then FILE=VALUE... or --from FILE, as in: set all power=on");
	for (int i = optind + 1; i < argc; i++)
		add_argument(&scene, argv[i]);

	if ((from && say_fault(read_scene(&scene, from))) || choose_sets(argv[optind], &sets))
		return EXIT_FAILURE;
	return write_sets(&sets, &scene, json);
}
