// SPDX-License-Identifier: GPL-2.0-only
/* Getting one frame at a time through a line that may take it in pieces, or not at all. */

#include "wire/transmit.h"

/* Returns the frame, which lg_transmit_push() then sends. */
const char *lg_transmit_start(struct lg_transmitter *tx, unsigned int id,
			      const struct lg_message *message)
{
	size_t start = tx->torn ? strlen(LG_SPOILER) : 0;

	memcpy(tx->bytes, LG_SPOILER, start);
	tx->len = start + lg_frame_build(tx->bytes + start, id, message);
	tx->taken = 0;
	tx->spoiling |= tx->torn;
	return tx->bytes + start;
}

/* Returns true once the line has taken the whole frame. */
bool lg_transmit_push(struct lg_transmitter *tx)
{
	while (!lg_transmit_is_taken(tx)) {
		size_t taken = tx->ops->write(tx->line, tx->bytes + tx->taken, tx->len - tx->taken);

		if (!taken)
			return false;
		tx->taken += taken;
		tx->torn = !lg_transmit_is_taken(tx);
	}
	return true;
}

/* Has the whole frame left the line, and not only been put into its buffer? */
bool lg_transmit_is_drained(struct lg_transmitter *tx)
{
	return lg_transmit_is_taken(tx) && !tx->ops->has_backlog(tx->line);
}

/* Sends no more of the frame. Returns false if the line keeps a part that it may yet send. */
bool lg_transmit_abandon(struct lg_transmitter *tx)
{
	tx->len = tx->taken;
	if (!tx->ops->has_backlog(tx->line))
		return true;

	tx->ops->drop_backlog(tx->line);
	tx->torn = true;
	return !tx->ops->has_backlog(tx->line);
}
