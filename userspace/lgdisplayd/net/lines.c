// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/net/lines.h"

char *lines_feed(struct lines *lines, char byte)
{
	size_t length = lines->length;

	if (byte == '\r' || byte == '\n') {
		lines->text[length] = '\0';
		lines->length = 0;
		return length ? lines->text : NULL;
	}
	/* Telnet sends a NUL behind each CR. */
	if (!length && (!byte || byte == ' ' || byte == '\t'))
		return NULL;
	if (length == LONGEST_LINE)
		lines->text[length - 1] = SPOILT;
	else
		lines->text[lines->length++] = byte ?: SPOILT;
	return NULL;
}
