/* SPDX-License-Identifier: GPL-2.0-only */
/* The clients' connections: how many there may be, and how long each may take. */
#ifndef HTTP_CONNECTION_H
#define HTTP_CONNECTION_H

#include <microhttpd.h>

#include "base/loop.h"
#include "lgdisplayd/net/endpoint.h"

#define MOST_CONNECTIONS 1024
/* Of one address, that await a request or send an answer. */
#define MOST_SLOW_CONNECTIONS 256
#define REQUEST_WITHIN_MS 30000
#define ANSWER_TAKEN_WITHIN_MS 120000

enum connection_state {
	CONNECTION_AWAITS, /* a request, or the rest of one */
	CONNECTION_IS_SERVED,
	CONNECTION_SENDS,
	CONNECTION_STREAMS,
	CONNECTION_IS_DROPPED,
};

struct connection {
	struct MHD_Connection *library;
	struct alarm *run; /* that lets the library work */
	int fd;
	union endpoint client;
	bool is_encrypted, is_suspended, may_have_unread_input;
	enum connection_state state;
	struct alarm deadline;
	struct watch hangup;
	struct list_head place; /* among all, with the longest in its state first */
};

/* Drops a slow connection if need be. False if the new @client cannot be taken. */
bool connections_make_room(const union endpoint *client);
/* The library cannot stop while any is suspended. */
void connections_resume_all(void);

struct connection *connection_new(struct MHD_Connection *library, struct alarm *run,
				  bool is_encrypted);
void connection_free(struct connection *connection);

void connection_enter(struct connection *connection, enum connection_state state);
/* The library leaves it alone in between. */
void connection_suspend(struct connection *connection);
void connection_resume(struct connection *connection);
/* It is freed later, when the library has noticed. */
void connection_drop(struct connection *connection);

#endif
