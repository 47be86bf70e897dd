/* SPDX-License-Identifier: GPL-2.0-only */
/* The words, numbers and signs of a value of opening hours, however they were typed. */
#ifndef HOURS_TOKENS_H
#define HOURS_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

/* A sign such as ';' is its own kind. Every sort of dash is '-'. */
enum token_kind {
	TOKEN_END,
	TOKEN_NUMBER = 256,
	TOKEN_YEAR,
	TOKEN_TIME, /* its number is minutes */
	TOKEN_ISO_DATE, /* its number is such as 20270326 */
	TOKEN_WEEKDAY,
	TOKEN_MONTH,
	TOKEN_EASTER,
	TOKEN_WEEK,
	TOKEN_DAYS,
	TOKEN_HOLIDAY,
	TOKEN_ALWAYS,
	TOKEN_STATE, /* its number is 1 for open */
	TOKEN_COMMENT,
};

struct token {
	int kind, number;
	const char *text;
	int length;
};

/* How far a parser may look ahead of the last token. */
#define LOOKAHEAD 16

/* Sets *@tokens, which is to be freed, and returns a fault or NULL. They point into @text. */
char *split_tokens(const char *text, struct token **tokens);

/* "'WORD' @problem: write it as in '@example'", to be freed. */
char *token_fault(const struct token *token, const char *problem, const char *example);

#endif
