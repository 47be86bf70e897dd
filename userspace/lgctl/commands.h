/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each gets its own name in argv[0], and returns the exit status. */
#ifndef LGCTL_COMMANDS_H
#define LGCTL_COMMANDS_H

/* main.c has answered --help, but this is for an -h that has other letters behind it. */
#define WHERE_HELP_IS "Try 'lgctl help COMMAND'.\n"

int list_command(int argc, char **argv);
int get_command(int argc, char **argv);
int set_command(int argc, char **argv);
int switch_command(int argc, char **argv); /* on and off */
int wall_command(int argc, char **argv);
int wait_command(int argc, char **argv);
int watch_command(int argc, char **argv);
int metrics_command(int argc, char **argv);
int schedule_command(int argc, char **argv);
int scene_command(int argc, char **argv);
int history_command(int argc, char **argv);
int uptime_command(int argc, char **argv);
int account_command(int argc, char **argv);
int bind_command(int argc, char **argv);
int unbind_command(int argc, char **argv);
int doctor_command(int argc, char **argv);
int trace_command(int argc, char **argv);

/* For the udev rule, the units and completion. */
int complete_command(int argc, char **argv);
int udev_match_command(int argc, char **argv);
int start_all_command(int argc, char **argv);
int serve_port_command(int argc, char **argv);
int serve_network_command(int argc, char **argv);

#endif
