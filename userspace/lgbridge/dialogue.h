/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Talking to a TV in words. An answer does not say what it answers, so there is one question
 * at a time, and a question that goes unanswered takes its connection with it.
 */
#ifndef LGBRIDGE_DIALOGUE_H
#define LGBRIDGE_DIALOGUE_H

#include "lgbridge/connection.h"
#include "lgbridge/translate.h"

struct dialogue {
	struct connection *connection;
	struct answer_reader reader;
	unsigned int generation; /* of the connection that the reader is in step with */
	bool understood; /* an answer has come on it */
	const char *complaint; /* the last one, until the TV is understood again */

	bool waiting, heard;
	milliseconds since;
	struct request request; /* has no opcode when the bridge itself asks */
	enum purpose purpose;
};

void dialogue_ask(struct dialogue *dialogue, const struct request *request);
/* Asks on the bridge's own behalf, so that a wrong keycode is reported at the start. */
void dialogue_greet(struct dialogue *dialogue);
void dialogue_hear(struct dialogue *dialogue, const uint8_t *data, size_t length);

/* Does what is due, and returns when to call it again. */
milliseconds dialogue_run(struct dialogue *dialogue);

#endif
