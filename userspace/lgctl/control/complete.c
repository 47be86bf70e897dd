// SPDX-License-Identifier: GPL-2.0-only
/* What the shell's completion offers. It causes no traffic, and prints no error. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgctl/commands.h"
#include "sets/files.h"
#include "sets/inventory.h"
#include "sets/select.h"

static struct strings groups_of(const struct set *set, const char *file UNUSED)
{
	return strings_copy(&set->groups);
}

static struct strings readable_files(const struct set *set, const char *file UNUSED)
{
	return files_with_access(set, CAN_READ);
}

static struct strings writable_files(const struct set *set, const char *file UNUSED)
{
	return files_with_access(set, CAN_WRITE);
}

/* A label is offered only if the shell would take it as it is. */
static struct strings values_of(const struct set *set, const char *file)
{
	struct strings values = file_menu(set, file, false);

	for_each_string(label, &set->inputs.labels) {
		if (file_takes_input(file) && made_of(label, NAME_CHARACTERS))
			strings_add(&values, label);
	}
	return values;
}

/* Usage: complete names | groups | readable [SETS] | writable [SETS] | values SETS FILE */
int complete_command(int argc, char **argv)
{
	static const struct {
		const char *name;
		struct strings (*list)(const struct set *set, const char *file);
	} kinds[] = {
		{ "groups", groups_of },
		{ "readable", readable_files },
		{ "writable", writable_files },
		{ "values", values_of },
	};
	static struct bindings bindings;
	struct sets sets __free(sets) = take_inventory(bindings_read(&bindings));
	struct strings printed __free(strings) = {};

	for_each_of(set, &sets) {
		if (argc > 2 && !selection_has(argv[2], set))
			continue;
		if (!strcmp(argv[1], "names"))
			puts(set->name);
		for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
			struct strings offers = {};

			if (!strcmp(argv[1], kinds[i].name))
				offers = kinds[i].list(set, argc > 3 ? argv[3] : "");
			for_each_string(offer, &offers) {
				if (strings_have(&printed, offer))
					continue;
				strings_add(&printed, offer);
				puts(offer);
			}
			strings_free(&offers);
		}
	}
	return EXIT_SUCCESS;
}
