// SPDX-License-Identifier: GPL-2.0-only
/* lgctl set, on and off: apply a scene to many sets at once. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/service.h"
#include "base/text.h"
#include "conf/lexer.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/advice.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/output/progress.h"
#include "sets/scene.h"
#include "sets/typed.h"

struct writing {
	struct sets sets;
	struct scene scene;
	int json;
	unsigned int stagger_ms;
	long long start_ms;
};

static void write_row(const struct set *set, struct result *row, void *context)
{
	const struct writing *writing = context;
	size_t place = set - writing->sets.items;
	long long due_ms = writing->start_ms + (long long)place * writing->stagger_ms, left_ms;

	while (!stop_requested() && (left_ms = due_ms - clock_ms()) > 0)
		poll(NULL, 0, MIN(left_ms, INT_MAX));
	scene_apply(&writing->scene, set, row);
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

/*
 * After Ctrl-Z the kernel repeats a write that was waiting, but it must not repeat a key or a step,
 * whose answer would then be lost. So a scene that has one of those stops only when it is done.
 */
static void put_off_ctrl_z(const struct writing *writing)
{
	const struct scene *scene = &writing->scene;
	sigset_t signals;

	sigemptyset(&signals);
	for_each_of(set, &writing->sets) {
		for (size_t i = 0; i < scene->files.count; i++) {
			char *value __free(memory) =
				spell_value(set, scene->files.items[i], scene->values.items[i]);

			if (!value_can_be_repeated(set, scene->files.items[i], value))
				sigaddset(&signals, SIGTSTP);
		}
	}
	sigprocmask(SIG_BLOCK, &signals, NULL);
}

static int write_sets(struct writing *writing)
{
	const struct scene *scene = &writing->scene;
	struct sheet sheet = make_sheet(&writing->sets, (const char *const *)scene->files.items,
					scene->files.count);
	bool may_send = scene->goes_on || check_rows(&sheet, scene);

	put_off_ctrl_z(writing);
	defer_stop_signals();
	writing->start_ms = clock_ms();
	if (may_send)
		fill_rows(&sheet, "writing", write_row, writing);
	if (writing->json)
		print_json(sheet_as_json(&sheet, CAN_WRITE));
	else
		say_failures(&sheet);
	if (!may_send && !writing->json && writing->sets.count > 1)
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

static bool add_argument(struct scene *scene, const char *argument)
{
	char *copy __free(memory) = must(strdup(argument)), *value = copy;
	char *file = strsep(&value, "=");

	return value && scene_add(scene, file, trim(value));
}

static _Noreturn void refuse_words(int count, char *const words[])
{
	char *meant = meant_set_command(count, words);

	if (meant)
		usage_error("set takes SETS, and then FILE=VALUE. Did you mean: %s", meant);
	usage_error(
		"set takes SETS, and then FILE=VALUE... or --from FILE, as in: set all power=on");
}

/* Returns the FILE of --from, or NULL. */
static const char *take_options(struct writing *writing, int argc, char **argv)
{
	const struct option options[] = {
		{ "from", required_argument, NULL, 'f' },
		{ "json", no_argument, &writing->json, true },
		{ "stagger", required_argument, NULL, 's' },
		{},
	};
	bool takes_from = !strcmp(argv[0], "set");
	const char *from = NULL;
	int option;

	while ((option = next_option(argc, argv, ":", options + !takes_from)) != -1) {
		if (option == 's' && !parse_seconds(optarg, &writing->stagger_ms))
			usage_error("--stagger takes seconds, such as 2 or 0.5, not '%s'", optarg);
		if (option == 'f' && from)
			usage_error("give one --from");
		if (option == 'f')
			from = optarg;
	}
	return from;
}

int set_command(int argc, char **argv)
{
	static struct writing writing;
	const char *from = take_options(&writing, argc, argv);

	if (from && argc - optind != 1)
		refuse_words(0, NULL);
	if (!from && argc - optind < 2)
		refuse_words(argc - optind, argv + optind);
	for (int i = optind + 1; i < argc; i++) {
		if (!add_argument(&writing.scene, argv[i]))
			refuse_words(argc - optind, argv + optind);
	}
	if ((from && say_fault(read_scene(&writing.scene, from))) ||
	    choose_sets(argv[optind], &writing.sets))
		return EXIT_FAILURE;
	return write_sets(&writing);
}

int switch_command(int argc, char **argv)
{
	static struct writing writing;
	const char *selection;

	take_options(&writing, argc, argv);
	selection = optional_selection(argc, argv);
	if (!selection)
		usage_error("say which sets, as in: lgctl %s all", argv[0]);
	scene_add(&writing.scene, "power", argv[0]);
	return choose_sets(selection, &writing.sets) ? EXIT_FAILURE : write_sets(&writing);
}
