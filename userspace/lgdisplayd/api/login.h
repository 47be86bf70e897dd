/* SPDX-License-Identifier: GPL-2.0-only */
/* The routes of /session: logging in and out, and who is logged in. */
#ifndef API_LOGIN_H
#define API_LOGIN_H

#include "lgdisplayd/api/call.h"

void serve_login(struct call *call);
void serve_logout(struct call *call);
void serve_session(struct call *call);

#endif
