/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What sysfs does not tell of a running port, such as its URL and its sets' groups. The holder
 * leaves the RECORDED keys in a configuration file that any user may read.
 */
#ifndef PORT_RECORD_H
#define PORT_RECORD_H

#include <sys/types.h>

#include "port/config.h"

#define RUN_DIRECTORY "/run/lgdisplay"

/* Set in the environment of a holder that lgctl bind or doctor runs only to look at a port. */
#define PROBING "LGDISPLAY_PROBING"

/* A number that is new each time the tty is attached; 0 while it is not. */
ino_t attachment_of(const char *tty);

void make_run_directory(void);

/* A port works without its record, so neither reports a failure. */
void write_record(const char *tty, const struct config *config);
void remove_records(const char *tty);

/* Whether the holder was run with PROBING. Then the port's sets are nobody's displays. */
bool is_probed(const char *tty);

/* Leaves @record empty if the present attachment has none. */
void read_record(const char *tty, struct config *record);

#endif
