// SPDX-License-Identifier: GPL-2.0-only
/* lgctl schedule and lgctl scene. */
#include <string.h>

#include "base/message.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/server/ask.h"
#include "lgctl/server/week.h"

static void add_cell(struct table *table, char *text)
{
	table_add_cell(table, text);
	free(text);
}

static char *joined(json_object *object, const char *member)
{
	struct strings texts __free(strings) = json_texts(object, member);

	return strings_join(&texts, " ");
}

/* Such as "on input=hdmi1". */
static char *describe_state(json_object *state)
{
	char *text = NULL;

	json_object_object_foreach(state, file, value) {
		bool is_power = !strcmp(file, "power");

		if (value)
			text_add(&text, "%s%s%s%s", text ? " " : "", is_power ? "" : file,
				 is_power ? "" : "=", json_object_get_string(value));
	}
	return text;
}

static void print_states(json_object *sets)
{
	struct table table = {};

	for (const char *const *column =
		     LIST("name", "schedule", "wanted", "actual", "overridden", "next");
	     *column; column++)
		table_add_column(&table, *column);
	for_each_element(set, sets) {
		char *next = readable_time(json_text(set, "next_change"));
		char *scenes __free(memory) = joined(set, "next_scenes");

		table_add_cell(&table, json_text(set, "name"));
		table_add_cell(&table, json_text(set, "schedule"));
		add_cell(&table, describe_state(json_object_object_get(set, "wanted")));
		add_cell(&table, json_number(set, "missing") ?
					 copy_of(MISSING) :
					 describe_state(json_object_object_get(set, "actual")));
		add_cell(&table, joined(set, "overridden_files"));
		add_cell(&table, next ? text_add(&next, " %s", *scenes ? scenes : "none") : NULL);
	}
	table_print(&table);
}

int schedule_command(int argc, char **argv)
{
	static int json, week, resume;
	static const struct option options[] = {
		{ "json", no_argument, &json, true },
		{ "week", no_argument, &week, true },
		{ "resume", no_argument, &resume, true },
		{},
	};
	json_object *answer __free(json) = NULL;
	const char *selection;

	while (next_option(argc, argv, ":", options) != -1)
		;
	selection = optional_selection(argc, argv);
	if (resume && week)
		usage_error("give --week or --resume, not both");
	if (resume && !selection)
		usage_error("say which sets, as in: lgctl schedule --resume all");
	answer = ask_for_json(make_request(week	  ? "week" :
					   resume ? "resume" :
						    "schedule",
					   selection));
	if (json)
		json_print(answer, stdout);
	else if (!json_element(answer, 0))
		say(week ? "there is no schedule to draw: see 'man lgdisplayd'" :
			   "no display is attached: use 'sudo lgctl bind DEVICE'");
	else if (week)
		draw_weeks(answer);
	else if (!resume)
		print_states(answer);
	return EXIT_SUCCESS;
}

int scene_command(int argc, char **argv)
{
	static int json;
	static const struct option options[] = { { "json", no_argument, &json, true }, {} };
	json_object *answer __free(json) = NULL, *request;
	bool has_failed = false;

	while (next_option(argc, argv, ":", options) != -1)
		;
	if (argc - optind != 2)
		usage_error(
			"scene takes a scene's name and then SETS, as in: lgctl scene open all");
	request = make_request("scene", argv[optind + 1]);
	json_add_text(request, "name", argv[optind]);
	answer = ask_for_json(request);
	for_each_element(set, answer) {
		for_each_element(write, json_object_object_get(set, "writes")) {
			has_failed |= !!json_text(write, "reason");
			if (json_text(write, "message") && !json)
				say_of_set("%s: %s", json_text(set, "name"),
					   json_text(write, "message"));
		}
	}
	if (json)
		json_print(answer, stdout);
	return has_failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
