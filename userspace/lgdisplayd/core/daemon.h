/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the running daemon, joined up. It needs the loop, and is never freed. */
#ifndef CORE_DAEMON_H
#define CORE_DAEMON_H

#include "lgdisplayd/accounts/accounts.h"
#include "lgdisplayd/core/recorder.h"

struct daemon {
	struct server_config *config;
	struct keeping keeping;
	struct recorder recorder;
	struct accounts accounts;
	struct alarm stop_check;
	bool is_history_stopped;
	long long stop_by_ms;
	void (*stopped)(void);
};

/* Both take over @config, which is from malloc(). The first returns a fault or NULL. */
char *daemon_start(struct daemon *daemon, struct server_config *config, const char *directory);
void daemon_configure(struct daemon *daemon, struct server_config *config);

/* Saves what there is to save, and then makes the call. A slow disk gets a few seconds. */
void daemon_stop(struct daemon *daemon, void (*stopped)(void));

#endif
