/* SPDX-License-Identifier: GPL-2.0-only */
/* The pty that the driver takes for a serial line, and how long its callers wait. */
#ifndef LGBRIDGE_LINE_H
#define LGBRIDGE_LINE_H

#include <limits.h>

#include "port/attach.h"

typedef long long milliseconds;

#define NEVER LLONG_MAX

/*
 * Deadlines for a frame, in percent of timeout_ms from when the driver wrote it. With 1000 ms, it
 * waits up to 400 ms for a peer to hang up, is dropped if it has not been sent by 600 ms, and is
 * given up at 800 ms. The last 200 ms are for making a new connection before the driver's retry.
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
/* Lets the driver send the requests that only we understand. Needs root. */
void line_offer_apps(const struct line *line);
void line_close(const struct line *line);
void line_write(const struct line *line, const void *data, size_t length);

/* The main thread reads the clock once for each round of work, as that can be a system call. */
void begin_round(void);
milliseconds now_ms(void);

/* timeout_ms and set @id's warmup_ms, which can change at any time. 0 if they cannot be read. */
milliseconds line_timeout(const struct line *line);
milliseconds line_warmup(const struct line *line, unsigned int id);

/*
 * The earliest that a frame can be overdue, whatever timeout_ms is. If the answer comes before
 * this, timeout_ms need not be read from sysfs at all.
 */
milliseconds line_first_look(milliseconds since);

/*
 * Has that share of timeout_ms passed since @since? If not, this brings *@due forward to when to
 * ask again.
 */
bool line_share_has_passed(const struct line *line, milliseconds since, unsigned int percent,
			   milliseconds *due);
/* Like the above, for PATIENCE_SHARE. The driver is then about to report a timeout. */
bool line_is_overdue(const struct line *line, milliseconds since, bool is_slow, milliseconds *due);

#endif
