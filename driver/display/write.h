/* SPDX-License-Identifier: GPL-2.0-only */
/* The call that writes to a display. It keeps trying while the set is warming up or busy. */
#ifndef LG_WRITE_H
#define LG_WRITE_H

#include "display/audience.h"
#include "display/switching.h"

/**
 * enum lg_write_phase - what a write is waiting for
 * @LG_WRITE_QUEUED: the display's earlier writes
 * @LG_WRITE_PROBING: a read that may show that the set takes commands again
 * @LG_WRITE_GATHERING: for a broadcast, the sets that would miss it
 * @LG_WRITE_RESOLVING: the present value, for a step or a toggle
 * @LG_WRITE_SENDING: the reply to its order
 * @LG_WRITE_SWITCHING: the same for a power-on or a power-off, which may take more
 * @LG_WRITE_PAUSED: the time for its next try
 */
enum lg_write_phase {
	LG_WRITE_QUEUED,
	LG_WRITE_PROBING,
	LG_WRITE_GATHERING,
	LG_WRITE_RESOLVING,
	LG_WRITE_SENDING,
	LG_WRITE_SWITCHING,
	LG_WRITE_PAUSED,
};

/**
 * struct lg_write - a call that writes
 * @call: the call
 * @node: on the display's list of writes
 * @phase: how far it has got
 * @value: what to write. A step or a toggle is made absolute once, so a retry is harmless.
 * @order: its request
 * @question: the read that it waits for
 * @switching: its try, if it switches the display on or off
 * @audience: its questions, if it is a broadcast
 * @patient_until: when it stops waiting for a warm-up, even if that has been restarted since
 * @busy_until: when it stops waiting for a set that is busy with an earlier write
 * @in_warmup: its latest try began during a warm-up
 * @was_busy: its latest try began while the set may have been busy
 * @cannot_probe: the set has no reading that would show the end of a warm-up
 */
struct lg_write {
	struct lg_call call;
	struct list_head node;
	enum lg_write_phase phase;
	struct lg_value value;
	struct lg_order order;
	struct lg_question question;
	struct lg_switching switching;
	struct lg_audience audience;
	ktime_t patient_until;
	ktime_t busy_until;
	bool in_warmup;
	bool was_busy;
	bool cannot_probe;
};

void lg_write_start(struct lg_write *write, struct lg_display *display,
		    const struct lg_command *command, const struct lg_value *value);

#endif
