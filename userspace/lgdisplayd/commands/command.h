/* SPDX-License-Identifier: GPL-2.0-only */
/* One request to the daemon, such as "uptime", and the parts that all commands share. */
#ifndef COMMANDS_COMMAND_H
#define COMMANDS_COMMAND_H

#include "lgdisplayd/core/daemon.h"
#include "sets/server.h"

/* The caller sets all but the last two members. */
struct command {
	struct daemon *daemon;
	json_object *arguments;
	const char *origin; /* who asks, for the history */
	FILE *out;
	/* It is called exactly once, perhaps before the command's own function returns. */
	void (*done)(struct command *command);
	const char *scope; /* a selection of the sets that the asker may see; NULL for all */
	enum outcome outcome;
	char *message; /* unless it is done; for the caller to free */
};

/* Takes over @message. */
void command_end(struct command *command, enum outcome outcome, char *message);
/* Takes over @value, and prints it. */
void command_end_with(struct command *command, json_object *value);

/* As select_sets(), but no @selection chooses all, even if there are none. */
char *choose_among(const struct sets *known, const char *selection, struct sets *chosen);
/* Drops the @sets that are outside the @scope, which may be NULL. */
void keep_to_scope(struct sets *sets, const char *scope);
/*
 * Chooses the sets in the scope that the argument "sets" selects, or all of them if there is no
 * such argument. If this returns false, the command has ended.
 */
bool command_choose(struct command *command, struct sets *chosen);

#endif
