/* SPDX-License-Identifier: GPL-2.0-only */
/* The page and the API as a whole: what the section [web] switches on. */
#ifndef API_WEB_H
#define API_WEB_H

#include "lgdisplayd/core/daemon.h"

/* Call this once the daemon has started. It serves nothing yet. */
void web_start(struct daemon *daemon);
/* Serves what the file says. After a fault, which is returned, all is as it was. */
char *web_configure(const struct server_config *config);
void web_stop(void);

/* For --check. Returns a fault or NULL, and adds to @warnings. */
char *web_check(const struct server_config *config, struct strings *warnings);

#endif
