/* SPDX-License-Identifier: GPL-2.0-only */
/* Guessing which word a user meant. */
#ifndef BASE_NEAREST_H
#define BASE_NEAREST_H

#include "base/lists.h"

/*
 * The one of the @words that is a slip of the finger away from @typed, or that begins with it.
 * NULL if there is none, or if two are equally near.
 */
const char *nearest_word(const char *typed, const struct strings *words);

/* Adds "; did you mean 'WORD'?" to *@text, unless @word is NULL. Returns the text. */
char *add_suggestion(char **text, const char *word);

#endif
