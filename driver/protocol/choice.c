// SPDX-License-Identifier: GPL-2.0-only
/* Look-ups in a list of named choices. Each returns NULL for no match. */

#include "protocol/choice.h"

static bool lg_choice_is_for(const struct lg_choice *choice, u8 family)
{
	return !choice->only || (choice->only & family);
}

const struct lg_choice *lg_choice_at(const struct lg_choice *list, u8 family, unsigned int index)
{
	for (; list && list->name; list++) {
		if (lg_choice_is_for(list, family) && !index--)
			return list;
	}
	return NULL;
}

const struct lg_choice *lg_choice_by_name(const struct lg_choice *list, u8 family, const char *name)
{
	for (; list && list->name; list++) {
		if (lg_choice_is_for(list, family) && !strcmp(list->name, name))
			return list;
	}
	return NULL;
}

const struct lg_choice *lg_choice_by_code(const struct lg_choice *list, u8 family, u64 code)
{
	for (; list && list->name; list++) {
		if (lg_choice_is_for(list, family) &&
		    (list->code == code || (list->alias && list->alias == code)))
			return list;
	}
	return NULL;
}

/* The longest match wins: "zoom 2" is zoom2, not zoom and a stray 2. */
const struct lg_choice *lg_choice_take(const struct lg_choice *list, u8 family,
				       struct lg_text *text)
{
	const struct lg_text start = *text;
	const struct lg_choice *best = NULL;

	for (; list->name; list++) {
		struct lg_text rest = start;

		if (lg_choice_is_for(list, family) && lg_text_take_name(&rest, list->name) &&
		    rest.at > text->at) {
			best = list;
			*text = rest;
		}
	}
	return best;
}

const struct lg_choice *lg_switch_choice(const struct lg_command *command, u8 family, bool on)
{
	return lg_choice_by_name(command->choices, family, on ? "on" : "off");
}

bool lg_is_switch(const struct lg_command *command, u8 family)
{
	return lg_switch_choice(command, family, true) && lg_switch_choice(command, family, false);
}
