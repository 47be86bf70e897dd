// SPDX-License-Identifier: GPL-2.0-only
#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool made_of(const char *text, const char *characters)
{
	return *text && !text[strspn(text, characters)];
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix)
{
	size_t length = strlen(text), wanted = strlen(suffix);

	return length >= wanted && !strcmp(text + length - wanted, suffix);
}

bool has_item(const char *list, const char *item)
{
	while (*list) {
		size_t length = strcspn(list, " ");

		if (length == strlen(item) && !strncmp(list, item, length))
			return true;
		list += length + strspn(list + length, " ");
	}
	return false;
}

bool parse_number(const char *text, unsigned int min, unsigned int max, unsigned int *number)
{
	unsigned long long value = strtoull(text, NULL, 10);

	if (!made_of(text, DIGITS) || value < min || value > max)
		return false;
	*number = value;
	return true;
}

bool parse_seconds(const char *text, unsigned int *ms)
{
	char *end;
	double seconds = strtod(text, &end);

	if (!made_of(text, DIGITS ".") || *end || seconds > 24 * 3600)
		return false;
	*ms = seconds * 1000;
	return true;
}

char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	while (isspace((unsigned char)*text))
		text++;
	return text;
}

char *lower(char *text)
{
	for (char *letter = text; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	return text;
}

char *replace_all(char *text, char from, char to)
{
	for (char *at = text; (at = strchr(at, from)); at++)
		*at = to;
	return text;
}

char *after_byte_order_mark(char *text)
{
	static const char mark[] = "\xef\xbb\xbf";

	return starts_with(text, mark) ? text + strlen(mark) : text;
}
