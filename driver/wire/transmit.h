/* SPDX-License-Identifier: GPL-2.0-only */
/* Getting one frame at a time through a line that may take it in pieces, or not at all. */
#ifndef LG_TRANSMIT_H
#define LG_TRANSMIT_H

#include "protocol/frame.h"

/*
 * What the driver needs of the tty. None of these may wait for the line, or take a lock of its
 * input: they are called with the port's lock held, also while input is being handed over.
 */
struct lg_line_ops {
	/* Returns how many bytes the line took. */
	size_t (*write)(void *line, const char *bytes, size_t len);
	bool (*has_backlog)(void *line);
	/* Drops what the line has yet to send. On some, such as USB adapters, it does nothing. */
	void (*drop_backlog)(void *line);
	unsigned int (*baud)(void *line);
};

/*
 * Ends a frame that was cut short. A bare CR could turn "kf 01 1E" into a valid
 * "kf 01 1", and finishing it would carry out a write that was reported failed.
 */
#define LG_SPOILER	"?\r"

struct lg_transmitter {
	const struct lg_line_ops *ops;
	void *line;
	char bytes[sizeof(LG_SPOILER) + LG_FRAME_MAX];
	size_t len;
	size_t taken;
	/* The sets may be holding part of a frame. */
	bool torn;
	/* LG_SPOILER is on its way to the sets. The wire clears this once it has left. */
	bool spoiling;
};

const char *lg_transmit_start(struct lg_transmitter *tx, unsigned int id,
			      const struct lg_message *message);
bool lg_transmit_push(struct lg_transmitter *tx);
bool lg_transmit_is_drained(struct lg_transmitter *tx);
bool lg_transmit_abandon(struct lg_transmitter *tx);

static inline bool lg_transmit_is_taken(const struct lg_transmitter *tx)
{
	return tx->taken == tx->len;
}

#endif
