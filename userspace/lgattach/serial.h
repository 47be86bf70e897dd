/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes a serial port or a pty for the driver, and later restores its settings. */
#ifndef LGATTACH_SERIAL_H
#define LGATTACH_SERIAL_H

#include <termios.h>

#include "port/attach.h"

struct serial {
	const char *path;
	dev_t device;
	char tty[TTY_NAME_SIZE];
	int fd;
	/* The settings that the port had before, to be restored. */
	struct termios found;
	struct sp_port *library_port; /* NULL for a pty. Either this or @fd holds the lock. */
	struct port port;
};

/* Loads the module, locks the port and attaches it. Returns 0, or -1 after saying what to do. */
int serial_attach(struct serial *serial, const char *path, const char *baud);
void serial_release(struct serial *serial);

#endif
