/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that read the history. They take "sets", "since", "until", "month" and "format". */
#ifndef COMMANDS_REPORTS_H
#define COMMANDS_REPORTS_H

#include "lgdisplayd/commands/command.h"

/* The formats are json, csv and text. */
void history_command(struct command *command);
/* The formats are json and csv. */
void uptime_command(struct command *command);
/* The uptime, with each phase in which a set was lit, dark, off or unobserved. */
void timeline_command(struct command *command);

#endif
