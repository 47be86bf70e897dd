/* SPDX-License-Identifier: GPL-2.0-only */
/* The tv profile's requests in LG's words, and their answers as replies. Pure. */
#ifndef LGBRIDGE_TRANSLATE_H
#define LGBRIDGE_TRANSLATE_H

#include "lgbridge/answers.h"
#include "lgbridge/request.h"

#define WORDS_SIZE 64

enum purpose {
	TO_COMMAND,
	TO_READ_VOLUME,
	TO_READ_MUTE,
	/* These two only ask whether the set is there, so that no reply is made up for it. */
	TO_SEE_POWER,
	TO_REFUSE,
};

struct translation {
	enum purpose purpose;
	char words[WORDS_SIZE]; /* with the CR */
};

void translate(const struct request *request, bool encrypted, struct translation *translation);

/* False if @answer is no answer to that translation of @request. */
bool translate_back(const struct request *request, enum purpose purpose,
		    const struct answer *answer, char reply[REPLY_SIZE]);

#endif
