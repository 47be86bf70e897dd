/* SPDX-License-Identifier: GPL-2.0-only */
/* The calls that read a display's value, or its fault summary. */
#ifndef LG_READ_H
#define LG_READ_H

#include "display/call.h"
#include "display/query.h"

/**
 * struct lg_read - a call that reads
 * @call: the call
 * @question: what it waits for
 * @patient_until: when it stops waiting for a busy set; 0 until it has met one
 * @asking: the cache was no help, so the set is being asked
 * @code: the value, once the call has succeeded
 * @text: the same, as its file shows it
 */
struct lg_read {
	struct lg_call call;
	struct lg_question question;
	ktime_t patient_until;
	bool asking;
	u64 code;
	char text[LG_REPLY_TEXT_SIZE];
};

void lg_read_start(struct lg_read *read, struct lg_reading *reading);
void lg_read_start_faults(struct lg_read *read, struct lg_display *display);

#endif
