/* SPDX-License-Identifier: GPL-2.0-only */
/* Serves lgctl: see sets/server.h. */
#ifndef COMMANDS_SOCKET_H
#define COMMANDS_SOCKET_H

#include "lgdisplayd/core/daemon.h"

/* Takes the address, so call it before anything is sent. Returns a fault, also if a daemon has it.
 */
char *socket_claim(void);
char *socket_serve(struct daemon *daemon);

#endif
