// SPDX-License-Identifier: GPL-2.0-only
/* Look-ups in a list of named choices. Those that return a choice return NULL for no match. */

#include "protocol/choice.h"

static bool lg_choice_is_for(const struct lg_choice *choice, lg_family_t family)
{
	return !choice->only || (choice->only & family);
}

static bool lg_choice_can_be_written(const struct lg_choice *choice, lg_family_t family)
{
	return lg_choice_is_for(choice, family) && !choice->is_read_only;
}

const struct lg_choice *lg_choice_at(const struct lg_choice *list, lg_family_t family,
				     unsigned int index)
{
	for (; list && list->name; list++) {
		if (lg_choice_can_be_written(list, family) && !index--)
			return list;
	}
	return NULL;
}

const struct lg_choice *lg_choice_by_name(const struct lg_choice *list, lg_family_t family,
					  const char *name)
{
	for (; list && list->name; list++) {
		if (lg_choice_is_for(list, family) && !strcmp(list->name, name))
			return list;
	}
	return NULL;
}

const struct lg_choice *lg_choice_by_code(const struct lg_choice *list, lg_family_t family,
					  u64 code)
{
	for (; list && list->name; list++) {
		if (lg_choice_is_for(list, family) &&
		    (list->code == code || (list->alias && list->alias == code)))
			return list;
	}
	return NULL;
}

/* The longest match wins: "zoom 2" is zoom2, not zoom and a stray 2. */
const struct lg_choice *lg_choice_take(const struct lg_choice *list, lg_family_t family,
				       struct lg_text *text)
{
	const struct lg_text start = *text;
	const struct lg_choice *best = NULL;

	for (; list->name; list++) {
		struct lg_text rest = start;

		if (lg_choice_can_be_written(list, family) &&
		    lg_text_take_name(&rest, list->name) && rest.at > text->at) {
			best = list;
			*text = rest;
		}
	}
	return best;
}

const struct lg_choice *lg_switch_choice(const struct lg_command *command, lg_family_t family,
					 bool on)
{
	return lg_choice_by_name(command->choices, family, on ? "on" : "off");
}

bool lg_is_switch(const struct lg_command *command, lg_family_t family)
{
	return lg_switch_choice(command, family, true) && lg_switch_choice(command, family, false);
}

/*
 * What a request with that opcode and one byte of data does to a set of one of @families. It goes
 * by the bytes and not by a file, so that it also serves for a raw write and for lgbridge.
 */
enum lg_effect lg_effect_of(lg_family_t families, const char opcode[2], u8 code)
{
	const struct lg_command *command;
	const struct lg_choice *choice;

	for (command = lg_commands; command < lg_commands + lg_command_count; command++) {
		if (!command->can_switch || !(command->families & families) ||
		    memcmp(command->opcode, opcode, 2))
			continue;
		choice = lg_choice_by_code(command->choices, families, code);
		if (choice)
			return choice->effect;
	}
	return LG_EFFECT_NONE;
}
