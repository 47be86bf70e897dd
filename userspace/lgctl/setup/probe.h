/* SPDX-License-Identifier: GPL-2.0-only */
/* Attaching a port for a moment, through lgattach or lgbridge. */
#ifndef LGCTL_SETUP_PROBE_H
#define LGCTL_SETUP_PROBE_H

#include "base/sysfs.h"
#include "port/config.h"
#include "port/tty.h"

struct probe {
	pid_t keeper;
	int lifeline;
	FILE *output;
	char port[TTY_NAME_SIZE];
	char directory[TTY_NAME_SIZE + sizeof(PORT_CLASS)];
};

/*
 * Attaches @config's device with its port settings and no polling. Only set 0 is declared, which
 * causes no traffic; but an ip:// device gets its one set. Returns 0, or -1 once the cause has
 * been given. The holder ends when we do, at the latest.
 */
int probe_begin(struct probe *probe, const struct config *config);
void probe_end(const struct probe *probe);

/* Asks the TV of an ip:// device. To be freed; NULL once the cause has been given. */
char *probe_mac(const struct config *config);

#endif
