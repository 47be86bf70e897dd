/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A cursor over the text that a user wrote to a file, and the functions that parse it piece by
 * piece.
 */
#ifndef LG_TEXT_H
#define LG_TEXT_H

#include "protocol/pure.h"

struct lg_text {
	const char *at;
	const char *end;
};

struct lg_text lg_text_trimmed(const char *buf, size_t len);

static inline bool lg_text_is_empty(const struct lg_text *text)
{
	return text->at == text->end;
}

/* Each of these moves the cursor only if it returns true. */
bool lg_text_take_char(struct lg_text *text, char c);
bool lg_text_take_digits(struct lg_text *text, unsigned int *number);
bool lg_text_take_break(struct lg_text *text);

/* These take whole words, with the blanks that follow. */
bool lg_text_take_word(struct lg_text *text, const char *word);
bool lg_text_take_name(struct lg_text *text, const char *name);
bool lg_text_take_number(struct lg_text *text, unsigned int min, unsigned int max,
			 unsigned int *number);
bool lg_text_take_hex_byte(struct lg_text *text, u8 *byte);

/* Takes the next word, whatever it is, and the blanks after it. Returns the word. */
struct lg_text lg_text_take_any_word(struct lg_text *text);

int lg_text_parse_number(const char *buf, size_t len, unsigned int min, unsigned int max,
			 unsigned int *number);

#endif
