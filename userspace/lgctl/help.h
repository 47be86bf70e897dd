/* SPDX-License-Identifier: GPL-2.0-only */
/* What lgctl says of itself, and of each command. */
#ifndef LGCTL_HELP_H
#define LGCTL_HELP_H

struct command_help {
	const char *summary; /* its lines in the list of commands; NULL to leave it out */
	const char *usage, *details, *examples;
};

extern const char general_help_start[], general_help_end[];
extern const struct command_help list_help, status_help, get_help, set_help, on_help, off_help,
	wall_help, wait_help, watch_help, metrics_help, bind_help, unbind_help, doctor_help,
	trace_help, schedule_help, scene_help, history_help, uptime_help, account_help;

#endif
