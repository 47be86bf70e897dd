/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that write to sets, as a person's change. */
#ifndef COMMANDS_SCENE_H
#define COMMANDS_SCENE_H

#include "lgdisplayd/commands/command.h"

/* It ends the command. The sheet is freed afterwards. */
typedef void showing_done(struct command *command, const struct sheet *sheet);

/* Writes to all the @sets at once. Takes over @sets and @scene. */
void show_scene(struct command *command, struct sets sets, struct scene scene, showing_done *done);
/*
 * A copy that goes on after a failure. Only a set that is on takes settings, so power goes first,
 * or else last if it is "off".
 */
struct scene in_working_order(const struct scene *given);

/* Applies the scene "name", and prints what "lgctl set --json" would. */
void scene_command(struct command *command);

#endif
