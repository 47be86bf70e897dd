/* SPDX-License-Identifier: GPL-2.0-only */
/* A rig whose line is lgbridge and a connection on the guest's loopback. */
#ifndef RIG_BRIDGE_H
#define RIG_BRIDGE_H

#include "rig.h"

#define TEST_MAC "02:00:00:00:00:01"
/* The one in LG's example. */
#define TEST_KEYCODE "12345678"

enum bridge_mode {
	BRIDGE_FRAMES,
	BRIDGE_WORDS,
	BRIDGE_ENCRYPTED,
};

/* Each test has its own, in case an earlier one left something behind. */
unsigned int tcp_port(void);
/* Writes a file in the rig's directory, and returns its path. */
const char *rig_file(const struct rig *rig, const char *name, const char *contents);

/* Starts lgsim on tcp_port(), switched on and listening for Wake-on-LAN. */
void bridge_start_sim(struct rig *rig, enum bridge_mode mode);
/* The arguments with which lgbridge reaches that lgsim, and those with which it wakes it. */
const char *bridge_target(const struct rig *rig, enum bridge_mode mode);
const char *bridge_waking(void);

/* Like rig_attach(). rig_detach() and rig_stop() undo it. */
void bridge_attach(struct rig *rig, const char *format, ...) PRINTF_LIKE(2);
const char *bridge_log(const struct rig *rig);
bool bridge_logs(const struct rig *rig, const char *words);

/* Connects to tcp_port(), as another controller would. */
int bridge_connect(void);
/* Starts another lgsim, on the next port, and returns a socket that is connected to it. */
int bridge_bypass(struct rig *rig, enum bridge_mode mode);

#endif
