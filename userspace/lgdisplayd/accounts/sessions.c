// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/accounts/sessions.h"

#include "base/message.h"
#include "lgdisplayd/accounts/secret.h"

#define MS_PER_DAY (24 * 3600 * 1000LL)

static bool has_expired(const struct session *session, long long now_ms)
{
	return now_ms - session->began_ms >= SESSION_DAYS * MS_PER_DAY ||
	       now_ms - session->used_ms >= SESSION_IDLE_DAYS * MS_PER_DAY;
}

static void drop(struct sessions *sessions, struct session *session)
{
	free(session->hash);
	*session = sessions->items[--sessions->count];
}

static void make_room_for(struct sessions *sessions, unsigned int account_id, long long now_ms)
{
	struct session *idlest = NULL;
	size_t count = 0;

	for (size_t i = sessions->count; i--;) {
		if (has_expired(&sessions->items[i], now_ms))
			drop(sessions, &sessions->items[i]);
	}
	for_each_in(session, sessions) {
		if (session->account_id != account_id)
			continue;
		count++;
		if (!idlest || session->used_ms < idlest->used_ms)
			idlest = session;
	}
	if (count == SESSIONS_PER_ACCOUNT)
		drop(sessions, idlest);
}

char *session_begin(struct sessions *sessions, unsigned int account_id, long long now_ms)
{
	char *token = new_token();

	make_room_for(sessions, account_id, now_ms);
	append(sessions, { hash_token(token), account_id, now_ms, now_ms });
	return token;
}

static struct session *find_session(struct sessions *sessions, const char *token)
{
	char *hash __free(memory) = hash_token(token);

	for_each_in(session, sessions) {
		if (hashes_are_equal(session->hash, hash))
			return session;
	}
	return NULL;
}

unsigned int session_use(struct sessions *sessions, const char *token, long long now_ms)
{
	struct session *session = find_session(sessions, token);

	if (!session || has_expired(session, now_ms))
		return 0;
	session->used_ms = now_ms;
	return session->account_id;
}

void session_end(struct sessions *sessions, const char *token)
{
	struct session *session = find_session(sessions, token);

	if (session)
		drop(sessions, session);
}

void sessions_free(struct sessions *sessions)
{
	for_each_in(session, sessions)
		free(session->hash);
	free(sessions->items);
	*sessions = (struct sessions){};
}
