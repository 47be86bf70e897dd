/* SPDX-License-Identifier: GPL-2.0-only */
/* The systemd units that hold bound ports. */
#ifndef LGCTL_UNITS_H
#define LGCTL_UNITS_H

#include "common/config.h"

/* To be freed. */
char *port_unit(const char *tty);
char *network_unit(const char *file);

/* Each returns whether it worked. Without systemd they do nothing, and fail. */
bool systemctl(const char *verb, const char *unit);
/* Has udev run its rules on the port again, and waits for all that it has to do. */
bool udev_refresh(const char *tty);

void show_unit_log(const char *unit);

/*
 * Becomes lgattach or lgbridge, as @config needs. @argument is a further one, or NULL.
 * Returns only on failure, having said why.
 */
void exec_holder(const struct config *config, const char *file, const char *argument);

#endif
