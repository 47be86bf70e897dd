/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets on the network: a TCP port on loopback, and a UDP port for Wake-on-LAN. */
#ifndef LGSIM_NETWORK_H
#define LGSIM_NETWORK_H

#include "bytes.h"
#include "loop.h"

/* Each returns false if its text is not valid. */
bool network_choose_address(const char *text);
bool network_choose_mac(const char *text);

void network_open(bool words);
void network_write(const struct bytes *bytes);
void network_hang_up(void);
/* The present connection stays up, but nothing on it is heard any more. */
void network_freeze(void);
/* Returns NULL if no MAC address was chosen. */
const char *network_mac(void);
/*
 * Opens or closes the TCP port as the sets go on and off. @wire_due is what wire_run() returned.
 * Returns that, or an earlier time at which this needs to run again.
 */
nanoseconds network_run(nanoseconds now, nanoseconds wire_due);

#endif
