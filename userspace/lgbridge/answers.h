/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds a TV's answers in the bytes that it sends, however they are split or joined. Pure. */
#ifndef LGBRIDGE_ANSWERS_H
#define LGBRIDGE_ANSWERS_H

#include "lgbridge/cipher.h"

struct answer {
	enum {
		ANSWER_OK,
		ANSWER_NG,
		ANSWER_VOLUME,
		ANSWER_MUTE
	} kind;
	unsigned int value; /* the volume, or 1 for muted */
};

/* For each connection, starts out as all zeroes but for the cipher. */
struct answer_reader {
	const struct cipher *cipher; /* NULL for plain text */
	uint8_t bytes[BLOCK_SIZE]; /* of the line or block being read; any answer fits */
	size_t length;
	uint8_t iv[BLOCK_SIZE]; /* the block before, deciphered */
	bool iv_is_fresh;
	bool spoilt; /* this line or block is too long, or older than the command */
	bool saw_text; /* since the command, if only text that is no answer */
};

/* A command is going out: nothing that has begun to arrive can be its answer. */
void answers_expect(struct answer_reader *reader);

/* True if @byte completes an answer. */
bool answers_add(struct answer_reader *reader, uint8_t byte, struct answer *answer);

#endif
