/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Values of several parts. Each parser takes what it understands from the text
 * and appends its bytes to the message, or returns false.
 */
#ifndef LG_COMPOSITE_H
#define LG_COMPOSITE_H

#include "protocol/frame.h"
#include "protocol/profile.h"
#include "protocol/text.h"

static inline void lg_message_append(struct lg_message *message, u8 byte)
{
	message->data[message->len++] = byte;
}

bool lg_take_tile(const struct lg_command *command, struct lg_text *text,
		  struct lg_message *message);
bool lg_take_equalizer(const struct lg_command *command, struct lg_text *text,
		       struct lg_message *message);
bool lg_take_3d_mode(const struct lg_command *command, struct lg_text *text,
		     struct lg_message *message);
bool lg_take_channel(const struct lg_command *command, struct lg_text *text,
		     struct lg_message *message);

const char *lg_channel_source_name(unsigned int index);

#endif
