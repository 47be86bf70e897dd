// SPDX-License-Identifier: GPL-2.0-only
#include "conf/lexer.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/lists.h"
#include "base/message.h"
#include "base/text.h"

#define MAX_LINE 1021
#define COMMENT_MARKS "#;"

const char line_is_too_long[] = "the line is over " QUOTED(MAX_LINE) " characters: shorten it";

/* What word processors and web pages leave in pasted text. */
static const struct {
	const char *from, *to;
} plain_forms[] = {
	{ "\ufeff", "" },  { "\u200b", "" },   { "\u00a0", " " },
	{ "\u202f", " " }, { "\u201c", "\"" }, { "\u201d", "\"" },
	{ "\u2018", "'" }, { "\u2019", "'" },  { "\032", "" },
};

/* Returns the text's new end. */
static char *simplify_end(const char *text, char *end)
{
	for (size_t i = 0; i < ARRAY_SIZE(plain_forms); i++) {
		size_t length = strlen(plain_forms[i].from);

		if ((size_t)(end - text) >= length &&
		    !memcmp(end - length, plain_forms[i].from, length))
			return stpcpy(end - length, plain_forms[i].to);
	}
	return end;
}

char *plain_text(const char *raw)
{
	char *text = must(malloc(strlen(raw) + 1)), *end = text;

	for (; *raw; raw++) {
		*end++ = *raw;
		if (*raw < ' ' || *raw > '~')
			end = simplify_end(text, end);
	}
	*end = '\0';
	return text;
}

/* In free text, a mark that follows white space starts a comment, unless it is as in "#2". */
static bool starts_comment_in_text(const char *at, const char *marks)
{
	return *at && strchr(marks, *at) && strchr(" \t", at[-1]) &&
	       !(*at == '#' && isdigit((unsigned char)at[1]));
}

/* If the text begins with a quote, the same quote that has at most a comment behind it. */
static const char *closing_quote(const char *text)
{
	const char *at = *text && strchr("\"'", *text) ? text : NULL;

	while (at && (at = strchr(at + 1, *text))) {
		if (strchr(COMMENT_MARKS, at[1 + strspn(at + 1, " \t")]))
			break;
	}
	return at;
}

static char *find_comment_in_text(char *value, const char *marks)
{
	char *at = value + strspn(value, " \t");

	if (closing_quote(at))
		return at + (closing_quote(at) - at) + 1 + strspn(closing_quote(at) + 1, " \t");
	while (*at && !starts_comment_in_text(at, marks))
		at++;
	return at;
}

const char *quote_for(const char *text)
{
	if (!strpbrk(text, COMMENT_MARKS) && !strchr("\"'", *text))
		return "";
	for (const char *const *quote = LIST("\"", "'"); *quote; quote++) {
		char *quoted __free(memory) = text_of("%s%s%s", *quote, text, *quote);

		if (!closing_quote(quoted)[1])
			return *quote;
	}
	return NULL;
}

static bool has_free_text(const struct syntax *syntax, const char *line)
{
	char *name __free(memory) = must(strndup(line, strcspn(line, "=:")));

	return syntax && syntax->text_keys && strpbrk(line, "=:") &&
	       is_one_of(lower(unquote(name)), syntax->text_keys);
}

/* A comment starts a line, or follows white space or a heading, outside quotes. */
static char *find_comment(char *line, const struct syntax *syntax)
{
	bool is_value = !strchr(";[", line[strspn(line, " \t")]);
	const char *marks =
		is_value && syntax && syntax->values_hold_semicolons ? "#" : COMMENT_MARKS;
	char quote = '\0', *at;

	if (has_free_text(syntax, line))
		return find_comment_in_text(strpbrk(line, "=:") + 1, marks);
	for (at = line; *at; at++) {
		bool starts_token = at == line || strchr(" \t", at[-1]);

		if (quote)
			quote = *at == quote ? '\0' : quote;
		else if (strchr("\"'", *at) && (starts_token || strchr("=:", at[-1])))
			quote = *at;
		else if (strchr(marks, *at) && (starts_token || at[-1] == ']'))
			break;
	}
	return at;
}

/* Finds the comment in the raw line, where offsets differ, by counting the marks before it. */
static const char *comment_in_raw(const struct lexer *lexer, const char *comment)
{
	const char *at = lexer->raw + strcspn(lexer->raw, COMMENT_MARKS);

	for (const char *plain = lexer->plain; plain < comment; plain++) {
		if (strchr(COMMENT_MARKS, *plain))
			at += 1 + strcspn(at + 1, COMMENT_MARKS);
	}
	while (*at && at > lexer->raw && strchr(" \t", at[-1]))
		at--;
	return at;
}

char *unquote(char *text)
{
	size_t length;

	text = trim(text);
	length = strlen(text);
	if (length < 2 || !strchr("\"'", text[0]) || text[length - 1] != text[0])
		return text;
	text[length - 1] = '\0';
	return trim(text + 1);
}

static enum line_kind faulty(struct lexer *lexer, const char *fault)
{
	lexer->fault = fault;
	return FAULTY_LINE;
}

static enum line_kind take_apart(struct lexer *lexer, char *line)
{
	size_t length = strlen(line), name_length = strcspn(line, "=:");

	if (!length)
		return BLANK_LINE;
	if (length > MAX_LINE)
		return faulty(lexer, line_is_too_long);
	if (line[0] == '[') {
		if (strchr(line, ']') != line + length - 1)
			return faulty(lexer,
				      "a heading stands alone in brackets, as [port] or [set 1]");
		line[length - 1] = '\0';
		lexer->name = lower(unquote(line + 1));
		return HEADING_LINE;
	}
	if (name_length == length)
		return faulty(lexer, "expected KEY = VALUE, a [heading] or a # comment");
	line[name_length] = '\0';
	lexer->name = unquote(line);
	lexer->value = unquote(line + name_length + 1);
	return KEY_LINE;
}

bool next_line(struct lexer *lexer)
{
	const char *start = lexer->rest, *end = start + strcspn(start, "\r\n");
	char *comment;

	free(lexer->raw);
	free(lexer->plain);
	*lexer = (struct lexer){ start, lexer->syntax, .number = lexer->number + 1 };
	if (!*start)
		return false;

	lexer->rest = end + (starts_with(end, "\r\n") ? 2 : *end != '\0');
	lexer->raw = must(strndup(start, end - start));
	lexer->plain = plain_text(lexer->raw);
	comment = find_comment(lexer->plain, lexer->syntax);
	lexer->comment = comment_in_raw(lexer, comment);
	*comment = '\0';
	lexer->kind = take_apart(lexer, trim(lexer->plain));
	return true;
}

char *stream_bytes(FILE *stream, size_t *size)
{
	char *bytes = must(malloc(MAX_FILE_BYTES + 2));

	*size = fread(bytes, 1, MAX_FILE_BYTES + 1, stream);
	bytes[*size] = '\0';
	if (!ferror(stream))
		return bytes;
	free(bytes);
	return NULL;
}

char *file_bytes(const char *file, size_t *size)
{
	FILE *stream = fopen(file, "re");
	char *bytes;
	int error;

	*size = 0;
	if (!stream)
		return NULL;
	bytes = stream_bytes(stream, size);
	error = errno;
	fclose(stream);
	errno = error;
	return bytes;
}

static int line_at(const char *bytes, size_t offset)
{
	int line = 1;

	while (offset--)
		line += bytes[offset] == '\n';
	return line;
}

/* Why these bytes are not text, and on which line; NULL if they are. */
static const char *text_fault(const char *bytes, size_t size, int *line)
{
	const char *nul = memchr(bytes, '\0', size);

	if (size > MAX_FILE_BYTES) {
		*line = line_at(bytes, MAX_FILE_BYTES);
		return "the file is over 1 MiB: is it the right one?";
	}
	if (size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2) ||
			  !bytes[0] != !bytes[1])) {
		*line = 1;
		return "the file is UTF-16: save it as UTF-8";
	}
	*line = nul ? line_at(bytes, nul - bytes) : 0;
	return nul ? "a NUL byte: save the file as UTF-8 text" : NULL;
}

char *take_lines(const char *file, const char *bytes, size_t size, const struct syntax *syntax,
		 char *(*take)(const struct lexer *line, void *context), void *context)
{
	struct lexer line = { .syntax = syntax };
	const char *not_text = bytes ? text_fault(bytes, size, &line.number) : NULL;
	char *text, *first = NULL;

	if (!bytes)
		return text_of("cannot read %s: %s", file, strerror(errno));
	if (not_text)
		return text_of("%s:%d: %s", file, line.number, not_text);
	line.rest = text = must(strndup(bytes, size));
	while (next_line(&line)) {
		char *fault __free(memory) = line.kind == BLANK_LINE ? NULL : take(&line, context);

		if (fault && !first)
			first = text_of("%s:%d: %s", file, line.number, fault);
	}
	free(text);
	return first;
}
