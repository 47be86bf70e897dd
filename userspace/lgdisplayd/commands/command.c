// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/commands/command.h"

#include "base/message.h"
#include "sets/select.h"

void command_end(struct command *command, enum outcome outcome, char *message)
{
	command->outcome = outcome;
	command->message = message;
	command->done(command);
}

void command_end_with(struct command *command, json_object *value)
{
	json_print(value, command->out);
	json_object_put(value);
	command_end(command, OUTCOME_DONE, NULL);
}

void keep_to_scope(struct sets *sets, const char *scope)
{
	size_t count = 0;

	for_each_of(set, sets) {
		if (!scope || selection_has(scope, set))
			sets->items[count++] = *set;
		else
			set_free(set);
	}
	sets->count = count;
}

bool command_choose(struct command *command, struct sets *chosen)
{
	struct sets known __free(sets) = keeping_known_sets(&command->daemon->keeping);
	char *fault;

	keep_to_scope(&known, command->scope);
	fault = choose_among(&known, json_text(command->arguments, "sets"), chosen);
	if (fault)
		command_end(command, OUTCOME_NOT_FOUND, fault);
	return !fault;
}

char *choose_among(const struct sets *known, const char *selection, struct sets *chosen)
{
	char *fault = select_sets(known, selection ?: "all", chosen);

	if (selection)
		return fault;
	free(fault);
	return NULL;
}
