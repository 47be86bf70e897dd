/* SPDX-License-Identifier: GPL-2.0-only */
/* A parser's place among the tokens. After a fault it sees only the end, so every loop stops. */
#ifndef HOURS_CURSOR_H
#define HOURS_CURSOR_H

#include "lgdisplayd/hours/tokens.h"

struct cursor {
	const struct token *at;
	char *fault; /* the first */
};

static inline int peek(const struct cursor *cursor, int ahead)
{
	return cursor->fault ? TOKEN_END : cursor->at[ahead].kind;
}

static inline bool take(struct cursor *cursor, int kind)
{
	bool is_next = peek(cursor, 0) == kind;

	cursor->at += is_next;
	return is_next;
}

/* The token is at fault: 0 is the next one, and -1 the one that was just taken. */
static inline void reject(struct cursor *cursor, int place, const char *problem,
			  const char *example)
{
	if (!cursor->fault)
		cursor->fault = token_fault(&cursor->at[place], problem, example);
}

/* Takes a token that must come next, and returns its number. */
static inline int expect(struct cursor *cursor, int kind, const char *example)
{
	if (take(cursor, kind))
		return cursor->at[-1].number;
	if (peek(cursor, 0) == TOKEN_END || peek(cursor, 0) == ';')
		reject(cursor, -1, "needs more behind it", example);
	else
		reject(cursor, 0, "does not belong there", example);
	return 0;
}

static inline int expect_number(struct cursor *cursor, int most, const char *example)
{
	int number = expect(cursor, TOKEN_NUMBER, example);

	if (number < 1 || number > most)
		reject(cursor, -1, "is out of range", example);
	return cursor->fault ? 1 : number;
}

#endif
