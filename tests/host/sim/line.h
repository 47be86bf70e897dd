/* SPDX-License-Identifier: GPL-2.0-only */
/* The output side of the simulated machine's tty. */
#ifndef SIM_LINE_H
#define SIM_LINE_H

#include "wire/transmit.h"

struct sim_line {
	/* How many more bytes it takes; -1 for any number. */
	int room;
	/* It takes bytes, but keeps them until line_recover(). */
	bool stalled;
	/* A flush drops the bytes that it keeps. On a USB adapter it does not. */
	bool can_flush;
	/* Optional: called before each write, and with what goes on to the cable. */
	void (*before_write)(void);
	void (*leaving)(const char *bytes, size_t len);

	char kept[256];
	size_t kept_len;
};

extern struct sim_line line;
extern const struct lg_line_ops line_ops;

void line_recover(void);

#endif
