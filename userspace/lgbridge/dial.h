/* SPDX-License-Identifier: GPL-2.0-only */
/* Connecting and waking. Both resolve a name, which may block, so each runs in a thread. */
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

/* Like dial(), but blocks and returns the result. */
struct dial_result dial_and_wait(const struct address *address);

struct wake_target {
	uint8_t mac[MAC_BYTES];
	struct address address;
};

/* Sends Wake-on-LAN, unless it cannot do so by @deadline. */
void wake(const struct wake_target *target, milliseconds deadline);
/* Stops wake() from sending any packet that it has not sent yet. */
void wake_cancel(void);

#endif
