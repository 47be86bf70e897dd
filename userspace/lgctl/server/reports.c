// SPDX-License-Identifier: GPL-2.0-only
/* lgctl history and lgctl uptime. */
#include <string.h>

#include "base/message.h"
#include "base/times.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/print.h"
#include "lgctl/server/ask.h"

/* Sets *@format to "json", "csv" or NULL. */
static json_object *read_request(int argc, char **argv, const char **format)
{
	static const struct option options[] = {
		{ "since", required_argument, NULL, 0 }, { "until", required_argument, NULL, 1 },
		{ "month", required_argument, NULL, 2 }, { "json", no_argument, NULL, 3 },
		{ "csv", no_argument, NULL, 4 },	 {},
	};
	json_object *request = make_request(argv[0], NULL);
	int index;

	*format = NULL;
	while ((index = next_option(argc, argv, ":", options)) != -1) {
		if (options[index].has_arg)
			json_add_text(request, options[index].name, optarg);
		else if (*format && *format != options[index].name)
			usage_error("give --json or --csv, not both");
		else
			*format = options[index].name;
	}
	json_add_text(request, "sets", optional_selection(argc, argv));
	return request;
}

int history_command(int argc, char **argv)
{
	const char *format;
	json_object *request = read_request(argc, argv, &format);

	json_add_text(request, "format", format ?: "text");
	ask_and_print(request);
	return EXIT_SUCCESS;
}

static void add_duration(struct table *table, long long seconds)
{
	char *text __free(memory) =
		text_of("%lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60, seconds % 60);

	table_add_cell(table, text);
}

static void add_columns(struct table *table, const char *const *names)
{
	for (; *names; names++)
		table_add_column(table, *names);
}

static void print_totals(json_object *sets)
{
	struct table table = {};

	add_columns(&table, LIST("name", "uptime", "wanted", "lit", "unobserved", "outages",
				 "model", "serial_number"));
	for_each_element(set, sets) {
		long long wanted = json_number(set, "wanted_seconds"),
			  lit = json_number(set, "lit_seconds");
		/* Rounded down, so that 100% means no dark second. */
		long long share = wanted ? lit * 10000 / wanted : 0;
		char *percent __free(memory) = text_of("%lld.%02lld%%", share / 100, share % 100);
		char *outages __free(memory) = text_of(
			"%zu", json_object_array_length(json_object_object_get(set, "outages")));

		table_add_cell(&table, json_text(set, "name"));
		table_add_cell(&table, wanted ? percent : NULL);
		add_duration(&table, wanted);
		add_duration(&table, lit);
		add_duration(&table, json_number(set, "unobserved_seconds"));
		table_add_cell(&table, outages);
		table_add_cell(&table, json_text(set, "model_name"));
		table_add_cell(&table, json_text(set, "serial_number"));
	}
	table_print(&table);
}

static void print_outages(json_object *sets)
{
	struct table table = {};

	for_each_element(set, sets) {
		for_each_element(outage, json_object_object_get(set, "outages")) {
			char *start __free(memory) = readable_time(json_text(outage, "start"));
			time_t from = 0, to = 0;

			parse_time(json_text(outage, "start"), 0, &from);
			parse_time(json_text(outage, "end"), 0, &to);
			table_add_cell(&table, json_text(set, "name"));
			table_add_cell(&table, start);
			add_duration(&table, to - from);
			table_add_cell(&table, json_text(outage, "cause"));
		}
	}
	if (!table.cells.count)
		return;
	add_columns(&table, LIST("name", "dark from", "for", "cause"));
	putchar('\n');
	table_print(&table);
}

int uptime_command(int argc, char **argv)
{
	const char *format;
	json_object *request = read_request(argc, argv, &format), *sets __free(json) = NULL;

	json_add_text(request, "format", format);
	if (format) {
		ask_and_print(request);
		return EXIT_SUCCESS;
	}
	sets = ask_for_json(request);
	print_totals(sets);
	print_outages(sets);
	return EXIT_SUCCESS;
}
