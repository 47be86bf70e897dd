/* SPDX-License-Identifier: GPL-2.0-only */
/* The pty that the driver takes for a serial line, and how long its callers wait. */
#ifndef LGBRIDGE_LINE_H
#define LGBRIDGE_LINE_H

#include <limits.h>

#include "port/attach.h"

typedef long long milliseconds;

#define NEVER LLONG_MAX

/*
 * In percent of timeout_ms, from when a frame comes. It waits so long for a peer to hang
 * up, is dropped if it has not been sent, and is given up. The rest of the time is for closing
 * the connection, and having a new one for the driver's retry.
 */
#define WAIT_SHARE 40
#define HOLD_SHARE 60
#define PATIENCE_SHARE 80

struct line {
	int master;
	struct port port;
};

/* Returns 0, or -1 having said why. */
int line_open(struct line *line, int discipline);
void line_close(const struct line *line);
void line_write(const struct line *line, const void *data, size_t length);

/* The main thread reads the clock once for each round of work, as that can be a system call. */
void begin_round(void);
milliseconds now_ms(void);

/* timeout_ms and set @id's warmup_ms, which can change at any time. 0 if they cannot be read. */
milliseconds line_timeout(const struct line *line);
milliseconds line_warmup(const struct line *line, unsigned int id);

/* The earliest that a frame can be overdue, whatever timeout_ms is. A quick answer needs no more.
 */
milliseconds line_first_look(milliseconds since);

/*
 * Has that share of timeout_ms passed since @since? If not, this brings *@due forward to when to
 * ask again.
 */
bool line_share_has_passed(const struct line *line, milliseconds since, unsigned int percent,
			   milliseconds *due);
/* The same for a frame's whole time: the driver is about to tell its caller that it failed. */
bool line_is_overdue(const struct line *line, milliseconds since, bool is_slow, milliseconds *due);

#endif
