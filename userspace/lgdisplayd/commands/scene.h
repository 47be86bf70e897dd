/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that write to sets, as a person's change. */
#ifndef COMMANDS_SCENE_H
#define COMMANDS_SCENE_H

#include "lgdisplayd/commands/command.h"

/* Applies the scene "name", and prints what "lgctl set --json" would. */
void scene_command(struct command *command);

#endif
