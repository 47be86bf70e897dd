/* SPDX-License-Identifier: GPL-2.0-only */
/* Serves lgctl: see sets/server.h. */
#ifndef COMMANDS_SOCKET_H
#define COMMANDS_SOCKET_H

#include "lgdisplayd/core/daemon.h"

/*
 * Takes the socket's address, so that a second daemon ends before it has sent anything to a
 * set. Returns a fault or NULL.
 */
char *socket_claim(void);
char *socket_serve(struct daemon *daemon);

#endif
