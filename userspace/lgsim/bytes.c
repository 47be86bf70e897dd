// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bytes.h"

static const char escaped_bytes[] = "\r\n\\\t";
static const char escape_letters[] = "rn\\t";

const char *bytes_text(const struct bytes *bytes)
{
	return bytes->data ? bytes->data : "";
}

void bytes_clear(struct bytes *bytes)
{
	free(bytes->data);
	bytes->data = NULL;
	bytes->length = 0;
}

void bytes_add(struct bytes *bytes, const void *data, size_t length)
{
	char *grown = must(realloc(bytes->data, bytes->length + length + 1));

	if (length)
		memcpy(grown + bytes->length, data, length);
	bytes->data = grown;
	bytes->length += length;
	grown[bytes->length] = '\0';
}

void bytes_printf(struct bytes *bytes, const char *format, ...)
{
	va_list arguments;
	char *text;
	int length;

	va_start(arguments, format);
	length = vasprintf(&text, format, arguments);
	va_end(arguments);
	bytes_add(bytes, must(length < 0 ? NULL : text), length);
	free(text);
}

void bytes_add_escaped(struct bytes *bytes, const char *data, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		unsigned char byte = data[i];
		const char *special = byte && byte != '\t' ? strchr(escaped_bytes, byte) : NULL;

		if (special)
			bytes_printf(bytes, "\\%c", escape_letters[special - escaped_bytes]);
		else if (isprint(byte))
			bytes_add(bytes, &byte, 1);
		else
			bytes_printf(bytes, "\\x%02x", byte);
	}
}

bool bytes_add_unescaped(struct bytes *bytes, const char *text)
{
	bytes_add(bytes, "", 0);
	while (*text) {
		char byte = *text++;

		if (byte == '\\') {
			const char *letter = *text ? strchr(escape_letters, *text) : NULL;

			if (letter) {
				byte = escaped_bytes[letter - escape_letters];
				text++;
			} else if (*text == 'x' && hex_value(text + 1, 2) >= 0) {
				byte = hex_value(text + 1, 2);
				text += 3;
			} else {
				return false;
			}
		}
		bytes_add(bytes, &byte, 1);
	}
	return true;
}

int hex_value(const char *text, size_t digits)
{
	int value = 0;

	for (size_t i = 0; i < digits; i++) {
		int digit = tolower((unsigned char)text[i]);

		if (!isxdigit(digit))
			return -1;
		value = value * 16 + (isdigit(digit) ? digit - '0' : digit - 'a' + 10);
	}
	return value;
}
