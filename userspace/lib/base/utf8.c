// SPDX-License-Identifier: GPL-2.0-only
#include "base/utf8.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define NOT_UTF8 0xffffffffU

/*
 * Returns the next character, or NOT_UTF8 for one byte. mbrtowc() would need a UTF-8 locale, which
 * a small system may lack.
 */
static unsigned int take_character(const char **text)
{
	static const unsigned int lowest[] = { 0, 0x80, 0x800, 0x10000 };
	const unsigned char *at = (const unsigned char *)(*text)++;
	unsigned int more = (*at >= 0xc0) + (*at >= 0xe0) + (*at >= 0xf0);
	unsigned int code = *at & (0x3f >> more);

	if (*at < 0x80)
		return *at;
	for (unsigned int i = 1; i <= more; i++) {
		if ((at[i] & 0xc0) != 0x80)
			return NOT_UTF8;
		code = code << 6 | (at[i] & 0x3f);
	}
	if (!more || *at > 0xf4 || code < lowest[more] || code > 0x10ffff ||
	    (code >= 0xd800 && code <= 0xdfff))
		return NOT_UTF8;
	*text += more;
	return code;
}

static bool is_plain(unsigned int code)
{
	return code >= ' ' && code != NOT_UTF8 && (code < 0x7f || code > 0x9f);
}

bool is_plain_utf8(const char *text)
{
	while (*text) {
		if (!is_plain(take_character(&text)))
			return false;
	}
	return true;
}

size_t count_characters(const char *text)
{
	size_t count = 0;

	for (; *text; count++)
		take_character(&text);
	return count;
}

static int character_width(unsigned int code)
{
	static locale_t utf8;
	locale_t before;
	int width;

	if (code < 0x80)
		return 1;
	utf8 = utf8 ?: newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
	before = uselocale(utf8);
	width = wcwidth(code);
	uselocale(before);
	return width < 0 ? 1 : width;
}

size_t text_width(const char *text)
{
	size_t width = 0;

	while (*text)
		width += character_width(take_character(&text));
	return width;
}

/* A message that memory has run out comes through here, so this cannot use must(). */
static char *mended(const char *text, bool escapes)
{
	char *copy = malloc(4 * strlen(text) + 1), *end = copy;

	if (!copy)
		abort();
	while (*text) {
		const char *start = text;
		unsigned int code = take_character(&text);

		if (escapes ? is_plain(code) : code != NOT_UTF8)
			end = mempcpy(end, start, text - start);
		else if (!escapes)
			end = stpcpy(end, "\ufffd");
		else
			while (start < text)
				end += sprintf(end, "\\x%02x", (unsigned char)*start++);
	}
	*end = '\0';
	return copy;
}

char *valid_utf8(const char *text)
{
	return mended(text, false);
}

char *harmless_text(const char *text)
{
	return mended(text, true);
}
