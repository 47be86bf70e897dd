/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The lines of a file that a user wrote: [headings], KEY = VALUE and comments. The reader, the
 * editor and "lgctl set --from" all go through this, so they agree on what a line says.
 */
#ifndef CONF_LEXER_H
#define CONF_LEXER_H

#include <stdbool.h>
#include <stdio.h>

#define MAX_FILE_BYTES (1 << 20)

enum line_kind {
	BLANK_LINE,
	HEADING_LINE,
	KEY_LINE,
	FAULTY_LINE,
};

/* Set @rest to the text, and all else to zero. The strings last until the next line. */
struct lexer {
	const char *rest;
	int number;
	enum line_kind kind;
	/* Without quotes. A heading has only a name, in lower case. */
	char *name, *value;
	const char *fault; /* of a faulty line, with its cure */
	char *raw; /* as it was written, without the line's end */
	const char *comment; /* the end of @raw, from the white space before the # or ; */
	char *plain;
};

/* False after the last line. Only then has it freed all that it holds. */
bool next_line(struct lexer *lexer);

/* Trims @text in place, and takes one pair of quotes off it. */
char *unquote(char *text);

/* At most MAX_FILE_BYTES + 1 bytes and a NUL, to be freed; NULL with errno on failure. */
char *stream_bytes(FILE *stream, size_t *size);
char *file_bytes(const char *file, size_t *size);

/* Why these bytes are not text for the lexer, and on which line; NULL if they are. */
const char *text_fault(const char *bytes, size_t size, int *line);

#endif
