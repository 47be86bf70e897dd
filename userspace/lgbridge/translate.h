/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns the driver's requests into LG's words, and the answers into replies. This does no I/O.
 */
#ifndef LGBRIDGE_TRANSLATE_H
#define LGBRIDGE_TRANSLATE_H

#include "lgbridge/answers.h"
#include "lgbridge/request.h"

#define WORDS_SIZE (sizeof("APP_LAUNCH \r") + LG_APP_ID_LENGTH_MAX)

enum purpose {
	/* One line of words does for each of these. */
	TO_COMMAND,
	TO_SWITCH_OFF,
	TO_READ_VOLUME,
	TO_READ_MUTE,
	/* These have no words here: inquiry.c finds them out. */
	TO_SWITCH_ON,
	TO_READ_POWER,
	TO_READ_INPUT,
	TO_READ_APP,
	/*
	 * TO_REFUSE is for a request that has no words. TO_DISOWN is for a read that only the other
	 * dialect has: it gets NG02, "not supported", so the driver stops waiting for it.
	 */
	TO_REFUSE,
	TO_DISOWN,
};

struct translation {
	enum purpose purpose;
	char words[WORDS_SIZE]; /* with the CR; or empty */
	char other_words[WORDS_SIZE]; /* to say if those are refused; or empty */
};

void translate(const struct request *request, bool encrypted, struct translation *translation);

/* False if @answer is no answer to that translation of @request. */
bool translate_back(const struct request *request, enum purpose purpose,
		    const struct answer *answer, char reply[REPLY_SIZE]);

#endif
