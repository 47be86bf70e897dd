/* SPDX-License-Identifier: GPL-2.0-only */
/* Who is logged in. Sessions are kept in memory alone, so a restart ends them. */
#ifndef ACCOUNTS_SESSIONS_H
#define ACCOUNTS_SESSIONS_H

#include "base/array.h"

#define SESSION_DAYS 30
#define SESSION_IDLE_DAYS 7
/* A further login ends the account's session that has been idle the longest. */
#define SESSIONS_PER_ACCOUNT 128

/* Starts out as all zeroes. */
struct sessions {
	struct session {
		char *hash; /* of its token */
		unsigned int account_id;
		long long began_ms, used_ms;
	} * items;
	size_t count;
};

/* Returns the token for the cookie, to be freed. */
char *session_begin(struct sessions *sessions, unsigned int account_id, long long now_ms);
/* Returns its account's ID, or 0 if it has ended. */
unsigned int session_use(struct sessions *sessions, const char *token, long long now_ms);
void session_end(struct sessions *sessions, const char *token);
void sessions_free(struct sessions *sessions);

#endif
