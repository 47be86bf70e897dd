// SPDX-License-Identifier: GPL-2.0-only
/* lgctl wait: returns once the sets exist and can be written to. */
#include <stdlib.h>
#include <unistd.h>

#include "base/message.h"
#include "base/service.h"
#include "base/text.h"
#include "conf/options.h"
#include "lgctl/commands.h"
#include "lgctl/control/choose.h"
#include "lgctl/output/progress.h"
#include "sets/inventory.h"
#include "sets/select.h"

#define DEFAULT_SECONDS 30
#define LOOK_EVERY_MS 100

/* What the set is still waited for; NULL if nothing. */
static const char *hold_up(const struct set *set)
{
	if (set->is_missing)
		return "still missing; run 'sudo lgctl doctor'";
	return set_has_permissions(set) ? NULL : "udev has not given it its permissions";
}

/* At the @last_look it says what is not there. */
static bool all_are_there(struct bindings *bindings, const char *selection, bool last_look)
{
	struct sets known __free(sets) = take_inventory(bindings_read(bindings));
	struct sets chosen __free(sets) = {};
	char *fault __free(memory) = select_sets(&known, selection, &chosen);
	size_t there = 0;

	for_each_of(set, &chosen) {
		const char *cause = hold_up(set);

		if (cause && last_look)
			say_of_set("%s: %s", set->name, cause);
		there += !cause;
	}
	if (fault && last_look)
		say_at(LOG_ERR, "time ran out: %s", fault);
	progress_set(there, chosen.count);
	return !fault && there == chosen.count;
}

static double timeout_of(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (!made_of(text, DIGITS ".") || *end)
		usage_error("--timeout takes seconds, not '%s'", text);
	return seconds;
}

int wait_command(int argc, char **argv)
{
	static const struct option options[] = { { "timeout", required_argument, NULL, 't' }, {} };
	double seconds = DEFAULT_SECONDS, deadline;
	static struct bindings bindings;
	const char *selection;
	bool last_look, there;

	while (next_option(argc, argv, ":", options) != -1)
		seconds = timeout_of(optarg);
	selection = optional_selection(argc, argv);
	if (!selection || !*selection)
		usage_error("wait needs the sets to wait for, such as all");

	deadline = clock_ms() + seconds * 1000;
	progress_begin("waiting", 0);
	do {
		last_look = clock_ms() >= deadline;
		there = all_are_there(&bindings, selection, last_look);
		if (!there && !last_look)
			usleep(LOOK_EVERY_MS * 1000);
	} while (!there && !last_look);
	progress_end();
	if (!there || !selects_by_name(selection))
		say_warnings(unread_file_warnings(&bindings));
	return there ? EXIT_SUCCESS : EXIT_FAILURE;
}
