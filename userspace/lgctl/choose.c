// SPDX-License-Identifier: GPL-2.0-only
#include "lgctl/choose.h"

#include <getopt.h>
#include <stdlib.h>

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
	struct sets known = take_inventory();
	char *fault = NULL;
	int result;

	*chosen = known;
	if (selection) {
		fault = select_sets(&known, selection, chosen);
		sets_free(&known);
	}
	if (!selection || fault || !selects_by_name(selection))
		warn_of_unread_files();
	result = fault ? fail("%s", fault) : 0;
	free(fault);
	return result;
}
