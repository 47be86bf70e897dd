/* SPDX-License-Identifier: GPL-2.0-only */
/* A form says how the values of one type are parsed, checked and shown. value.c picks the form. */
#ifndef LG_FORM_H
#define LG_FORM_H

#include "protocol/commands.h"
#include "protocol/frame.h"
#include "protocol/text.h"

enum lg_value_kind {
	LG_VALUE_ABSOLUTE,
	LG_VALUE_RELATIVE,
	LG_VALUE_TOGGLE,
};

/*
 * What a user has written. For "+5" or "toggle" the message has no value byte yet:
 * lg_value_resolve() adds it once the set has told its present value. An app's ID is in @text,
 * which whoever keeps the value must point the message at.
 */
struct lg_value {
	enum lg_value_kind kind;
	int step;
	struct lg_message message;
	char text[LG_APP_ID_LENGTH_MAX + 1];
};

/**
 * struct lg_form - one type of value
 * @take: takes what it understands from a user's text into the value, or returns false
 * @is_valid: does a reply's code of that many hex digits make sense?
 * @format: shows a valid code; NULL for a decimal number
 *
 * A code is all the bytes of a value as one number, the first byte highest. A type that is
 * never written has no @take, and one that is never read has no @is_valid.
 */
struct lg_form {
	bool (*take)(const struct lg_command *command, lg_family_t family, struct lg_text *text,
		     struct lg_value *value);
	bool (*is_valid)(const struct lg_command *command, u64 code, int digits);
	void (*format)(const struct lg_command *command, lg_family_t family, u64 code, char *buf,
		       size_t size);
};

/* level.c */
extern const struct lg_form lg_level_form, lg_kelvin_form, lg_number_form;

/* named.c */
extern const struct lg_form lg_choice_form, lg_inputs_form;
bool lg_take_switch(struct lg_text *text, bool *on);

/* calendar.c */
extern const struct lg_form lg_date_form, lg_time_form;

/* composite.c */
extern const struct lg_form lg_tile_form, lg_tile_state_form, lg_equalizer_form, lg_3d_mode_form;

/* channel.c */
extern const struct lg_form lg_channel_form;
const char *lg_channel_source_name(lg_family_t family, unsigned int index);

/* app.c */
extern const struct lg_form lg_app_form;
const char *lg_app_name(unsigned int index);
void lg_app_show(char text[LG_REPLY_TEXT_SIZE]);

static inline void lg_message_append(struct lg_message *message, u8 byte)
{
	message->data[message->len++] = byte;
}

/* Counts from the right: byte 0 of 0x010203 is 0x03. */
static inline u8 lg_code_byte(u64 code, unsigned int index)
{
	return (u8)(code >> 8 * index);
}

#endif
