/* SPDX-License-Identifier: GPL-2.0-only */
/* All that resolves a name, and so may block. dial() and wake() use a thread each. */
#ifndef LGBRIDGE_DIAL_H
#define LGBRIDGE_DIAL_H

#include "conf/address.h"
#include "lgbridge/line.h"

struct dial_result {
	int fd; /* connected and non-blocking, or -1 */
	char problem[128];
};

/* Writes one struct dial_result to @pipe. @address must last until then. */
void dial(const struct address *address, int pipe);

/* The same for a caller that has nothing else to do. */
struct dial_result dial_and_wait(const struct address *address);

struct wake_target {
	uint8_t mac[MAC_BYTES];
	struct address address;
};

/* Sends Wake-on-LAN, unless it cannot do so by @deadline. */
void wake(const struct wake_target *target, milliseconds deadline);
/* What wake() has not sent yet, it never will. */
void wake_cancel(void);

#endif
