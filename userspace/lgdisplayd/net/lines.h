/* SPDX-License-Identifier: GPL-2.0-only */
/* Cutting a stream of bytes into lines, in a buffer of a fixed size. */
#ifndef NET_LINES_H
#define NET_LINES_H

#include <stdbool.h>
#include <stddef.h>

#define LONGEST_LINE 255
/* It stands for a NUL and for the cut end of a line that is too long. No protocol takes it. */
#define SPOILT '\x7f'

/* Starts out as all zeroes. */
struct lines {
	char text[LONGEST_LINE + 1];
	size_t length;
};

/*
 * Returns the line that this byte ends, which lasts until the next call, or else NULL. A line ends
 * at CR or LF. Blanks before it, and empty lines, are left out.
 */
char *lines_feed(struct lines *lines, char byte);

#endif
