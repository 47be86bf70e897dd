/* SPDX-License-Identifier: GPL-2.0-only */
/* The port that a command line names, with what its file and the options say. */
#ifndef LGCTL_SETUP_TARGET_H
#define LGCTL_SETUP_TARGET_H

#include "port/bindings.h"

struct target {
	struct bindings *bindings;
	struct adapter adapter; /* all zeroes for a display on the network */
	const struct config *file; /* NULL if the port is not bound */
	struct config config; /* the file's settings, then the options' */
};

/* @request has a device or a usb_id. Returns 0, or -1 having named the cure. */
int find_target(struct target *target, struct bindings *bindings, const struct config *request);

/* The unit that holds it when it is bound by @file; to be freed. */
char *target_unit(const struct target *target, const char *file);

/* Whether it is attached now, and under what name. */
bool target_port(const struct target *target, char port[TTY_NAME_SIZE]);

#endif
