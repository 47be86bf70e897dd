/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Putting the line discipline on a tty, and declaring its sets. This is the body that lgattach and
 * lgbridge share, so unlike the rest of the library it prints.
 */
#ifndef PORT_ATTACH_H
#define PORT_ATTACH_H

#include <termios.h>

#include "port/config.h"
#include "port/tty.h"

/* A variable of the environment: default names, space-separated, that are promised to others. */
#define RESERVED_NAMES "LGDISPLAY_RESERVED_NAMES"

/* For when a scan has found nobody. */
#define HIGHER_IDS "Set IDs of signage go up to 1000: give a higher one with --set, as in --set 120"

/*
 * A program calls parse_options(), service_begin(), require_discipline(), opens its tty,
 * then make_raw(), port_attach(), port_declare(), service_ready() and at last port_detach().
 * Those that return int give 0, or -1 having said why.
 */
struct port {
	int fd;
	int discipline;
	char tty[TTY_NAME_SIZE];
	char directory[TTY_NAME_SIZE + 32]; /* in sysfs */
};

/* Checks our privilege and loads the module. Returns the discipline's number, or -1. */
int require_discipline(void);

/* Raw 8N1 with no flow control, and damaged bytes flagged. B0 keeps the speed. */
int make_raw(int fd, speed_t speed);

/* @fd is a serial port or a pty's slave. */
int port_attach(struct port *port, int fd, int discipline);

/*
 * Writes the tunables, declares the sets and prints their paths. If @config has no set, this
 * scans for some, which takes seconds and needs the traffic to flow, and adds them to it.
 * After a stop signal it fails without a word: check stop_requested().
 */
int port_declare(const struct port *port, struct config *config);

/* After an upgrade, the module that is loaded may lack a profile that the programs have. */
bool offers_profile(const char *directory, const char *profile);

/*
 * Adds the IDs in @range, such as "1-99", that answer. Returns 0 or a negative errno, and is
 * silent.
 */
int scan_ids(const char *directory, const char *range, struct id_list *ids);

/* Adds the sets that answer to @config. If it still has none, set 1 is assumed. */
int port_scan(const char *directory, struct config *config);

/* Needs no privilege, and leaves the descriptor open. */
void port_detach(const struct port *port);

#endif
