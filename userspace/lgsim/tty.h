/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets' end of a pty or a serial port. */
#ifndef LGSIM_TTY_H
#define LGSIM_TTY_H

#include "bytes.h"

/* The link is removed at exit. */
void tty_open_pty(const char *link);
void tty_open_serial(const char *device, unsigned int baud);
void tty_write(const struct bytes *bytes);

#endif
