// SPDX-License-Identifier: GPL-2.0-only
/*
 * Words and numbers as people type them. kstrtoint() and kstrtobool() will not
 * do: they read "+5" as 5 and "toggle" as true.
 */

#include "protocol/text.h"

/*
 * Larger numbers are read as this. It is above every limit, and adding a level to it cannot
 * overflow.
 */
#define LG_NUMBER_CEILING	100000000U

static bool lg_is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static bool lg_is_space(char c)
{
	return isascii(c) && isspace(c);
}

static bool lg_is_joiner(char c)
{
	return c == ' ' || c == '-' || c == '_';
}

struct lg_text lg_text_trimmed(const char *buf, size_t len)
{
	struct lg_text text = { buf, buf + len };

	while (!lg_text_is_empty(&text) && lg_is_space(text.at[0]))
		text.at++;
	while (!lg_text_is_empty(&text) && lg_is_space(text.end[-1]))
		text.end--;
	return text;
}

/* Takes @c in either case. Pass it in lower case. */
bool lg_text_take_char(struct lg_text *text, char c)
{
	if (lg_text_is_empty(text) || tolower((u8)*text->at) != c)
		return false;
	text->at++;
	return true;
}

/* Takes a decimal number. One that is too large gives LG_NUMBER_CEILING, and does not wrap. */
bool lg_text_take_digits(struct lg_text *text, unsigned int *number)
{
	const char *start = text->at;

	for (*number = 0; !lg_text_is_empty(text) && isdigit((u8)*text->at); text->at++)
		*number = min(*number * 10 + (*text->at - '0'), LG_NUMBER_CEILING);
	return text->at != start;
}

/* Takes the blanks after a word. Returns false if the word has not ended here. */
bool lg_text_take_break(struct lg_text *text)
{
	const char *start = text->at;

	while (!lg_text_is_empty(text) && lg_is_blank(*text->at))
		text->at++;
	return text->at != start || lg_text_is_empty(text);
}

static bool lg_text_accept_word(struct lg_text *text, struct lg_text rest)
{
	if (!lg_text_take_break(&rest))
		return false;
	*text = rest;
	return true;
}

bool lg_text_take_word(struct lg_text *text, const char *word)
{
	struct lg_text rest = *text;

	for (; *word; word++) {
		if (!lg_text_take_char(&rest, *word))
			return false;
	}
	return lg_text_accept_word(text, rest);
}

/* Like lg_text_take_word(), but ignores spaces, '-' and '_': "HDMI 1" matches the name "hdmi1". */
bool lg_text_take_name(struct lg_text *text, const char *name)
{
	struct lg_text rest = *text;

	for (; *name; name++) {
		if (lg_is_joiner(*name))
			continue;
		while (rest.at != text->at && !lg_text_is_empty(&rest) && lg_is_joiner(*rest.at))
			rest.at++;
		if (!lg_text_take_char(&rest, *name))
			return false;
	}
	return lg_text_accept_word(text, rest);
}

bool lg_text_take_number(struct lg_text *text, unsigned int min, unsigned int max,
			 unsigned int *number)
{
	struct lg_text rest = *text;
	unsigned int found;

	if (!lg_text_take_digits(&rest, &found) || found < min || found > max ||
	    !lg_text_accept_word(text, rest))
		return false;
	*number = found;
	return true;
}

bool lg_text_take_hex_byte(struct lg_text *text, u8 *byte)
{
	struct lg_text rest = *text;

	if (rest.end - rest.at < 2 || hex2bin(byte, rest.at, 1))
		return false;
	rest.at += 2;
	return lg_text_accept_word(text, rest);
}

struct lg_text lg_text_take_any_word(struct lg_text *text)
{
	struct lg_text word = { text->at, text->at };

	while (!lg_text_take_break(text))
		word.end = ++text->at;
	return word;
}

/* For a file that takes one number and nothing else. */
int lg_text_parse_number(const char *buf, size_t len, unsigned int min, unsigned int max,
			 unsigned int *number)
{
	struct lg_text text = lg_text_trimmed(buf, len);

	if (!lg_text_take_number(&text, min, max, number) || !lg_text_is_empty(&text))
		return -EINVAL;
	return 0;
}
