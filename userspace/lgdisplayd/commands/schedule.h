/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands about schedules. Each prints JSON. */
#ifndef COMMANDS_SCHEDULE_H
#define COMMANDS_SCHEDULE_H

#include "lgdisplayd/commands/command.h"

/* Each set's wanted and actual state. */
void schedule_command(struct command *command);
/* The plan of the seven days from today on. */
void week_command(struct command *command);
void resume_command(struct command *command);

#endif
