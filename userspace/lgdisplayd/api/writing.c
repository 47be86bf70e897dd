// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/writing.h"

#include "base/message.h"
#include "lgdisplayd/api/body.h"
#include "lgdisplayd/commands/scene.h"

/*
 * One failure stands for all in the status. A set that has failed outright comes before
 * "replaced".
 */
static void answer_sheet(struct command *command, const struct sheet *sheet)
{
	struct call *call = container_of(command, struct call, command);
	const struct result *worst = NULL;
	const char *name = NULL;

	for_each_of(set, sheet->sets) {
		const struct result *failed = first_failure(row_of(sheet, set), sheet->width);

		if (failed && (!worst || worst->reason == REASON_REPLACED)) {
			worst = failed;
			name = set->name;
		}
	}
	if (worst)
		answer_failure(call, name, worst, sheet_as_json(sheet, CAN_WRITE));
	else
		answer_json(call, sheet_as_json(sheet, CAN_WRITE));
}

/* The files that lgmqtt may write: the displays' commands, but for those that can do harm. */
static struct result check_permission(const struct set *set, const char *file)
{
	if (!file_access(set, file) || file_is_safe_command(set, file))
		return (struct result){};
	return failure_with(REASON_DENIED, text_of("%s: cannot be written over HTTP", file));
}

static struct result check_all_but_presence(const struct set *set, const char *file,
					    const char *value)
{
	struct result check = check_write(set, file, value);

	if (check.reason == REASON_MISSING)
		result_free(&check);
	else if (!check.error)
		check = check_limit(set, file, value);
	return check;
}

/*
 * A mistake in the request stops it for all sets. A named scene needs no check: the daemon's file
 * allows only safe commands in it, and it goes on where a model lacks one. If this returns false,
 * it has answered.
 */
static bool check_scene(struct call *call, const struct sets *chosen, const struct scene *scene)
{
	if (scene->goes_on)
		return true;
	for_each_of(set, chosen) {
		for (size_t i = 0; i < scene->files.count; i++) {
			const char *file = scene->files.items[i];
			struct result check __free(result) = check_permission(set, file);

			if (!check.error)
				check = check_all_but_presence(set, file, scene->values.items[i]);
			if (check.error) {
				answer_failure(call, set->name, &check, NULL);
				return false;
			}
		}
	}
	return true;
}

/* Takes over @scene, and @fault, which is that of making it. */
static void write_to(struct call *call, const char *selection, struct scene scene, char *fault)
{
	struct sets chosen = {};

	if (fault) {
		answer_problem(call, 400, "bad_value", fault);
	} else if (call_choose(call, selection, &chosen) && check_scene(call, &chosen, &scene)) {
		show_scene(&call->command, chosen, scene, answer_sheet);
		return;
	}
	sets_free(&chosen);
	scene_free(&scene);
}

void serve_put(struct call *call)
{
	struct scene scene = {};
	char *fault = parse_value(call->words.items[1], call->request->body,
				  call->request->body_size, &scene);

	write_to(call, call->words.items[0], scene, fault);
}

void serve_post(struct call *call)
{
	struct scene scene = {};
	char *fault = parse_values(call->request->body, call->request->body_size, &scene);

	write_to(call, call->words.items[0], scene, fault);
}

/* So that a parameter which was forgotten does not change every display. */
static char *check_sets_given(const struct call *call)
{
	return json_text(call->command.arguments, "sets") ?
		       NULL :
		       text_of("say which sets, as in %s?sets=all", call->request->path);
}

void serve_scene(struct call *call)
{
	const struct server_config *config = call->command.daemon->config;
	const struct named_scene *named = find_scene(config, call->words.items[0]);
	char *selection __free(memory) = copy_of(json_text(call->command.arguments, "sets"));

	if (named)
		write_to(call, selection, in_working_order(&named->scene), check_sets_given(call));
	else
		answer_problem(call, 404, "no_scene", no_such_scene(config, call->words.items[0]));
}

void serve_resume(struct call *call)
{
	char *fault = check_sets_given(call);

	if (fault)
		answer_problem(call, 400, "bad_value", fault);
	else
		serve_command(call);
}
