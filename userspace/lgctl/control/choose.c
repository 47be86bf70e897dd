// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/control/choose.h"

#include <getopt.h>

#include "base/message.h"
#include "sets/inventory.h"
#include "sets/select.h"

const char *optional_selection(int argc, char **argv)
{
	if (argc - optind > 1)
		usage_error(
			"too many arguments for %s: put commas between sets, and a pattern in quotes",
			argv[0]);
	return optind < argc ? argv[optind] : NULL;
}

int choose_sets(const char *selection, struct sets *chosen)
{
	struct bindings bindings __free(bindings) = {};
	struct sets known = take_inventory(bindings_read(&bindings));
	char *fault = NULL;

	*chosen = known;
	if (selection) {
		fault = select_sets(&known, selection, chosen);
		sets_free(&known);
	}
	if (!selection || fault || !selects_by_name(selection))
		say_warnings(unread_file_warnings(&bindings));
	return say_fault(fault);
}
