/* SPDX-License-Identifier: GPL-2.0-only */
/* Making and checking passwords and tokens. Each text that is returned is to be freed. */
#ifndef ACCOUNTS_SECRET_H
#define ACCOUNTS_SECRET_H

#include <stdbool.h>

#define SHORTEST_PASSWORD 8 /* characters */
#define LONGEST_PASSWORD 256 /* bytes */

/* 256 random bits, in hex. */
char *new_token(void);
/* SHA-256 in hex. A token is too long to guess, so its hash need not be slow. */
char *hash_token(const char *token);
/* It takes as long wherever the two differ. NULL equals nothing. */
bool hashes_are_equal(const char *a, const char *b);

/* A fault, or NULL if it will do. */
char *check_password(const char *password);
/* These two are slow on purpose, so they belong in a job. The first gives NULL on failure. */
char *hash_password(const char *password);
/* With no @hash it takes as long, so the time does not tell which names exist. */
bool password_matches(const char *password, const char *hash);

/* For __free(secret): wipes the text before it frees it. */
void secret_free(char **text);

#endif
