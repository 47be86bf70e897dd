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

/* Where one kind of file needs other rules for comments. */
struct syntax {
	/* Keys whose values are free text, such as "Room #2" or "Rock 'n Roll". Ends with NULL. */
	const char *const *text_keys;
	bool values_hold_semicolons; /* so a ; starts a comment only at the start of a line */
};

extern const char line_is_too_long[];

/* Set @rest, perhaps @syntax, and all else to zero. The strings last until the next line. */
struct lexer {
	const char *rest;
	const struct syntax *syntax;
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

/* Without the curly quotes and odd spaces of pasted text, as a line is read. To be freed. */
char *plain_text(const char *raw);

/* The quote to put around free text so that it is read back the same, or NULL if none will do. */
const char *quote_for(const char *text);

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
char *take_lines(const char *file, const char *bytes, size_t size, const struct syntax *syntax,
		 char *(*take)(const struct lexer *line, void *context), void *context);

#endif
