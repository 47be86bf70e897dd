// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/reading.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "base/utf8.h"
#include "lgdisplayd/api/polling.h"
#include "lgdisplayd/api/view.h"
#include "lgdisplayd/commands/publish.h"
#include "sets/metrics.h"
#include "sets/select.h"

static const struct kept_set *kept_of(const struct call *call, const struct set *set)
{
	return keeping_find(&call->command.daemon->keeping, set->name);
}

void serve_sets(struct call *call)
{
	struct sets chosen __free(sets) = {};
	struct json_list list = {};

	if (!command_choose(&call->command, &chosen))
		return;
	call_open_output(call);
	list.out = call->command.out;
	for_each_of(set, &chosen)
		json_list_add(&list, view_of_set(kept_of(call, set)));
	json_list_end(&list);
	command_end(&call->command, OUTCOME_DONE, NULL);
}

/* If this returns NULL, it has answered. */
static const struct kept_set *choose_one(struct call *call)
{
	const char *name = call->words.items[0];
	struct sets chosen __free(sets) = {};

	if (selects_by_name(name) && !strchr(name, ','))
		return call_choose(call, name, &chosen) ? kept_of(call, chosen.items) : NULL;
	answer_problem(
		call, 404, "no_set",
		copy_of("this takes one set's name; for several, use /api/v1/sets?sets=SETS"));
	return NULL;
}

void serve_set(struct call *call)
{
	const struct kept_set *kept = choose_one(call);
	json_object *object;

	if (!kept)
		return;
	object = view_of_set(kept);
	json_add(object, "files", view_of_files(kept));
	answer_json(call, object);
}

static void answer_value(const struct set *set, const struct strings *files UNUSED,
			 const struct result *result, void *context)
{
	struct call *call = context;
	char *valid __free(memory) = result->error ? NULL : valid_utf8(result->value), *line;

	if (!valid) {
		answer_failure(call, set->name, result, NULL);
		return;
	}
	line = text_of("%s\n", valid);
	http_answer(call->request, 200, TEXT_TYPE, line, strlen(line));
}

void serve_file(struct call *call)
{
	const char *file = replace_all(lower(call->words.items[1]), '-', '_');
	const struct kept_set *kept = choose_one(call);
	struct result check __free(result) = {};
	struct live_set *set;

	if (!kept)
		return;
	set = live_find(kept->live, kept->keeper.set.name);
	check = !strcmp(file, "raw") ? failure(REASON_ROOT_ONLY, file) :
				       check_read(&kept->keeper.set, file);
	if (!check.error && !set)
		check = failure(REASON_WENT_AWAY, file);
	if (check.error)
		answer_failure(call, kept->keeper.set.name, &check, NULL);
	else
		live_read(set, file, answer_value, call);
}

void serve_scenes(struct call *call)
{
	json_object *array = must(json_object_new_array());

	for_each_in(named, &call->command.daemon->config->scenes) {
		json_object *scene = json_add(array, NULL, json_object_new_object()), *writes;

		json_add_text(scene, "name", named->section.name);
		writes = json_add(scene, "writes", json_object_new_array());
		for (size_t i = 0; i < named->scene.files.count; i++) {
			json_object *write = json_add(writes, NULL, json_object_new_object());

			json_add_text(write, "file", named->scene.files.items[i]);
			json_add_text(write, "value", named->scene.values.items[i]);
		}
	}
	answer_json(call, array);
}

void serve_metrics(struct call *call)
{
	json_object *wishes __free(json) = must(json_object_new_array());
	struct strings ports __free(strings) = {};
	struct sets chosen __free(sets) = {};
	struct sheet sheet;

	if (!command_choose(&call->command, &chosen))
		return;
	polling_note_scrape();
	sheet = make_status_sheet(&chosen);
	for_each_of(set, &chosen) {
		recall_fields(kept_of(call, set), row_of(&sheet, set));
		json_add(wishes, NULL, wish_of(kept_of(call, set)));
		if (!set->is_missing && !strings_have(&ports, set->port))
			strings_add(&ports, set->port);
	}
	call->type = "text/plain; version=0.0.4; charset=utf-8";
	call_open_output(call);
	print_metrics(call->command.out, &sheet, &ports, wishes);
	sheet_free(&sheet);
	command_end(&call->command, OUTCOME_DONE, NULL);
}

void serve_report(struct call *call)
{
	const char *format = json_text(call->command.arguments, "format") ?: "json";
	char *disposition __free(memory) =
		text_of("attachment; filename=\"%s.csv\"", basename(call->route->path));

	if (!is_one_of(format, LIST("json", "csv"))) {
		answer_problem(call, 400, "bad_value",
			       text_of("'%.60s' is no format: use json or csv", format));
		return;
	}
	if (!strcmp(format, "csv")) {
		call->type = "text/csv; charset=utf-8";
		http_add_header(call->request, "Content-Disposition", disposition);
	}
	serve_command(call);
}
