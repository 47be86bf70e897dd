/* SPDX-License-Identifier: GPL-2.0-only */
/* Values: from text to a request's bytes, and from a reply's bytes to text. */
#ifndef LG_VALUE_H
#define LG_VALUE_H

#include "protocol/form.h"
#include "protocol/profile.h"

int lg_value_parse(const struct lg_command *command, lg_family_t family, const char *buf,
		   size_t len, struct lg_value *value);
int lg_value_parse_switch(const char *buf, size_t len, bool *on);
int lg_value_parse_raw(const char *buf, size_t len, struct lg_message *message);
void lg_value_resolve(const struct lg_command *command, lg_family_t family, u8 present,
		      u8 ceiling, struct lg_value *value);

struct lg_message lg_value_query(const struct lg_command *command);
int lg_value_decode(const struct lg_command *command, lg_family_t family,
		    const struct lg_reply *reply, u64 *code);
void lg_value_text(const struct lg_command *command, const struct lg_reply *reply,
		   char text[LG_REPLY_TEXT_SIZE]);
void lg_value_written_text(const struct lg_message *message, char text[LG_REPLY_TEXT_SIZE]);
u64 lg_value_written(const struct lg_command *command, lg_family_t family,
		     const struct lg_message *message);
bool lg_value_is_acknowledged(const struct lg_command *command, lg_family_t family,
			      const struct lg_message *message, const struct lg_reply *reply);
bool lg_reply_says_unsupported(const struct lg_reply *reply);
int lg_value_refusal(const struct lg_habits *habits, const struct lg_reply *reply);

void lg_value_format(const struct lg_command *command, lg_family_t family, u64 code, char *buf,
		     size_t size);
const char *lg_value_choice_name(const struct lg_command *command, lg_family_t family,
				 unsigned int index);
bool lg_value_lists_choices(const struct lg_command *command, lg_family_t family);

#endif
