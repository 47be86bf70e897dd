/* SPDX-License-Identifier: GPL-2.0-only */
/* The pty that the driver takes for a serial line, and how long its callers wait. */
#ifndef LGBRIDGE_LINE_H
#define LGBRIDGE_LINE_H

#include <limits.h>

#include "common/attach.h"

typedef long long milliseconds;

#define NEVER LLONG_MAX

struct line {
	int master;
	struct port port;
};

/* Returns 0, or -1 having said why. */
int line_open(struct line *line, int discipline);
void line_close(const struct line *line);
void line_write(const struct line *line, const void *data, size_t length);

milliseconds now_ms(void);

/*
 * When to give up a frame that came at @since: the driver is then about to tell its caller that
 * it failed. This reads timeout_ms, which can change at any time.
 */
milliseconds line_deadline(const struct line *line, milliseconds since);
/* The earliest that it can be, whatever timeout_ms is. A quick answer needs no more. */
milliseconds line_first_look(milliseconds since);
/* How long a frame may take in all. */
milliseconds line_patience(const struct line *line);

#endif
