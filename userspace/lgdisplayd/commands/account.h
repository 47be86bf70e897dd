/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of "lgctl account". The caller has made sure that the asker is root. */
#ifndef COMMANDS_ACCOUNT_H
#define COMMANDS_ACCOUNT_H

#include "lgdisplayd/commands/command.h"

/*
 * These two take a "name", and perhaps a "role" and "sets". The first takes a "password" too, and
 * without it only checks the rest. They print an object with any "token", and "warnings".
 */
void account_add_command(struct command *command);
void account_token_command(struct command *command);
void account_remove_command(struct command *command);
void account_list_command(struct command *command);

#endif
