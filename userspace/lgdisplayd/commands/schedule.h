/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands about schedules. Each prints JSON. */
#ifndef COMMANDS_SCHEDULE_H
#define COMMANDS_SCHEDULE_H

#include "lgdisplayd/commands/command.h"

/* Adds the set's name, its wanted and actual state, any override, and its next change. */
void add_schedule_state(json_object *object, const struct kept_set *kept);
/* That of each set. */
void schedule_command(struct command *command);
/* The plan of the seven days from today on. */
void week_command(struct command *command);
void resume_command(struct command *command);

#endif
