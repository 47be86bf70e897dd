/* SPDX-License-Identifier: GPL-2.0-only */
/* lgdisplayd on the simulated machine of live/world.h, with a wall clock that a test can set. */
#ifndef DAEMON_SITE_H
#define DAEMON_SITE_H

#include "lgdisplayd/commands/command.h"
#include "live/world.h"

#define BERLIN "CET-1CEST,M3.5.0,M10.5.0/3"

/* Begins the world in Berlin, with a new state directory, at a time like "2027-01-04 07:59". */
void site_begin(const char *time);
const char *site_path(const char *name);
/* Removes that directory. */
void site_end(void);

void site_start(const char *config);
void site_reload(const char *config);
void site_stop(void);
struct daemon *site_daemon(void);

time_t site_time(const char *text);
void set_clock(time_t time);
/* Lets time pass until then. */
void pass_until(const char *time);

/* Runs the command with these arguments in JSON. Returns its output, or "!" and its message. */
const char *ask(void (*run)(struct command *command), const char *arguments);
/* What has been logged since the last call. */
const char *logged(void);

#endif
