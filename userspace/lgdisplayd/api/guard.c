// SPDX-License-Identifier: GPL-2.0-only
#include "lgdisplayd/api/guard.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "lgdisplayd/accounts/secret.h"

#define BEARER "Bearer "

struct sessions sessions;

/* A client can send this header too. Only the last address in it is from our own proxy. */
static void find_client(struct call *call)
{
	struct strings hops __free(strings) = {};
	char *last __free(memory) = NULL;

	if (call->command.daemon->config->web.is_behind_proxy)
		hops = strings_split(http_header(call->request, "X-Forwarded-For") ?: "", ", ");
	if (hops.count)
		last = text_of(strchr(hops.items[hops.count - 1], ':') ? "[%s]" : "%s",
			       hops.items[hops.count - 1]);
	if (!last || !parse_endpoint(last, 1, &call->client))
		call->client = call->request->client;
}

/* A proxy's own Basic login is not meant for us, so the cookie counts beside it. */
void guard_identify(struct call *call)
{
	const struct accounts *accounts = &call->command.daemon->accounts;
	const char *header = http_header(call->request, "Authorization") ?: "";
	const char *cookie = http_cookie(call->request, SESSION_COOKIE);
	char *token __free(secret) = !strncasecmp(header, BEARER, strlen(BEARER)) ?
					     copy_of(header + strlen(BEARER)) :
					     NULL;
	const struct account *account = token ? account_with_token(accounts, trim(token)) : NULL;

	find_client(call);
	call->is_from_https = call->request->is_encrypted ||
			      starts_with(http_header(call->request, "Origin") ?: "", "https://");
	if (!token && cookie) {
		account = account_with_id(accounts, session_use(&sessions, cookie, loop_now_ms()));
		call->session = copy_of(cookie);
	}
	if (!account)
		return;
	call->account = account_copy(account);
	call->command.origin = call->account.name;
	call->command.scope = call->account.sets;
}

bool guard_still_admits(const struct call *call)
{
	return account_with_id(&call->command.daemon->accounts, call->account.id) &&
	       (!call->session || session_use(&sessions, call->session, loop_now_ms()));
}

/*
 * A browser sends Origin with every write, and no page can change that. Over HTTPS it also sends
 * Sec-Fetch-Site, which holds even behind a proxy that rewrites Host. A script sends neither.
 */
bool is_from_other_origin(const char *site, const char *origin, const char *host)
{
	const char *authority = origin ? strstr(origin, "://") : NULL;

	if (site)
		return !is_one_of(site, LIST("same-origin", "none"));
	return origin && (!authority || !host || strcasecmp(authority + strlen("://"), host) != 0);
}
