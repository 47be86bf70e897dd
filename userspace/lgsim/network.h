/* SPDX-License-Identifier: GPL-2.0-only */
/* The sets' end of a TCP connection on loopback, and their ear for Wake-on-LAN. */
#ifndef LGSIM_NETWORK_H
#define LGSIM_NETWORK_H

#include "bytes.h"
#include "loop.h"

/* Each is false if its text is wrong. */
bool network_choose_address(const char *text);
bool network_choose_mac(const char *text);

void network_open(bool words);
void network_write(const struct bytes *bytes);
void network_hang_up(void);
/* The present connection stays up, but nothing on it is heard any more. */
void network_freeze(void);
/* NULL if none was chosen. */
const char *network_mac(void);
/* Opens or closes the port to suit the sets. Takes and returns the time to run again. */
nanoseconds network_run(nanoseconds now, nanoseconds wire_due);

#endif
