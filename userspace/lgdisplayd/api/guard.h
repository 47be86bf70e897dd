/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding out who calls, and whether from where they should. */
#ifndef API_GUARD_H
#define API_GUARD_H

#include "lgdisplayd/accounts/sessions.h"
#include "lgdisplayd/api/call.h"

#define SESSION_COOKIE "lgdisplay_session"

extern struct sessions sessions;

/* Fills in the client; and the account, if the request has a valid token or cookie. */
void guard_identify(struct call *call);
/* Whether its account, and any session, are still there. That counts as a use of the session. */
bool guard_still_admits(const struct call *call);

/* By the headers Sec-Fetch-Site, Origin and Host, each of which may be NULL. */
bool is_from_other_origin(const char *site, const char *origin, const char *host);

#endif
