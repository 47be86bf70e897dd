/* SPDX-License-Identifier: GPL-2.0-only */
/* LG's frames: "ka 01 FF\r" goes out, "a 01 OK01x" comes back. */
#ifndef LG_FRAME_H
#define LG_FRAME_H

#include "protocol/abi.h"
#include "protocol/pure.h"

#define LG_LETTERS		26
#define LG_READ			0xff

/* The data of an NG, from a set that has NG codes. */
#define LG_NG_UNSUPPORTED	0x02
#define LG_NG_WAIT		0x03

#define LG_MESSAGE_DATA_MAX	24
#define LG_FRAME_MAX		(sizeof("ka 3E8\r") + 3 * LG_MESSAGE_DATA_MAX)
#define LG_REPLY_DATA_MAX	127
#define LG_REPLY_TEXT_SIZE	(LG_REPLY_DATA_MAX + 1)

/*
 * A sub-command is the first one or two bytes of a request's data, where they pick the setting. In
 * "sn 01 A5 1E" it is A5, and the reply "n 01 OKa51ex" repeats it.
 */
struct lg_subcommand {
	u16 bytes;
	/* 0 if the request has none. */
	u8 len;
};

static inline bool lg_subcommands_are_equal(struct lg_subcommand a, struct lg_subcommand b)
{
	return a.len == b.len && a.bytes == b.bytes;
}

/*
 * A request without its Set ID. It has either @len bytes of data, or a @text, which only lgbridge
 * understands: "@p 01 =netflix".
 */
struct lg_message {
	char opcode[2];
	u8 len;
	u8 data[LG_MESSAGE_DATA_MAX];
	struct lg_subcommand subcommand;
	const char *text;
};

struct lg_reply {
	u16 id;
	char letter;
	bool ok;
	u8 len;
	u8 data[LG_REPLY_DATA_MAX];
};

/* Finds replies in a stream of bytes. It starts out as all zeroes. */
struct lg_parser {
	u8 header[sizeof("a 03e8 OK") - 1];
	u8 header_len;
	bool in_reply;
	/* Bytes that are neither junk nor part of a whole reply yet. */
	unsigned int undecided;
	u64 junk_bytes;
	struct lg_reply reply;
};

/*
 * A gist is the data of a request or a reply as one number, so that two can be compared: "OK0ax"
 * and "OKAx" both have the gist 10, as does the write "kf 01 0A". Text is hashed. An NG and an OK
 * with no data have the special gists below.
 */
#define LG_GIST_UNKNOWN		(~0ULL)
#define LG_GIST_REFUSAL		(~1ULL)
#define LG_GIST_EMPTY		(~2ULL)

static inline bool lg_gist_is_value(u64 gist)
{
	return gist < LG_GIST_EMPTY;
}

/**
 * enum lg_echo - what a reply says of the sub-command that it answers
 * @LG_ECHO_NONE: nothing; it is a refusal, or too short, or the request has no sub-command
 * @LG_ECHO_SAME: it repeats that of the request
 * @LG_ECHO_OTHER: it begins with other bytes, and so answers another request
 */
enum lg_echo {
	LG_ECHO_NONE,
	LG_ECHO_SAME,
	LG_ECHO_OTHER,
};

u64 lg_message_gist(const struct lg_message *message);
u64 lg_reply_gist(const struct lg_reply *reply);

size_t lg_frame_build(char frame[LG_FRAME_MAX], unsigned int id, const struct lg_message *message);

const struct lg_reply *lg_parser_feed(struct lg_parser *parser, u8 byte);
void lg_parser_feed_damaged(struct lg_parser *parser);
void lg_parser_discard(struct lg_parser *parser);

int lg_reply_number(const struct lg_reply *reply, u64 *number);
int lg_reply_value(const struct lg_reply *reply, struct lg_subcommand subcommand, u64 *number);
enum lg_echo lg_reply_echo(const struct lg_reply *reply, struct lg_subcommand subcommand);
bool lg_reply_is_printable(const struct lg_reply *reply);
void lg_reply_text(const struct lg_reply *reply, char text[LG_REPLY_TEXT_SIZE]);
void lg_reply_hex_text(const struct lg_reply *reply, char text[LG_REPLY_TEXT_SIZE]);

#endif
