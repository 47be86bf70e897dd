// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "base/message.h"
#include "conf/options.h"
#include "lgctl/assignments.h"
#include "lgctl/choose.h"
#include "lgctl/commands.h"
#include "lgctl/json.h"

struct order {
	struct assignments assignments;
	/* Settings from a file may be of another model, so one that fails stops no other. */
	const char *from;
	int json;
};

static void write_row(const struct sheet *sheet, const struct set *set, struct result *row,
		      void *context)
{
	const struct order *order = context;

	for (size_t column = 0; column < sheet->width; column++) {
		if (row[column].error)
			return;
	}
	for (size_t column = 0; column < sheet->width; column++) {
		struct result *result = &row[column];

		*result = write_file(set, sheet->files[column],
				     order->assignments.values.items[column]);
		explain_failure(set, sheet->files[column], result);
		if (result->error && (!order->from || set_is_out_of_reach(set, result)))
			return;
	}
}

/*
 * Checks the arguments against each set's profile, and puts what is wrong in its row. Such a set
 * gets no write. Returns false if any set lacks a file: then no set gets one.
 */
static bool check_rows(const struct sheet *sheet, const struct assignments *assignments)
{
	bool all_have = true;

	for_each_of(set, sheet->sets) {
		struct result *row = row_of(sheet, set);
		bool failed = false;

		for (size_t column = 0; column < sheet->width; column++) {
			bool has = file_access(set, sheet->files[column]) & CAN_WRITE;

			if (!failed || !has)
				row[column] = check_write(set, sheet->files[column],
							  assignments->values.items[column]);
			failed |= !!row[column].error;
			all_have &= has;
		}
	}
	return all_have;
}

static int write_sets(const struct sets *sets, struct order *order)
{
	const struct strings *files = &order->assignments.files;
	struct sheet sheet = make_sheet(sets, (const char *const *)files->items, files->count);
	bool may_send = order->from || check_rows(&sheet, &order->assignments), failed;

	if (may_send)
		fill_rows(&sheet, "writing", write_row, order);
	if (order->json)
		print_sheet_as_json(&sheet, CAN_WRITE);
	else
		say_failures(&sheet);
	if (!may_send && !order->json && sets->count > 1)
		say("nothing was sent to any set");
	failed = any_failure(&sheet);
	sheet_free(&sheet);
	return failed ? -1 : 0;
}

int set_command(int argc, char **argv)
{
	static struct order order;
	static const struct option options[] = {
		{ "json", no_argument, &order.json, true },
		{ "from", required_argument, NULL, 'f' },
		{},
	};
	struct sets sets = {};
	int option, result;

	while ((option = next_option(argc, argv, ":", options)) != -1) {
		if (option == 'f' && order.from)
			usage_error("give one --from");
		if (option == 'f')
			order.from = optarg;
	}
	if (optind == argc || (argc - optind > 1) == !!order.from)
		usage_error(
			"set takes SETS, and then FILE=VALUE... or --from FILE, as in: set all power=on");
	for (int i = optind + 1; i < argc; i++) {
		if (!add_assignment(&order.assignments, argv[i]))
			usage_error(
				"'%s' is not FILE=VALUE. Put commas between sets, and a pattern in quotes",
				argv[i]);
	}

	result = (order.from && read_assignments(&order.assignments, order.from)) ||
		 choose_sets(argv[optind], &sets) || write_sets(&sets, &order);
	sets_free(&sets);
	assignments_free(&order.assignments);
	return result ? EXIT_FAILURE : EXIT_SUCCESS;
}
