/* SPDX-License-Identifier: GPL-2.0-only */
/* LG's frames from the display's side: a request becomes a file and a value. It is pure logic. */
#ifndef FRAMES_CODEC_H
#define FRAMES_CODEC_H

#include "protocol/value.h"
#include "sets/sets.h"

#define FRAME_REPLY_SIZE (sizeof("a 03e8 OKx") + 2 * LG_REPLY_TEXT_SIZE)

struct frame {
	unsigned int id;
	struct lg_message message; /* with no data if that is faulty */
};

/* What a frame asks of one set. */
struct meaning {
	const struct lg_command *command;
	char value[LG_REPLY_TEXT_SIZE]; /* empty for a read */
};

/*
 * False unless the line starts with two letters and an ID, since no set would answer it. In a line
 * that @is_unended, a last byte of one digit is faulty: "kf 01 1" may be the start of "kf 01 1e".
 */
bool frame_parse(const char *line, bool is_unended, struct frame *frame);
/*
 * False unless it is a read that the set's profile has, or a write that a controller may make and
 * for which the driver would send these very bytes.
 */
bool frame_decode(const struct frame *frame, const struct set *set, struct meaning *meaning);

/* Each gives the set's reply: to a write that it took, to a read, and for anything else. */
void frame_acknowledge(const struct frame *frame, const struct set *set, char *reply);
void frame_tell(const struct frame *frame, const struct set *set, const struct lg_command *command,
		const char *value, char *reply);
void frame_refuse(const struct frame *frame, const struct set *set, char *reply);

#endif
