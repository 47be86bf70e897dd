/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The lines of a file that a user wrote: [headings], KEY = VALUE and comments. The reader, the
 * editor and scenes all go through this, so they agree on what a line says. It is not an INI
 * library, since those do not tell an editor where a comment starts.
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

/*
 * Calls @take for each line of the file that is not blank, even after one has had a fault. Returns
 * the first fault, as "FILE:LINE: cause". That may also be that the bytes are not text, or that
 * they are NULL, as from a file_bytes() that failed.
 */
char *take_lines(const char *file, const char *bytes, size_t size,
		 char *(*take)(const struct lexer *line, void *context), void *context);

#endif
