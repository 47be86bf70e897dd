/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds a TV's answers in its bytes, however they are split or joined. This does no I/O. */
#ifndef LGBRIDGE_ANSWERS_H
#define LGBRIDGE_ANSWERS_H

#include "conf/address.h"
#include "lgbridge/cipher.h"
#include "protocol/abi.h"

/* Of a longer line, only the start is kept. */
#define ANSWER_SIZE 128

enum power_status {
	STATUS_STANDBY,
	STATUS_ACTIVE,
	STATUS_UNCLEAR,
};

/* In place of an input's code in an ANSWER_APP: no app is running, or one such as Netflix is. */
#define APP_NONE 0xfe
#define APP_OTHER 0xff

struct answer {
	enum answer_kind {
		ANSWER_OK,
		ANSWER_NG,
		ANSWER_VOLUME,
		ANSWER_MUTE,
		ANSWER_STATUS,
		ANSWER_APP,
		ANSWER_MAC,
		ANSWER_KINDS
	} kind;
	/* The volume, 1 for muted, an enum power_status, or the code of an input. */
	unsigned int value;
	uint8_t mac[MAC_BYTES];
	char app[LG_APP_ID_LENGTH_MAX + 1]; /* empty if what the TV says is no valid ID */
	/* An empty line. It is an ANSWER_APP, but some TVs in standby give it to any query. */
	bool is_blank;
};

/* For each connection, starts out as all zeroes but for the cipher. */
struct answer_reader {
	const struct cipher *cipher; /* NULL for plain text */
	bool trusts_key; /* the cipher has been seen to be the TV's */
	/* Optional. It sees each line, whether that is an answer or not. */
	void (*on_line)(const char *line);

	char line[ANSWER_SIZE];
	size_t length; /* of the line so far, with what did not fit */
	bool spoilt; /* this line or block is older than the command, or no text */
	/* Readable text has come since the command, even if it was no answer. */
	bool saw_text;

	uint8_t block[BLOCK_SIZE];
	size_t filled;
	size_t blocks; /* how many have come since the command */
	/* The previous block as it came, and deciphered. Either can be the IV of the next. */
	uint8_t previous[BLOCK_SIZE], iv[BLOCK_SIZE];
};

/* A command is going out: nothing that has begun to arrive can be its answer. */
void answers_expect(struct answer_reader *reader);

/* True if @byte completes an answer. */
bool answers_add(struct answer_reader *reader, uint8_t byte, struct answer *answer);

#endif
