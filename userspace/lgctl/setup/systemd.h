/* SPDX-License-Identifier: GPL-2.0-only */
/* Talking to systemd and udev about the units that hold bound ports. */
#ifndef LGCTL_SETUP_SYSTEMD_H
#define LGCTL_SETUP_SYSTEMD_H

#include <stdbool.h>

/* To be freed. */
char *port_unit(const char *tty);
char *network_unit(const char *file);

/* Each returns whether it worked. Without systemd they do nothing, and fail. */
bool systemctl(const char *verb, const char *unit);
/* Has udev run its rules on the port again. */
bool udev_trigger(const char *tty);
/* The same, unless @tty is NULL, and waits for all that udev has to do. */
bool udev_refresh(const char *tty);

void show_unit_log(const char *unit);

#endif
