/* SPDX-License-Identifier: GPL-2.0-only */
/* The route /events: server-sent events. openapi.json has their forms. */
#ifndef API_EVENTS_H
#define API_EVENTS_H

#include "lgdisplayd/api/call.h"

void events_start(struct keeping *keeping);
void serve_events(struct call *call);
/* Call this before any call is freed. */
void events_forget(struct call *call);
/* Ends the streams whose account or session has ended. */
void events_check_accounts(void);

#endif
