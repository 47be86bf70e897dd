/* SPDX-License-Identifier: GPL-2.0-only */
/* What can be learnt of a tty without changing it. */
#ifndef PORT_TTY_H
#define PORT_TTY_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define TTY_NAME_SIZE 64

bool is_pty(dev_t device);

/* The kernel's name, such as ttyUSB0 or pts3. False unless it is a serial port or a pty. */
bool tty_name(dev_t device, char name[TTY_NAME_SIZE]);

/* Whether a user means the kernel's name of a serial port, be it present or not. */
bool is_tty_name(const char *name);

/* "/dev/ttyUSB0" or "/dev/pts/3", from the kernel's name; to be freed. */
char *tty_path(const char *name);

/* tty_name() for a path, which may be a symbolic link. Returns a fault or NULL. */
char *find_tty(const char *path, dev_t *device, char name[TTY_NAME_SIZE]);

/* If the kernel prints its messages on this port, what to do about that, to be freed; or NULL. */
char *console_advice(const char *tty);

/* Describes other processes that have @device open, as "minicom (pid 7)"; false if none. */
bool find_holders(dev_t device, char *text, size_t size);

#endif
